export type TemplateNode =
  | { kind: 'text'; text: string }
  | { kind: 'variable'; name: string }
  | { kind: 'if'; name: string; equals?: string; whenTrue: TemplateNode[]; whenFalse: TemplateNode[] }
  | { kind: 'for'; item: string; list: string; body: TemplateNode[] }

/** Both template syntaxes, read into one tree that writes messages and reads them back. */
export interface Template {
  source: string
  nodes: TemplateNode[]
  /** The variables that the template writes. */
  variables: ReadonlySet<string>
  /** The variables that it writes or tests. */
  mentioned: ReadonlySet<string>
  /** The extra fields, each with the pattern that its value must match. */
  fields: ReadonlyMap<string, RegExp | undefined>
  hints: FieldHints
  /** Set for a template derived from a commitlint config. It only writes messages; commitlint's parser reads them. */
  isDerived?: boolean
}

/** What else the config knows about the variables. */
export interface FieldHints {
  /** The fields that may be left empty. */
  optional?: ReadonlySet<string>
  /** What a ticket looks like. */
  ticket?: RegExp
  /** The variable that takes the branch's ticket, in a template built in code. */
  ticketIn?: string
  /** Whether `{emoji}` is filled from the type even if `prompt.emoji` is off. */
  needsEmoji?: boolean
}

export const BUILT_IN_VARIABLES = [
  'commit_type',
  'scope',
  'message',
  'breaking',
  'body',
  'footers',
  'ticket',
  'commit_number',
  'branch_name',
  'date',
  'time',
  'author',
  'email',
  'files',
]

export const ALIASES = new Map([
  ['type', 'commit_type'],
  ['subject', 'message'],
  ['footer', 'footers'],
])
