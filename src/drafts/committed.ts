import { lastMessage } from '../git/history.ts'
import { headerOfMove, movesSince } from '../git/reflog.ts'
import { flagsOfRunningGit } from '../git/running-git.ts'
import { firstLine } from '../text/words.ts'
import type { Draft } from './draft.ts'

// We install no post-commit hook, so the next run looks for the commit in the reflog.

const squeezed = (text: string) => text.trim().replace(/\s+/g, ' ')

/** Whether the draft has been committed. `latestMove`, the last reflog entry, mostly answers without starting Git. */
export function wasCommitted({ lastMove, state, message }: Draft, cwd: string, latestMove?: string): boolean {
  const header = squeezed(firstLine(message))
  if (latestMove && latestMove === lastMove) return false
  const committed = headerOfMove(latestMove ?? '')
  if (state === 'confirmed' && committed && squeezed(committed) === header) return true
  const isWhole = (stored: string) =>
    squeezed(firstLine(stored)) === header && squeezed(stored).startsWith(squeezed(message))
  // An editor or a hook may change a confirmed body on its way. A rejected one may share just its header, as in an amend.
  const isSame = (stored: string) => (state === 'confirmed' ? squeezed(firstLine(stored)) === header : isWhole(stored))
  // The reflog shows the commit even after a switch of branch, a reset or an amend.
  const moves = state === 'interrupted' && !lastMove ? undefined : movesSince(lastMove, cwd)
  if (!moves) return isSame(lastMessage(cwd) ?? '')
  // The reflog entry of a new commit ends with its header. That of a merge does not.
  const madeCommit = (id: string) => squeezed(id).includes(`: ${header}`) || / (?:merge|pull)\b.*: Merge made/.test(id)
  return moves.some(({ id, stored }) => madeCommit(id) && isSame(stored))
}

/** Whether this commit is an amend. Where Git's flags cannot be read it counts as one, so an unfinished draft stays. */
export function revisesLastCommit(message: string, saved: Draft, cwd: string): boolean {
  if (message === lastMessage(cwd)) return true
  return saved.state === 'interrupted' && (flagsOfRunningGit('any', message) ?? { amends: true }).amends === true
}
