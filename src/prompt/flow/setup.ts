import type { Composer } from '../../authoring/composer.ts'
import type { Guess } from '../../authoring/guess.ts'
import type { Suggestion } from '../../config/provider.ts'
import type { Field } from '../../config/schema/field.ts'
import type { Answers } from '../../message/message.ts'
import type { Prefetched } from '../../suggest/prefetch.ts'
import type { Suggester } from '../../suggest/suggester.ts'
import type { Asker, Note } from './step.ts'

/** The interview's inputs and services. They do all its I/O. */
export interface InterviewSetup {
  asker: Asker
  composer: Composer
  suggest: Suggester
  /** The config's types, to show until `suggest` has ranked them. */
  types: Suggestion[]
  guess(sentence: string, given: Answers): Promise<Guess>
  prefetch(field: Field): Promise<Prefetched>
  answersOf(text: string): Answers
  /** Called before a pasted or generated message replaces `words` of the `typed` answers. */
  onReplace(typed: Answers, words: string): void
  title: string
  /** The verb of the last answer, such as `commit`. */
  goal: string
  /** Whether the asker reads whole lines, so that the preview can have no single keys. */
  isPlain?: boolean
  skipsPreview?: boolean
  /** Text to show beside the body. */
  guidance?: string[]
  /** Answers to fill in so that typing replaces them, before those that providers find likely. */
  proposed?: { scope?: string; subject?: string }
  /** Runs `prompt.draftCommand`. Undefined if it is stopped, or fails, which leaves a warning. */
  draft?(answers: Answers): Promise<Answers | undefined>
  /** Warnings since the last call. */
  takeWarnings(): Note[]
  /** Saves the answers as a draft, with the id of the current question. */
  keep(answers: Answers, at: string, isTyping?: boolean): void
}

/** What the services behind an `InterviewSetup` get from the running prompt. */
export interface ServiceContext extends Pick<InterviewSetup, 'asker' | 'onReplace'> {
  warn(text: string): void
  /** The commit that is being reworded, if any. */
  revision?: string
}
