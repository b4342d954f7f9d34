import type { Suggestion } from '../../config/provider.ts'
import type { ChangedFile } from '../../git/changed-files.ts'
import type { Span } from '../../message/span.ts'

/**
 * `pick` takes an entry of a list that typing filters, and `menu` one of a few that a letter moves to. `line` takes any
 * text, `prose` many lines, and `list` one entry a line. `keys` ends at a single key.
 */
export type Widget = 'pick' | 'menu' | 'line' | 'prose' | 'list' | 'keys'

export interface Note {
  level: 1 | 2
  message: string
  /** The id of the question whose answer can fix it. */
  question?: string
}

export interface MarkedText {
  text: string
  /** The parts of its first line that are guesses. */
  guessed?: Span[]
}

export interface Feedback {
  /** For a sentence: the header that it would make. */
  header?: MarkedText
  notes: Note[]
  /** Characters left under the tightest limit; negative when over. */
  room?: number
  /** The answer with the rules' safe fixes applied, if that leaves no error. */
  fixed?: string
}

/** One screen, as data. The flow makes steps and an asker shows them, so neither knows the other. */
export interface Step {
  title: string
  /** The questions already answered. */
  done: { label: string; answer: string }[]
  label: string
  hint: string
  widget: Widget
  /** The answer so far, or for a pick or a menu the entry to highlight. */
  initial: string
  /** Whether typing replaces `initial`. */
  selectsInitial?: boolean
  /** With no answer yet: the text to fill in, so that typing replaces it. */
  guess?(choices: readonly Suggestion[]): string | undefined
  /** What comes before the answer in the message, such as `feat(api): `. */
  lead?: string
  /** Whether a pick also takes text that is not in its list. */
  isOpen?: boolean
  /** Whether a pick also takes a whole header. */
  takesHeader?: boolean
  takesSentence?: boolean
  /** For `keys`: the key, what it is called on screen, and whether text may be typed after it. */
  keys?: { key: string; name: string; opensQuestion?: boolean }[]
  /** Whether Enter ends the whole prompt. */
  confirms?: boolean
  /** Whether pasted text is a message of its own, to be replied as `paste`, and not this question's answer. */
  isMessage?(pasted: string): boolean
  /** Whether Esc leads to an earlier screen. */
  hasWayBack?: boolean
  /** The shortcuts that the caller handles: the editor and `prompt.draftCommand`. */
  exits?: ('edit' | 'draft')[]
  /** A message to show above the choices. */
  preview?: string
  guessed?: MarkedText['guessed']
  remarks?: string[]
  notes?: Note[]
  /** Set where `choices` waits for a guess: the entries to show until it is in. */
  placeholders?: readonly Suggestion[]
  /** The entries for the line being typed. `onLate` is called when slower ones arrive. */
  choices(line: string, onLate: () => void): Promise<readonly Suggestion[]>
  review?(text: string): Promise<Feedback>
  /** Called with the text as it changes, so that it can be saved as a draft. */
  onEdit?(text: string): void
}

export interface Reply {
  /** `escape` goes back, and cancels where there is nothing to go back to. */
  action: 'submit' | 'back' | 'escape' | 'cancel' | 'edit' | 'draft' | 'paste'
  text: string
}

/** The changes that the message describes. An asker lists their files on every screen. */
export interface DiffSource {
  files(): Promise<ChangedFile[]>
  /** Runs Git's pager on the terminal. */
  page(): void
}

export interface Asker {
  ask(step: Step): Promise<Reply>
  /** Shows `what` until `work` ends. Undefined if the user cancels first, which with `isOptional` stops only the work. */
  wait<Result>(what: string, work: Promise<Result>, isOptional?: boolean): Promise<Result | undefined>
  close(): void
}

export function fixedChoices(choices: readonly Suggestion[]): Step['choices'] {
  return async () => choices
}

/** Whether text is several words, also in a script that puts no spaces between them. */
export function isPhrase(text: string): boolean {
  return /\S\s+\S|[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff]{2}/.test(text)
}

/** Whether text that names no type is the start of a whole header or of a sentence. */
export function looksLikeHeader(text: string): boolean {
  return /\S[\s:(!]|^\s*[[:]/.test(text) || isPhrase(text)
}
