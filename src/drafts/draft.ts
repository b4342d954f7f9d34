import type { Answers } from '../message/message.ts'
import { firstLine } from '../text/words.ts'

/** The flags of the `git cc` that failed or was cancelled, for `--retry`. */
export interface RetriedFlags {
  amend?: boolean
  all?: boolean
  gitArgs?: string[]
  /** The folder that the paths among `gitArgs` start from, below the top of the worktree. */
  folder?: string
  /** Where HEAD stood. `amend` and `all` mean another commit anywhere else. */
  head?: { commit: string; branch?: string }
  /** What an earlier release stored in place of `head`, and only with `amend`. */
  amended?: { commit: string; branch?: string }
}

/** A draft is a message that is saved because it has not been committed yet. */
export interface Draft {
  /** `confirmed` means that it went on to Git, where signing or another hook may still have stopped it. */
  state: 'rejected' | 'interrupted' | 'confirmed'
  message: string
  /** The latest entry of HEAD's reflog at the time, to tell later whether the commit was made. */
  lastMove?: string
  answers?: Answers
  /** The question at which the prompt was left. */
  at?: string
  /** The id of the commit attempt that last worked on this draft. That attempt's next message replaces the draft. */
  run?: string
  flags?: RetriedFlags
}

/** All that can happen to a message. */
export type DraftEvent =
  /** The prompt's answers changed. `isLast` is set when the prompt is cancelled. */
  | { type: 'typed'; message: string; answers: Answers; at?: string; isLast?: boolean }
  /** The output of `prompt.draftCommand` is about to replace this typed text. */
  | { type: 'replaced'; message: string }
  /** It passed the prompt, or `git cc`'s own check, and goes on to Git. */
  | { type: 'confirmed'; message: string; answers?: Answers }
  /** Our rules or another hook refused it. */
  | { type: 'rejected'; message: string }
  /** commit-msg let it through. With `isOnlyCopy` it was written in an editor, and not given by `-m` or a client. */
  | { type: 'accepted'; message: string; isOnlyCopy: boolean; revisesLastCommit?: boolean }
  /** The latest saved message is in the history. */
  | { type: 'committed' }
  /** The user chose to start afresh. */
  | { type: 'discarded' }
  /** The latest saved message is taken up again: by the prompt, an editor or `--retry`. */
  | { type: 'retried' }

/** The commit attempt that reports an event, and HEAD's latest reflog entry at that time. */
export type Attempt = Pick<Draft, 'run' | 'lastMove' | 'flags'>

export interface DraftsUpdate {
  /** Newest first. The first is the one to offer. */
  drafts: readonly Draft[]
  /** A replaced message with words that its replacement lacks. It goes to cc-hooks-superseded.txt. */
  superseded?: string
}

/** What an event does to the saved messages. Only `committed` and `discarded` delete text. */
export function applyEvent(drafts: readonly Draft[], event: DraftEvent, attempt: Attempt): DraftsUpdate {
  const [latest, ...older] = drafts
  const own = isFromAttempt(latest, attempt) ? latest : undefined
  const keep = (state: Draft['state'], message: string, more?: Partial<Draft>): DraftsUpdate => {
    const draft = { state, message, ...attempt, flags: attempt.flags ?? own?.flags, ...more }
    if (own) return { drafts: [draft, ...older] }
    return latest && isAnotherTry(latest, message)
      ? { drafts: [draft, ...older], superseded: unlessRepeated(latest, message) }
      : { drafts: [draft, ...drafts] }
  }

  switch (event.type) {
    case 'typed':
      return keep('interrupted', event.message, { answers: event.answers, at: event.at })
    case 'replaced':
      return { drafts, superseded: event.message }
    case 'confirmed':
      return keep('confirmed', event.message, { answers: event.answers })
    case 'rejected':
      // An amend's run id is the old commit's date. If it were stored, the next amend would count as the same attempt.
      return keep('rejected', event.message, { run: own?.run })
    case 'accepted': {
      // Without an editor, a difference is what another hook has added, and will add again at a retry.
      const isAsConfirmed = own?.state === 'confirmed' && (own.message === event.message || !event.isOnlyCopy)
      if (own) return isAsConfirmed ? { drafts } : keep('confirmed', event.message)
      // Committing another message supersedes the draft, unless that only amends the last commit.
      const replaced = event.revisesLastCommit ? undefined : latest
      const rest = replaced ? older : drafts
      const accepted: Draft = { state: 'confirmed', message: event.message, lastMove: attempt.lastMove }
      return {
        drafts: event.isOnlyCopy ? [accepted, ...rest] : rest,
        superseded: replaced && unlessRepeated(replaced, event.message),
      }
    }
    case 'retried':
      return {
        drafts: latest ? [{ ...latest, run: attempt.run, flags: attempt.flags ?? latest.flags }, ...older] : drafts,
      }
    case 'committed':
    case 'discarded':
      return { drafts: older }
  }
}

export function isFromAttempt(draft: Draft | undefined, { run }: Attempt): boolean {
  return run !== undefined && draft?.run === run
}

/** A message with the same body is another try at a rejected one, whatever its header. */
function isAnotherTry({ state, message }: Draft, next: string): boolean {
  const header = firstLine(message)
  return (state === 'rejected' || header === firstLine(next)) && next.includes(message.slice(header.length).trim())
}

function unlessRepeated({ message }: Draft, next: string): string | undefined {
  const wordsOf = (text: string) => text.toLowerCase().split(/[\s.:()]+/)
  const repeated = new Set(['', ...wordsOf(next)])
  return wordsOf(message).every((word) => repeated.has(word)) ? undefined : message
}
