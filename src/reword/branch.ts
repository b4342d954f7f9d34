import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { operationInProgress } from '../git/clean-tree.ts'
import { commitId, currentBranch } from '../git/queries.ts'
import { resolveRevision, shortRef } from '../git/range.ts'
import type { Repository } from '../git/repository.ts'
import { askGit, git } from '../git/run.ts'
import { namesIn, readIfPresent } from '../system/files.ts'
import { EXIT, UserError } from '../text/errors.ts'

export const REFLOG_SUBJECT = 'cc-hooks reword'

/** What is checked out when the work begins. */
export interface Branch {
  /** A detached HEAD has none. */
  name?: string
  ref: string
  tip: string
  upstream?: { ref: string; remote: string; name: string }
}

export function readBranch(repository: Repository): Branch {
  const { root } = repository
  const name = currentBranch(repository)
  const tip = resolveRevision('HEAD', root, false)
  if (!name) return { ref: 'HEAD', tip }
  const ref = `refs/heads/${name}`
  const format = '--format=%(upstream)%00%(upstream:remotename)%00%(upstream:remoteref)'
  const [tracked, remote = '', there = ''] = git(['for-each-ref', format, ref], { cwd: root }).split('\0')
  // The upstream stays configured after it is deleted.
  const upstream = tracked && commitId(tracked, root) ? { ref: tracked, remote, name: shortRef(there) } : undefined
  return { name, ref, tip, upstream }
}

/** Each of these has noted commit ids, and would go on from the old ones. */
export function refuseOperation(repository: Repository, { ref }: Branch): void {
  const operation = operationInProgress(repository) ?? otherOperation(repository)
  if (operation) {
    const end = operation === 'bisect' ? 'reset' : '--abort'
    throw new UserError(`"git ${operation}" is under way. Finish it, or run: git ${operation} ${end}`, EXIT.failed)
  }
  const worktrees = join(repository.commonDir, 'worktrees')
  const gitDirs = [repository.commonDir, ...namesIn(worktrees).map((name) => join(worktrees, name))]
  const notes = ['rebase-merge/head-name', 'rebase-apply/head-name', 'rebase-merge/update-refs']
  if (gitDirs.some((dir) => notes.some((note) => readIfPresent(join(dir, note))?.split('\n').includes(ref)))) {
    const remedy = 'Finish that first; "git worktree list" shows where.'
    throw new UserError(`another worktree is rebasing ${shortRef(ref)}. ${remedy}`, EXIT.failed)
  }
}

function otherOperation({ root, gitDir }: Repository): string | undefined {
  // Under reftable these two are not files.
  if (commitId('CHERRY_PICK_HEAD', root)) return 'cherry-pick'
  if (commitId('REVERT_HEAD', root)) return 'revert'
  const steps = readIfPresent(join(gitDir, 'sequencer', 'todo'))
  if (steps) return steps.startsWith('revert') ? 'revert' : 'cherry-pick'
  return existsSync(join(gitDir, 'BISECT_LOG')) ? 'bisect' : undefined
}

/** The one step that changes anything. Git takes it only if the branch is still where it was. */
export function moveBranch(repository: Repository, branch: Branch, newTip: string): void {
  const { root } = repository
  const { name, ref, tip } = branch
  refuseOperation(repository, branch)
  if (commitId(ref, root) !== tip || (!name && currentBranch(repository))) {
    throw new UserError(`${name ?? 'HEAD'} has moved meanwhile, so it was left as it is. Run this again.`, EXIT.failed)
  }
  git(['update-ref', '-m', REFLOG_SUBJECT, ...(name ? [] : ['--no-deref']), ref, newTip, tip], { cwd: root })
}

/** Notes hang on ids. They follow as in a rebase, and all of them do unless `notes.rewriteRef` chooses some. */
export function copyNotes(cwd: string, newIds: ReadonlyMap<string, string>): boolean {
  const isChosen = process.env.GIT_NOTES_REWRITE_REF ?? askGit(['config', '--get-all', 'notes.rewriteRef'], { cwd })
  const env = isChosen === undefined ? { GIT_NOTES_REWRITE_REF: 'refs/notes/*' } : undefined
  const input = [...newIds].map((pair) => `${pair.join(' ')}\n`).join('')
  return askGit(['notes', 'copy', '--for-rewrite=rebase'], { cwd, env, input }) !== undefined
}
