import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { trackingOf } from '../git/branches.ts'
import { operationInProgress } from '../git/clean-tree.ts'
import type { RemoteBranch } from '../git/default-branch.ts'
import { resolveRevision, shortRef } from '../git/range.ts'
import { commitId, currentBranch } from '../git/refs.ts'
import type { Repository } from '../git/repository.ts'
import { namesIn, readIfPresent } from '../system/files.ts'
import { EXIT, UserError } from '../text/errors.ts'

export const REFLOG_SUBJECT = 'cc-hooks reword'

/** What is checked out when `reword` starts. */
export interface CheckedOutBranch {
  /** A detached HEAD has none. */
  name?: string
  ref: string
  tip: string
  upstream?: RemoteBranch
}

export function checkedOutBranch(repository: Repository): CheckedOutBranch {
  const { root } = repository
  const name = currentBranch(repository)
  const tip = resolveRevision('HEAD', root, false)
  if (!name) return { ref: 'HEAD', tip }
  const tracked = trackingOf(name, root)
  // The upstream stays configured after it is deleted.
  const upstream =
    tracked && commitId(tracked.ref, root) ? { ...tracked, name: shortRef(tracked.remoteRef) } : undefined
  return { name, ref: `refs/heads/${name}`, tip, upstream }
}

/** A merge, rebase, cherry-pick, revert or bisect has saved commit ids, and would continue from the old ones. */
export function refuseOperation(repository: Repository, { ref }: CheckedOutBranch): void {
  const operation = operationInProgress(repository) ?? otherOperation(repository)
  if (operation) {
    const end = operation === 'bisect' ? 'reset' : '--abort'
    throw new UserError(`"git ${operation}" is under way. Finish it, or run: git ${operation} ${end}`, EXIT.failed)
  }
  const worktrees = join(repository.commonDir, 'worktrees')
  const gitDirs = [repository.commonDir, ...namesIn(worktrees).map((name) => join(worktrees, name))]
  const stateFiles = ['rebase-merge/head-name', 'rebase-apply/head-name', 'rebase-merge/update-refs']
  if (gitDirs.some((dir) => stateFiles.some((file) => readIfPresent(join(dir, file))?.split('\n').includes(ref)))) {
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
