import type { Composer } from '../../authoring/composer.ts'
import type { Field } from '../../config/settings.ts'
import type { Answers } from '../../message/message.ts'
import type { Prefetched } from '../../suggest/prefetch.ts'
import type { Suggester } from '../../suggest/suggester.ts'
import type { Asker, Note } from './step.ts'

/** All that an interview needs from outside, which keeps the interview itself free of I/O. */
export interface InterviewSetup {
  asker: Asker
  composer: Composer
  suggest: Suggester
  prefetch(field: Field): Promise<Prefetched>
  answersOf(text: string): Answers
  /** Is told the typed answers, and which of their words, a pasted or drafted message is about to replace. */
  onReplace(typed: Answers, words: string): void
  title: string
  /** The verb of the last answer, such as `commit`. */
  goal: string
  /** Whether the preview has single keys for the questions that were left out, in place of a list. */
  isQuick?: boolean
  skipsPreview?: boolean
  /** Text to show beside the body. */
  guidance?: string[]
  /** Answers to fill in so that typing replaces them, before those that providers find likely. */
  proposed?: { scope?: string; subject?: string }
  /** Has a command write the message. Resolves with nothing if that fails or is stopped, and leaves a warning. */
  draft?(answers: Answers): Promise<Answers | undefined>
  /** Warnings since the last call. */
  takeWarnings(): Note[]
  keep(answers: Answers, at: string, isTyping?: boolean): void
}
