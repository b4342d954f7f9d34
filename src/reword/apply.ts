import { isSignature, writeCommitObjects } from '../git/commit-object.ts'
import { gitConfig } from '../git/config.ts'
import { shortId, shortRef } from '../git/range.ts'
import { copyNotes, refsContaining, updateRef } from '../git/refs.ts'
import type { Repository } from '../git/repository.ts'
import { withSigner } from '../git/sign-commit.ts'
import { tell } from '../system/output.ts'
import { plural, shellWord, someOf } from '../text/words.ts'
import { type CheckedOutBranch, REFLOG_SUBJECT } from './branch.ts'
import { pushAdvice } from './push.ts'
import { type RewordPlan, type Rewritten, rewriteCommits } from './rewrite.ts'

// More would not fit on a Windows command line.
const MOST_ARGUMENTS = 300

/** Stores the new commits. No ref has them yet. */
export function storeCommits(repository: Repository, plan: RewordPlan, signs?: boolean): Rewritten {
  const isSigned = signs ?? gitConfig('commit.gpgSign', repository.root, 'bool') === 'true'
  const rewritten = isSigned ? withSigner(repository, (sign) => rewriteCommits(plan, sign)) : rewriteCommits(plan)
  writeCommitObjects(
    [...rewritten.values()].map(({ object }) => object),
    repository.root,
  )
  return rewritten
}

/** Moves the branch and its notes to the new commits. Returns who has the old ones, how to undo, and how to push. */
export function moveBranch(
  cwd: string,
  branch: CheckedOutBranch,
  rewritten: Rewritten,
  isLongLived: (name: string) => boolean,
): string[] {
  const newTip = rewritten.get(branch.tip)?.id ?? branch.tip
  updateRef(branch.ref, { from: branch.tip, to: newTip, reason: REFLOG_SUBJECT }, cwd)
  if (!copyNotes(new Map([...rewritten].map(([old, { id }]) => [old, id])), cwd)) {
    tell('the notes could not be copied, and are still on the old commits.')
  }
  const commits = [...rewritten.values()]
  const unsigned = commits.filter(
    ({ old, object }) => old.object.headers.some(isSignature) && !object.headers.some(isSignature),
  )
  const push = pushAdvice(cwd, branch, newTip, isLongLived)
  // A ref that has any of the old commits has one of the oldest.
  const oldest = commits.filter(({ old }) => !old.parents.some((parent) => rewritten.has(parent)))
  const holders = refsContaining(
    oldest.slice(0, MOST_ARGUMENTS).map(({ old }) => old.id),
    cwd,
  ).filter((ref) => ref !== push?.ref)

  const lines: string[] = []
  if (unsigned.length > 0) {
    lines.push(
      `Dropped ${plural(unsigned.length, 'signature')}. To sign the new commits, undo this and add --gpg-sign.`,
    )
  }
  if (holders.length > 0) lines.push(`The old commits are still in ${someOf(holders.map(shortRef))}.`)
  lines.push(`To undo: git update-ref ${shellWord(branch.ref)} ${shortId(branch.tip)} ${shortId(newTip)}`)
  return push ? [...lines, push.line] : lines
}
