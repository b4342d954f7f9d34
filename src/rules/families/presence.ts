import { emptyBrackets } from '../../message/header.ts'
import type { Message } from '../../message/message.ts'
import { after, type Span, slice } from '../../message/span.ts'
import { gitTrailers, lastParagraph } from '../../message/trailers.ts'
import type { Rule } from '../rule.ts'
import { headerFormat } from './header.ts'
import type { MessagePart } from './length.ts'

export function empty(part: Exclude<MessagePart, 'header'>): Rule {
  return (message, options) => {
    const span = message[part]
    if (options.when === 'always') {
      const brackets = part === 'scope' && !span ? emptyBrackets(message) : undefined
      const at = span ?? brackets
      return at ? [{ at, message: `the ${part} must be left out` }] : []
    }
    if (span) return []
    // commitlint reports any malformed header as an empty type and subject. Keep its rule id, but give the real cause.
    if (message.fault && !message.type && (part === 'type' || part === 'subject')) return headerFormat(message, options)
    return [{ at: placeOfMissing(message, part), message: `a ${part} is required` }]
  }
}

export const referencesEmpty =
  (example: () => string): Rule =>
  (message, { when }) => {
    const [first] = message.references()
    if (when === 'never')
      return first
        ? []
        : [{ at: endOfMessage(message), message: `an issue reference is required, such as ${example()}` }]
    const at = first && { text: first, start: Math.max(0, message.raw.indexOf(first)) }
    return at ? [{ at, message: 'issue references must be left out' }] : []
  }

export const signedOffBy = trailerRule((raw) => {
  const isNoise = (line: string) =>
    line.startsWith('#') || /^\(cherry picked from commit [\da-f]{7,64}\)$/i.test(line.trim())
  return lastParagraph(raw.split(/\r?\n/).filter((line) => !isNoise(line))).lines
}, 'a sign-off (git commit -s)')

export const trailerExists = trailerRule((raw) => [...gitTrailers(raw), ''], 'a trailer')

function trailerRule(linesOf: (raw: string) => string[], what: string): Rule<string> {
  return (message, { when, value = '' }) => {
    if (linesOf(message.raw).some((line) => line.startsWith(value)) === (when === 'always')) return []
    const verb = when === 'always' ? 'must' : 'must not'
    return [{ at: endOfMessage(message), message: `the last paragraph ${verb} have ${what} starting with "${value}"` }]
  }
}

function placeOfMissing(message: Message, part: MessagePart): Span {
  if (part === 'body' || part === 'footer') return endOfMessage(message)
  if (part === 'subject' && message.type) return after(message.header)
  return message.type ? after(message.type) : slice(message.header, 0, 0)
}

function endOfMessage({ raw }: Message): Span {
  return { text: '', start: raw.trimEnd().length }
}
