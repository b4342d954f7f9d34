import { isSignature } from '../git/commit-object.ts'
import { shortId, shortRef } from '../git/range.ts'
import { git } from '../git/run.ts'
import { plural, shellWord } from '../text/words.ts'
import type { Branch } from './branch.ts'
import { pushAdvice } from './push.ts'
import type { Rewritten } from './rewrite.ts'
import { shortened } from './shortened.ts'

// More would not fit on a Windows command line.
const MOST_ARGUMENTS = 300

/** What to know once the branch has moved: who has the old commits, how to undo, and how to push. */
export function adviceAfter(cwd: string, branch: Branch, rewritten: Rewritten[], newTip: string): string[] {
  const holders = refsWithOldCommits(cwd, rewritten)
  const copy = pushAdvice(cwd, branch, newTip)
  const others = holders.filter((ref) => ref !== copy?.ref).map(shortRef)
  const unsigned = rewritten.filter(
    ({ old, object }) => old.object.headers.some(isSignature) && !object.headers.some(isSignature),
  )
  const lines: string[] = []
  if (unsigned.length > 0) {
    lines.push(
      `Dropped ${plural(unsigned.length, 'signature')}. To sign the new commits, undo this and add --gpg-sign.`,
    )
  }
  if (others.length > 0) lines.push(`The old commits are still in ${shortened(others).join(', ')}.`)
  lines.push(`To undo: git update-ref ${shellWord(branch.ref)} ${shortId(branch.tip)} ${shortId(newTip)}`)
  return copy ? [...lines, copy.line] : lines
}

/** A ref that has any of the old commits has one of the lowest. */
function refsWithOldCommits(cwd: string, rewritten: Rewritten[]): string[] {
  const ids = new Set(rewritten.map(({ old }) => old.id))
  const lowest = rewritten.filter(({ old }) => !old.parents.some((parent) => ids.has(parent)))
  const filters = lowest.slice(0, MOST_ARGUMENTS).map(({ old }) => `--contains=${old.id}`)
  const args = ['for-each-ref', '--format=%(refname)', ...filters, 'refs/heads', 'refs/remotes', 'refs/tags']
  return git(args, { cwd })
    .split('\n')
    .filter((ref) => ref && !ref.endsWith('/HEAD'))
}
