import { log } from '../system/log.ts'
import { gitConfig } from './config.ts'
import { currentBranch } from './refs.ts'
import type { Repository } from './repository.ts'
import { askGit, git, runGit } from './run.ts'

// Fetch, pull and push. Those that return whether Git succeeded let Git print its progress and its errors.

export function remoteNames(cwd: string): string[] {
  return git(['remote'], { cwd }).split('\n').filter(Boolean)
}

export function fetchFrom(remote: string, refspecs: readonly string[], cwd: string): boolean {
  return runGit(['fetch', '--', remote, ...refspecs], { cwd })
}

export function pull(cwd: string): boolean {
  return runGit(['pull', '--no-edit'], { cwd })
}

/** Returns Git's output, and throws its error. */
export function pullQuietly(cwd: string): string {
  return git(['pull', '--no-edit'], { cwd })
}

/** `git push`, which also gives a new branch its upstream. The arguments are the user's, and start at `cwd`. */
export function push(repository: Repository, cwd: string, args: readonly string[], isDryRun = false): boolean {
  log('git::remote', 'debug', `pushing with args=${JSON.stringify(args)} dry_run=${isDryRun}`)
  // Git before 2.37 ignores the setting, and says what to run.
  const setsUpstream = gitConfig('push.autoSetupRemote', repository.root) === undefined
  const settings = setsUpstream ? ['-c', 'push.autoSetupRemote=true'] : []
  const flags = [
    ...(isDryRun ? ['--dry-run'] : []),
    ...(setsUpstream && namesNewBranch(repository, args) ? ['-u'] : []),
  ]
  return runGit([...settings, 'push', ...flags, ...args], { cwd })
}

/** `push.autoSetupRemote` does nothing once a branch is named, as in `origin main`. */
function namesNewBranch(repository: Repository, args: readonly string[]): boolean {
  const branch = currentBranch(repository)
  const [, ...refs] = args.filter((arg) => !arg.startsWith('-'))
  const isNamed = branch !== undefined && refs.length === 1 && [branch, 'HEAD'].includes(refs.join())
  return isNamed && gitConfig(`branch.${branch}.remote`, repository.root) === undefined
}

/** A remote's address for fetching, after `insteadOf`. */
export function remoteUrl(name: string, cwd: string): string | undefined {
  return askGit(['remote', 'get-url', '--', name], { cwd })
}
