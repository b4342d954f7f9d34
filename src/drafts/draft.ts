import type { Answers } from '../message/message.ts'

/** The flags of the `git cc` that failed, for `--retry`. */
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

/** A message that is kept because it has not been committed yet. */
export interface Draft {
  /** `confirmed` means that it went on to Git, where signing or another hook may still have stopped it. */
  state: 'rejected' | 'interrupted' | 'confirmed'
  message: string
  /** The latest entry of HEAD's reflog at the time, to tell later whether the commit was made. */
  lastMove?: string
  answers?: Answers
  /** The question at which the prompt was left. */
  at?: string
  /** The attempt to commit that last worked on this message. What that attempt reports next grew out of it. */
  run?: string
  flags?: RetriedFlags
}

/** All that can happen to a message. */
export type DraftEvent =
  /** The prompt's answers changed. `isLast` is set when the prompt is cancelled. */
  | { type: 'typed'; message: string; answers: Answers; at?: string; isLast?: boolean }
  /** A drafted message is about to take the place of these typed words. */
  | { type: 'replaced'; message: string }
  /** It passed the prompt, or `git cc`'s own check, and goes on to Git. */
  | { type: 'confirmed'; message: string; answers?: Answers }
  /** Our rules or another hook refused it. */
  | { type: 'rejected'; message: string }
  /** commit-msg let it through. With `isOnlyCopy` it was written in an editor, and not given by `-m` or a client. */
  | { type: 'accepted'; message: string; isOnlyCopy: boolean; revisesLastCommit?: boolean }
  /** The commit that `git cc` tried was not made. */
  | { type: 'failed'; flags: RetriedFlags }
  /** The latest kept message is in the history. */
  | { type: 'committed' }
  /** The user chose to start afresh. */
  | { type: 'discarded' }
  /** The latest kept message is taken up again: by the prompt, an editor or `--retry`. */
  | { type: 'retried' }
