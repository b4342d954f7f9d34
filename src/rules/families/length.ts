import { linesOf, type Span, slice } from '../../message/span.ts'
import { wrappableLines } from '../../message/wrap.ts'
import { characterCount } from '../../text/words.ts'
import type { Finding, Fix, Rule } from '../rule.ts'

export type MessagePart = 'header' | 'type' | 'scope' | 'subject' | 'body' | 'footer'

const ADDRESS_AT_END = /<[^<>\s@]+@[^<>\s@]+>$/

export function maxLength(part: MessagePart): Rule<number> {
  return (message, { value: limit = 0 }) => {
    const span = message[part]
    return span && isLonger(span, limit) ? [tooLong(part, span, limit)] : []
  }
}

/** Counts UTF-16 units as commitlint does: counting an emoji as one would reject what commitlint accepts. */
export function minLength(part: MessagePart): Rule<number> {
  return (message, { value: minimum = 0 }) => {
    const span = message[part]
    if (!span || span.text.length >= minimum) return []
    return [{ at: span, message: `${part} has ${span.text.length} characters; the minimum is ${minimum}` }]
  }
}

export function maxLineLength(part: 'body' | 'footer'): Rule<number> {
  return (message, { value: limit = 0 }) => {
    const span = message[part]
    if (!span || span.text.length <= limit) return []
    const line = linesOf(span).find((candidate) => isLonger(candidate, limit) && !isExempt(candidate.text))
    if (!line) return []
    const fix = part === 'body' ? wrapFix(wrappableLines(span, { width: limit })) : undefined
    return [{ ...tooLong(`a ${part} line`, line, limit), fix }]
  }
}

/** Reports only the lines that its fix can wrap. */
export const bodyWrap: Rule<number> = ({ body }, { value: width = 100 }) => {
  const lines = body ? wrappableLines(body, { width }) : []
  return lines[0] ? [{ ...tooLong('a body line', lines[0].line, width), fix: wrapFix(lines) }] : []
}

function isLonger(span: Span, limit: number): boolean {
  return span.text.length > limit && characterCount(span.text) > limit
}

function isExempt(line: string): boolean {
  return /\bhttps?:\/\/\S/.test(line) || (/^[\w-]+:\s/.test(line) && ADDRESS_AT_END.test(line.trimEnd()))
}

function tooLong(what: string, span: Span, limit: number): Finding {
  const fitting = [...span.text.slice(0, limit * 2)].slice(0, limit).join('')
  const message = `${what} has ${characterCount(span.text)} characters; the limit is ${limit}`
  return { at: slice(span, fitting.length), message }
}

function wrapFix(lines: { line: Span; wrapped: string }[]): Fix | undefined {
  const edits = lines.map(({ line, wrapped }) => ({ at: line, text: wrapped }))
  return edits.length > 0 ? { title: 'Wrap the body', edits } : undefined
}
