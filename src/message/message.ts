import type { Span } from './span.ts'

export interface Footer {
  token: Span
  /** For `Refs #12` this is `#12`. */
  value: Span
}

/** Why a header does not parse. */
export interface HeaderFault {
  at: Span
  reason: string
  /** The header as it was probably meant. */
  mended?: string
  /** Set when the mended header rests on a guess at what the author meant. */
  isGuess?: boolean
  /** Only for a header with no type: its words. `mended` then shows the format alone, with any type. */
  sentence?: string
}

/** The parts of a header. With a fault there are none. */
export interface HeaderParts {
  type?: Span
  scope?: Span
  subject?: Span
  /** Whether a `!` marks the commit as breaking. */
  bang?: boolean
  fault?: HeaderFault
}

export interface Message extends HeaderParts {
  raw: string
  header: Span
  /** Whether the `!` or a footer marks the commit as breaking. */
  breaking: boolean
  hasBreakingFooter: boolean
  body?: Span
  /** All footers, as one span. */
  footer?: Span
  footers: Footer[]
  /** What the template's other variables matched, by name. */
  fields: ReadonlyMap<string, Span>
  /** The issues that the message mentions, as written. Computed on demand, since few rules ask. */
  references(): string[]
}

/** A message as its author gives it, before formatting. */
export interface Answers {
  /** A first line that was given whole. It is written as it is, in place of what the parts would make. */
  header?: string
  type: string
  scope: string
  subject: string
  body: string
  breaking: boolean
  breakingNote: string
  /** One entry a footer, such as `Refs: PROJ-42`. */
  footers: string[]
  fields: Record<string, string>
}

export function emptyAnswers(): Answers {
  return { type: '', scope: '', subject: '', body: '', breaking: false, breakingNote: '', footers: [], fields: {} }
}

/** What a template's variables matched, by name. */
export function fieldTexts({ fields }: Message): Record<string, string> {
  return Object.fromEntries([...fields].map(([name, span]) => [name, span.text]))
}

export function withFooters(answers: Answers, footers: readonly string[]): Answers {
  return { ...answers, footers: [...new Set([...answers.footers, ...footers])] }
}
