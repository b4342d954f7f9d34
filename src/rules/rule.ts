import type { Message } from '../message/message.ts'
import type { Span } from '../message/span.ts'

export type Level = 0 | 1 | 2
export type Condition = 'always' | 'never'
export type RuleSetting = readonly [Level, Condition?, unknown?]
export type RuleSettings = Record<string, RuleSetting>

/** Replaces `at` with `text`. */
export interface Edit {
  at: Span
  text: string
}

export interface Fix {
  title: string
  edits: Edit[]
  /** A fix that guesses the author's meaning is suggested, and never applied automatically. */
  isGuess?: boolean
}

export interface Finding {
  at: Span
  message: string
  fix?: Fix
}

/** What is known of the commit beside its message. A rule that lacks what it needs passes. */
export interface CommitFacts {
  author?: { name: string; email: string }
  isMerge?: boolean
  /** The staged or committed paths. */
  paths?: readonly string[]
  /** Set while the commit is being made, as opposed to checked afterwards. */
  isPending?: boolean
}

export interface RuleOptions<Value> {
  when: Condition
  value: Value
  commit: CommitFacts
}

/** A rule returns what it finds wrong with a message: nothing when the message is fine. */
export type Rule<Value = unknown> = (message: Message, options: RuleOptions<Value>) => Finding[] | Promise<Finding[]>

export function replacing(at: Span, text: string, title: string, isGuess = false): Fix {
  return { title, edits: [{ at, text }], isGuess }
}
