import { unicodePattern } from '../text/pattern.ts'
import { splitPrefix, ticketShape } from './form/prefix.ts'
import type { HeaderFault } from './message.ts'
import { after, type Span, slice } from './span.ts'
import { TYPE_CHARACTER, unusualTypeAt } from './type-names.ts'

const TYPE = new RegExp(`${TYPE_CHARACTER}*`, 'y')
const SPACE = /\s*/y
const SCOPES = /(?:[(（[][^()（）[\]]*[)）\]])+|\([^():]*(?=:)|\([^:]*\)(?=!?:)|/y
/** Such as `std::vec` or `https://example.org`. */
const NAME_WITH_COLON = /^\w+:(?::|\/\/)\w/
const ANY_PREFIX = { emoji: true, ticket: ticketShape() }
/** The search for a type within a header is quadratic. */
const LONGEST_SEARCHED = 500
const WORD_START = /(?<=[^\w.-])\S/g
const hasWords = unicodePattern(String.raw`[\p{L}\p{N}]`)

type Pieces = ReturnType<typeof split>

/** Names the first real fault of a header that does not parse, and writes the header that was meant. */
export function diagnoseHeader(header: Span, knownTypes: readonly string[]): HeaderFault {
  if (!header.text.trim()) return { at: header, reason: 'the first line is empty' }
  return strayPrefix(header, knownTypes) ?? withTypeFirst(header, knownTypes) ?? malformed(header, knownTypes)
}

function malformed(header: Span, knownTypes: readonly string[]): HeaderFault {
  const pieces = split(header, knownTypes)
  const { type, scopes, colon, subject } = pieces
  const isKnown = isKnownType(type.text, knownTypes)
  const hugsScope = Boolean(scopes.text) && !pieces.afterType.text
  const isName = !isKnown && NAME_WITH_COLON.test(header.text)
  if (!type.text || isName || !(colon.text || isKnown || hugsScope)) return missingType(header, pieces, knownTypes)

  const names = scopes.text.split(/[()（）[\]]/).map((name) => name.trim())
  const scope = names.filter(Boolean).join(',')
  const bang = pieces.earlyBang.text || pieces.bang.text ? '!' : ''
  return {
    ...firstFault(pieces),
    mended: subject.text ? `${type.text}${scope && `(${scope})`}${bang}: ${subject.text}` : undefined,
    // "test the parser" may well be a sentence, and no type at all.
    isGuess: (!colon.text && !(hugsScope && isKnown)) || /[()]/.test(scopes.text.slice(1, -1).replaceAll(')(', '')),
  }
}

/** An emoji or a ticket in front of what would be a header without it. The ticket is kept, at the end. */
function strayPrefix(header: Span, knownTypes: readonly string[]): HeaderFault | undefined {
  const { fields, rest } = splitPrefix(header, ANY_PREFIX, knownTypes)
  const pieces = fields.size > 0 ? split(rest, knownTypes) : undefined
  if (!pieces?.type.text || !pieces.colon.text) return undefined
  const ticket = fields.get('ticket')
  const { mended } = malformed(rest, knownTypes)
  return {
    at: slice(header, 0, header.text.slice(0, rest.start - header.start).trimEnd().length),
    reason: `${ticket ? 'a ticket' : 'an emoji'} is not allowed before the type`,
    mended: mended && ticket ? `${mended.replace(/(?<=[^ ])\.$/, '')} (${ticket.text})` : mended,
    isGuess: true,
  }
}

/** Finds a known type and its colon after other text, as in `[skip ci] docs: a`, and moves that text to the end. */
export function withTypeFirst(header: Span, knownTypes: readonly string[]): HeaderFault | undefined {
  if (header.text.length > LONGEST_SEARCHED || !/[:：]/.test(header.text)) return undefined
  const { rest } = splitPrefix(header, ANY_PREFIX, knownTypes)
  if (isKnownType(split(rest, knownTypes).type.text, knownTypes)) return undefined
  for (const { index } of rest.text.matchAll(WORD_START)) {
    const [prefix, moved] = [rest.text.slice(0, index), slice(rest, index)]
    const typed = splitPrefix(moved, ANY_PREFIX, knownTypes).rest
    const { type, colon, gap, subject } = split(typed, knownTypes)
    if (!isKnownType(type.text, knownTypes) || !/^[:：]$/.test(colon.text) || !subject.text) continue
    // In "run test:unit" and "accept `fix: x`" the type is only talked about.
    if (/\w ["'`]$/.test(prefix) || (colon.text === ':' && !gap.text && /\w $/.test(prefix))) continue
    const leads = header.text.slice(0, rest.start - header.start) + moved.text.slice(0, typed.start - moved.start)
    const opening = (malformed(typed, knownTypes).mended ?? typed.text).slice(0, -subject.text.length)
    return {
      at: slice(rest, 0, prefix.trimEnd().length),
      reason: 'the type must come first',
      mended: leads + opening + subjectWith(prefix.trim(), subject.text, rest.text),
      isGuess: true,
    }
  }
  return undefined
}

/** The subject, with what stood before the type. A bullet, a pair of quotes and "WIP" are dropped. */
function subjectWith(prefix: string, subject: string, sentence: string): string {
  if (!hasWords().test(prefix))
    return /["'`]$/.test(prefix) && subject.at(-1) === prefix.at(-1) ? subject.slice(0, -1) : subject
  const note = prefix.replace(/[\s:：|/.,>–—-]{1,20}$/, '')
  if (/^\W?wip\W?$/i.test(note)) return subject
  if (/^\w+ .*\w$/.test(prefix)) return sentence
  return `${subject.replace(/(?<=[^ .])\.$/, '')} ${/[\])】]$/.test(note) ? note : `(${note})`}`
}

function isKnownType(type: string, knownTypes: readonly string[]): boolean {
  return knownTypes.includes(type) || knownTypes.includes(type.toLowerCase())
}

/** Cuts the header into every piece that it may hold, right or wrong, in order. */
function split(header: Span, knownTypes: readonly string[]) {
  let at = 0
  const take = (pattern: RegExp, known?: string) => {
    pattern.lastIndex = at
    const piece = slice(header, at, at + ((known ?? pattern.exec(header.text)?.[0])?.length ?? 0))
    at += piece.text.length
    return piece
  }
  return {
    indent: take(SPACE),
    type: take(TYPE, unusualTypeAt(header.text.slice(at), knownTypes)),
    earlyBang: take(/[!！](?=\()|/y),
    afterType: take(SPACE),
    scopes: take(SCOPES),
    afterScope: take(SPACE),
    bang: take(/[!！]?/y),
    afterBang: take(SPACE),
    colon: take(/[:：;；]*/y),
    gap: take(SPACE),
    subject: slice(header, at),
  }
}

function firstFault(pieces: Pieces): { at: Span; reason: string } {
  const { indent, type, earlyBang, afterType, scopes, afterScope, bang, afterBang, colon, gap, subject } = pieces
  const scopeFault = scopes.text && faultOfScope(scopes.text)
  const [lastPart, lastName] = bang.text ? [bang, '"!"'] : scopes.text ? [scopes, 'scope'] : [type, 'type']
  const strayGap = [afterType, afterScope, afterBang].find((span) => span.text)
  if (indent.text) return { at: indent, reason: 'the header starts with a space' }
  if (earlyBang.text) return { at: earlyBang, reason: 'the "!" belongs after the scope' }
  if (scopeFault) return { at: scopes, reason: scopeFault }
  if (!colon.text) return { at: after(lastPart), reason: `missing ": " after the ${lastName}` }
  if (strayGap) return { at: strayGap, reason: 'no space is allowed before the colon or the scope' }
  if (bang.text === '！') return { at: bang, reason: 'a full-width "！" in place of "!"' }
  if (colon.text === '：') return { at: colon, reason: 'a full-width colon "：" in place of ": "' }
  if (colon.text !== ':') return { at: colon, reason: `"${colon.text.slice(0, 5)}" in place of ":"` }
  if (!subject.text) return { at: after(colon), reason: 'missing a subject after the colon' }
  if (!gap.text) return { at: gap, reason: 'missing a space after the colon' }
  return { at: gap, reason: 'the colon takes exactly one plain space' }
}

function faultOfScope(written: string): string | undefined {
  const inner = written.slice(1, -1)
  if (!/[)）\]]$/.test(written)) return 'the scope is missing its ")"'
  if (!written.startsWith('(') || !written.endsWith(')')) return 'the scope belongs in plain round brackets'
  if (/[()]/.test(inner)) return 'the scope takes one pair of brackets; separate several with commas'
  if (!inner.trim()) return 'the scope is empty; name one or drop the brackets'
  return inner === inner.trim() ? undefined : 'the scope has a space at its edge'
}

function missingType(header: Span, pieces: Pieces, knownTypes: readonly string[]): HeaderFault {
  const sentence = pieces.colon.text && !pieces.type.text ? pieces.subject.text : header.text.trim()
  const [, bracketed = '', rest] = /^\[(\w+)\]:? +(.+)/.exec(sentence) ?? []
  const isType = knownTypes.includes(bracketed.toLowerCase())
  const [type, subject] = isType ? [bracketed, rest] : [knownTypes[0] ?? 'type', sentence]
  return {
    at: slice(header, 0, 0),
    reason: 'missing a type: start with "type: " or "type(scope): "',
    mended: sentence ? `${type}: ${subject}` : undefined,
    sentence: isType ? undefined : sentence,
    isGuess: true,
  }
}
