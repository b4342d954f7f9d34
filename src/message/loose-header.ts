import { withTypeFirst } from './diagnose-header.ts'
import { bareType } from './form/emoji.ts'
import { splitPrefix, ticketShape } from './form/prefix.ts'
import { readHeader } from './header.ts'
import { typeNamed } from './type-names.ts'

/** What the author of a header meant. A part that is not there is empty. */
export interface LooseHeader {
  /** As written, so it may be unknown. */
  type: string
  scope: string
  bang: boolean
  /** Without a type, this is the whole sentence. */
  subject: string
  /** All the words, if the header may have no type: it has none, or its type may be the verb, as in `fix typo`. */
  sentence?: string
  emoji?: string
  ticket?: string
}

const WITHOUT_SUBJECT = /^([\w-]+)(?:\(([^()]*)\))?(!?)(:?)$/
const TYPE_AS_VERB = /^(?:fix|test|build|refactor|revert|style) +[^\s(:;!：]/i

/** Reads a header that may be malformed or unfinished, such as `fix(api) crash`, `[skip ci] docs: a` or `fix: `. */
export function readLooseHeader(header: string, knownTypes: readonly string[]): LooseHeader {
  const given = { text: header.trim(), start: 0 }
  const text = withTypeFirst(given, knownTypes)?.mended ?? given.text
  const { fields, rest } = splitPrefix({ text, start: 0 }, { emoji: true, ticket: ticketShape() }, knownTypes)
  const emoji = fields.get('emoji')?.text
  const parts = { ...looseParts(rest.text, knownTypes), emoji, ticket: fields.get('ticket')?.text }
  // A gitmoji stands for its type, as in `🐛 stop the crash`.
  const type = emoji && !parts.type && typeNamed(bareType(emoji), knownTypes)
  return type ? { ...parts, type, sentence: undefined } : parts
}

function looseParts(text: string, knownTypes: readonly string[]): LooseHeader {
  const [, word = '', bareScope = '', mark, colon] = WITHOUT_SUBJECT.exec(text) ?? []
  if (colon || knownTypes.includes(word))
    return { type: word, scope: bareScope.trim(), bang: Boolean(mark), subject: '' }
  const written = readHeader({ text, start: 0 }, knownTypes)
  const { mended, sentence } = written.fault ?? {}
  if (sentence) return { type: '', scope: '', bang: false, subject: sentence, sentence }
  const { type, scope, bang = false, subject } = mended ? readHeader({ text: mended, start: 0 }, knownTypes) : written
  return {
    type: type?.text ?? '',
    scope: scope?.text ?? '',
    bang: bang || (type?.text.toLowerCase() === 'breaking' && !typeNamed(type.text, knownTypes)),
    subject: subject?.text.trim() ?? text,
    sentence: !type || (!scope && TYPE_AS_VERB.test(text)) ? text : undefined,
  }
}

/** As much of `)!: ` as is written at the start of the text that follows a scope. */
export function scopeEnding(text: string): { ending: string; bang: string } {
  const [ending = '', bang = ''] = /^\)?(!?):? */.exec(text) ?? []
  return { ending, bang }
}
