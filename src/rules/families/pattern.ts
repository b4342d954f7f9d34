import type { Message } from '../../message/message.ts'
import { after, type Span, slice } from '../../message/span.ts'
import { compilePattern } from '../../text/pattern.ts'
import { printable } from '../../text/printable.ts'
import { quoted } from '../../text/words.ts'
import type { FieldRequirement, NamedPattern, Pattern } from '../policy.ts'
import type { Condition, Rule } from '../rule.ts'

export function patternRule(part: 'header' | 'body'): Rule<Pattern> {
  return (message, { when, value }) => {
    const span = message[part]
    const complaint = mismatch(span?.text ?? '', value, when)
    return complaint ? [{ at: span ?? after(message.header), message: `the ${part} ${complaint}` }] : []
  }
}

/** A missing type, scope or subject passes: `scope-empty` and its like are for that. */
export function namedPatternRule({ part = 'message', require, forbid, message: wording }: NamedPattern): Rule {
  const [required, forbidden] = [require, forbid].map((pattern) => (pattern ? compilePattern(pattern) : undefined))
  const name = part === 'bodyAndFooters' ? 'body' : part
  return (message) => {
    const span = spanOf(message, part)
    if (!span) return []
    if (required && !required.test(span.text))
      return [{ at: span, message: wording ?? `the ${name} must match ${require}` }]
    const found = forbidden?.exec(span.text)
    const at = found && slice(span, found.index, found.index + found[0].length)
    return at ? [{ at, message: wording ?? `the ${name} must not match ${forbid}` }] : []
  }
}

function spanOf(message: Message, part: Required<NamedPattern>['part']): Span | undefined {
  if (part !== 'message' && part !== 'bodyAndFooters') return message[part]
  const whole = { text: message.raw.trimEnd(), start: 0 }
  return part === 'message' ? whole : slice(whole, /^[^\n]*\n?(?:\r?\n)?/.exec(whole.text)?.[0].length ?? 0)
}

export const authorEmailPattern: Rule<Pattern> = ({ header }, { when, value, commit: { author } }) => {
  const complaint = author && mismatch(author.email, value, when)
  return complaint ? [{ at: header, message: `the author's address ${quoted(author.email)} ${complaint}` }] : []
}

/** Checks the fields' `required` and `validation`, as the prompt does. */
export function fieldValid(fields: readonly FieldRequirement[]): Rule {
  return (message) =>
    fields.flatMap((field) => {
      const builtIn = field.name === 'scope' ? message.scope : field.name === 'message' ? message.subject : undefined
      const span = builtIn ?? message.fields.get(field.name)
      const complaint = fieldComplaint(field, span?.text ?? '')
      return complaint ? [{ at: span ?? after(message.header), message: complaint }] : []
    })
}

export function fieldComplaint({ name, required, validation }: FieldRequirement, value: string): string | undefined {
  if (!value.trim()) return required ? `${name} is required` : undefined
  const complaint = validation && mismatch(value, validation, 'always')
  return complaint ? `${name} ${quoted(value)} ${complaint}` : undefined
}

function mismatch(text: string, pattern: Pattern, when: Condition): string | undefined {
  const matches = compilePattern(pattern).test(text)
  return matches === (when === 'always') ? undefined : `must ${matches ? 'not ' : ''}match ${pattern}`
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const CONTROL = /\x1b\[[\d;]{0,30}[A-Za-z~]|[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f]/

/** Control characters come from pasted output or a stray arrow key, and `git log` prints them raw. */
export const noControlCharacters: Rule = ({ raw }) => {
  const first = CONTROL.exec(raw)
  if (!first) return []
  const all = [...raw.matchAll(new RegExp(CONTROL, 'g'))]
  const edits = all.map(({ 0: text, index }) => ({ at: { text, start: index }, text: '' }))
  const fix = { title: 'Remove the control characters', edits, isGuess: true }
  const message = `the message has the control character ${printable(first[0].charAt(0))}`
  return [{ at: { text: first[0], start: first.index }, message, fix }]
}
