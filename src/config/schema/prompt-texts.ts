import { once } from '../../text/once.ts'

/** Every text of the prompt, by the id under which `prompt.texts` rewords it. `{name}` stands for a value. */
export const promptTexts = once(() => ({
  type: 'Type',
  typeHint: 'a sentence, a type or a whole header',
  scope: 'Scope',
  scopeHint: 'the part that changes',
  subject: 'Subject',
  subjectHint: 'what the commit does',
  header: 'Header',
  headerHint: 'the whole first line',
  body: 'Body',
  bodyHint: 'why, if the subject is not enough',
  breaking: 'Breaking',
  breakingHint: 'will users have to change anything?',
  breakingNote: 'What breaks',
  breakingNoteHint: 'and how to move on',
  footers: 'Footers',
  footersHint: 'one a line, such as {example}',
  required: 'required',
  optional: 'optional',
  filterHint: 'type to filter',
  none: '(none)',
  other: 'Other (enter manually)',
  asTyped: 'As typed',
  no: 'no',
  yes: 'yes',
  yesHint: 'Makes the next release a major one',

  preview: 'Preview',
  commit: 'commit',
  save: 'save',
  reword: 'reword',
  edit: 'edit in the editor',
  editHeader: 'rewrite the first line',
  back: 'go back',
  cancel: 'cancel',
  cancelHint: 'Saves the message for next time',
  breakingWarning: 'BREAKING CHANGE: this makes a major release',
  guessedType: 'The type is a guess.',
  guessedScope: 'The scope is a guess.',
  guessedBoth: 'The type and the scope are guesses.',
  guessedBlindly: 'Nothing points to this type.',
  guessedOthers: 'Other likely types: {text}.',

  kept: 'Your last message',
  keptRejected: 'was rejected',
  keptInterrupted: 'was left unfinished',
  keptConfirmed: 'was not committed',
  keptContinue: 'continue with it',
  keptDiscard: 'start afresh',
  keptDiscardHint: 'Discards it',
  nothingStaged: 'Nothing is staged',
  stageAll: 'stage all changes',
  cancelled: 'cancelled.',
  cancelledKept: 'cancelled. Your message is saved, and the next commit offers it.',

  oneFile: '1 file changed',
  files: '{count} files changed',
  moreFiles: 'and {count} more',
  binary: 'binary',
  moreLines: '+{count} more',
  left: '{count} left',
  over: '{count} over',
  fetching: 'Fetching {name}',
  drafting: 'Drafting; Esc stops it',
  replaced: 'This replaces: {text}',

  noMatch: 'nothing matches {text}',
  typeRequired: 'a type is required',
  subjectRequired: 'a subject is required',
  oneWord: 'a type is a single word',
  notFooter: '{text} is not a footer; write it as "Token: value"',
  misread: 'the template would read {text} as other parts; reword it',
  mendable: '{problem}; Enter fixes it',

  keyMove: 'move',
  keyChoose: 'choose',
  keyNext: 'next',
  keyPick: 'pick',
  keyComplete: 'complete',
  keyNewLine: 'skip or new line',
  keyDone: 'done',
  keyListDone: 'on an empty line: done',
  keyMend: 'fix it',
  keyBack: 'back',
  keyType: 'type',
  keyScope: 'scope',
  keyBody: 'body',
  keyBreaking: 'breaking',
  keyFooters: 'footers',
  keyHeader: 'header',
  keyEditor: 'editor',
  keyDiff: 'diff',
  keyDraft: 'draft',

  plainHelp: 'Enter keeps the default, - clears it, < goes back, > opens the editor, = shows the diff, Ctrl+C cancels.',
  plainDraftHelp: '* drafts a message.',
  plainPick: 'a number or a name',
  plainPickHint: 'or a sentence on what the commit does',
  plainProse: 'two empty lines end it',
  plainList: 'one a line, an empty line ends it',
  plainLeft: '{count} characters left',
  plainSuggestions: 'Suggestions: {text}',
  plainDefault: 'Default: {text}',
  plainMended: 'Changed to: {text}',
  plainNoChoice: 'give one of the numbers or names.',
  plainError: 'Error: {problem}',
  plainWarning: 'Warning: {problem}',
}))

export type TextId = keyof ReturnType<typeof promptTexts>

/** Gives a text of the prompt in the team's wording, with its values filled in. */
export type Texts = (id: TextId, values?: Record<string, string | number>) => string

export function textsOf({ texts = {} }: { texts?: Partial<Record<TextId, string>> } = {}): Texts {
  return (id, values = {}) => {
    // A reworded question gets no default hint, which might be in another language.
    const isOrphanHint = id.endsWith('Hint') && Object.hasOwn(texts, id.slice(0, -'Hint'.length))
    const wording = texts[id] ?? (isOrphanHint ? '' : promptTexts()[id])
    return wording
      .replace(/\s*\n\s*/g, ' ')
      .trim()
      .replace(/\{(\w+)\}/g, (whole, name: string) => (Object.hasOwn(values, name) ? String(values[name]) : whole))
  }
}
