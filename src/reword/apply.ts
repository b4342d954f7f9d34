import { writeCommitObjects } from '../git/commit-object.ts'
import { gitConfig } from '../git/queries.ts'
import { shortId } from '../git/range.ts'
import type { Repository } from '../git/repository.ts'
import { gitBytes } from '../git/run.ts'
import { withSigner } from '../git/sign-commit.ts'
import { say, tell } from '../system/output.ts'
import { decodeMessage } from '../text/decode.ts'
import { printableLine } from '../text/printable.ts'
import { firstLine, plural } from '../text/words.ts'
import { adviceAfter } from './advice.ts'
import { type Branch, copyNotes, moveBranch } from './branch.ts'
import { type Plan, type Rewritten, rewrite } from './rewrite.ts'

/** Fails, in Git's words, if Git does not know who the user is. */
export function committerNow(cwd: string): string {
  return decodeMessage(
    gitBytes(['var', 'GIT_COMMITTER_IDENT'], { cwd }),
    gitConfig('i18n.commitEncoding', cwd),
  ).trimEnd()
}

export interface Outcome {
  rewritten: Rewritten[]
  /** To print last. */
  advice: string[]
}

/** Stores the new commits, and then moves the branch to them. */
export function applyPlan(repository: Repository, branch: Branch, plan: Plan, signs?: boolean): Outcome {
  const { root } = repository
  const isSigned = signs ?? gitConfig('commit.gpgSign', root, 'bool') === 'true'
  const rewritten = isSigned ? withSigner(repository, (sign) => rewrite(plan, sign)) : rewrite(plan)
  const newIds = new Map(rewritten.map(({ old, id }) => [old.id, id]))
  const newTip = newIds.get(branch.tip) ?? branch.tip
  writeCommitObjects(
    rewritten.map(({ object }) => object),
    root,
  )
  moveBranch(repository, branch, newTip)
  if (!copyNotes(root, newIds)) tell('the notes could not be copied, and are still on the old commits.')
  const count = listChanges(rewritten, ({ id }) => `✔ ${shortId(id)}`)
  const summary = `Reworded ${plural(count, 'commit')} on ${branch.name ?? 'the detached HEAD'}.`
  return { rewritten, advice: [summary, ...adviceAfter(root, branch, rewritten, newTip)] }
}

export function showPlan(plan: Plan): Outcome {
  const rewritten = rewrite(plan)
  listChanges(rewritten, ({ old }) => `would reword ${shortId(old.id)} as`)
  return { rewritten: rewritten.map((commit) => ({ ...commit, id: commit.old.id })), advice: [] }
}

function listChanges(rewritten: Rewritten[], lead: (commit: Rewritten) => string): number {
  const changed = rewritten.filter(({ old, message }) => message !== old.message)
  say(changed.map((commit) => `${lead(commit)} ${printableLine(firstLine(commit.message))}`).join('\n'))
  return changed.length
}
