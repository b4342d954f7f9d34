import { EXIT, UserError } from '../text/errors.ts'
import { currentBranch } from './refs.ts'
import type { Repository } from './repository.ts'
import { askGit, git, runGit } from './run.ts'

export function branchNames(cwd: string): string[] {
  return git(['for-each-ref', '--format=%(refname:lstrip=2)', 'refs/heads'], { cwd }).split('\n')
}

export function isValidBranchName(name: string): boolean {
  return !name.startsWith('-') && askGit(['check-ref-format', `refs/heads/${name}`]) !== undefined
}

/** The full ref that a local branch tracks, its remote, and the ref's name there. */
export function trackingOf(
  branch: string,
  cwd: string,
): { ref: string; remote: string; remoteRef: string } | undefined {
  const format = '--format=%(upstream)%00%(upstream:remotename)%00%(upstream:remoteref)'
  const [ref, remote = '', remoteRef = ''] = git(['for-each-ref', format, `refs/heads/${branch}`], { cwd }).split('\0')
  return ref ? { ref, remote, remoteRef } : undefined
}

export function isCheckedOutAnywhere(branch: string, cwd: string): boolean {
  return git(['worktree', 'list', '--porcelain'], { cwd }).split('\n').includes(`branch refs/heads/${branch}`)
}

/** The command that creates a branch at HEAD, without the leading `git`. */
export function branchCommand(name: string, switches: boolean): string[] {
  return switches ? ['checkout', '-q', '-b', name] : ['branch', name]
}

export function startBranch(repository: Repository, name: string, switches: boolean): void {
  const isMade = runGit(branchCommand(name, switches), { cwd: repository.root })
  // A post-checkout hook that fails does not undo the switch.
  if (!isMade && currentBranch(repository) !== name) {
    throw new UserError(`Git did not create ${name}, for the reason above.`, EXIT.failed)
  }
}

/** Checks out a branch or a commit. With `sparesIgnored` it fails rather than overwrite an ignored file. */
export function checkOut(target: string, cwd: string, { sparesIgnored = false } = {}): void {
  git(['checkout', '-q', ...(sparesIgnored ? ['--no-overwrite-ignore'] : []), target, '--'], { cwd })
}

/** Moves a branch that is not checked out. */
export function fastForward(branch: string, to: string, cwd: string): void {
  git(['update-ref', '-m', 'sync: fast-forward', `refs/heads/${branch}`, to], { cwd })
}

/** Merges `source` into the current branch or rebases onto it, and tells whether Git finished. */
export function integrate(how: 'merge' | 'rebase', source: string, cwd: string): boolean {
  return runGit(how === 'rebase' ? ['rebase', source] : ['merge', '--no-edit', source], { cwd })
}

export function abortOperation(operation: 'merge' | 'rebase' | 'am', cwd: string): void {
  git([operation, '--abort'], { cwd })
}
