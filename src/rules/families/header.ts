import { emojiFor } from '../../message/form/emoji.ts'
import { after, slice } from '../../message/span.ts'
import { findByName } from '../../text/words.ts'
import type { Policy } from '../policy.ts'
import { type Rule, replacing } from '../rule.ts'

export const headerFormat: Rule = ({ header, fault }) => {
  if (!fault) return []
  const fix =
    fault.mended && !fault.sentence ? replacing(header, fault.mended, 'Fix the header', fault.isGuess) : undefined
  return [{ at: fault.at, message: fault.reason, fix }]
}

export const headerTrim: Rule = ({ header }) => {
  const trimmed = header.text.trim()
  if (trimmed === header.text) return []
  const indent = header.text.length - header.text.trimStart().length
  const at = indent > 0 ? slice(header, 0, indent) : slice(header, trimmed.length)
  const message = `the header ${indent > 0 ? 'starts' : 'ends'} with a space`
  return [{ at, message, fix: replacing(header, trimmed, 'Trim the header') }]
}

export function fullStop(part: 'header' | 'subject' | 'body'): Rule<string> {
  return (message, { when, value: stop = '.' }) => {
    // commitlint looks at the end of the header. A template may put more after the subject, and then the subject counts.
    const span = part === 'subject' ? (message.fields.size > 0 && message.subject) || message.header : message[part]
    if (!span) return []
    const isSubject = part === 'subject'
    if (isSubject && span.text.length > 1 && span.text.indexOf(':') === span.text.length - 1) return []
    const hasStop = span.text.at(-1) === stop && !(isSubject && span.text.endsWith('...'))
    if (hasStop === (when === 'always')) return []
    const at = hasStop ? slice(span, -1) : after(span)
    if (!hasStop) {
      return [{ at, message: `the ${part} must end with "${stop}"`, fix: replacing(at, stop, `Add "${stop}"`) }]
    }
    // In `git add .` and `cd ..` the stop is a word of its own.
    const fix = replacing(at, '', `Remove the final "${stop}"`, /[\s./]/.test(span.text.at(-2) ?? ''))

    return [{ at, message: `the ${part} must not end with "${stop}"`, fix }]
  }
}

export function leadingEmoji(types: Policy['types']): Rule {
  return ({ header, type, fields }, { when }) => {
    const at = fields.get('emoji')
    if (Boolean(at) === (when === 'always')) return []
    if (at) return [{ at, message: 'no emoji is allowed before the type' }]
    const start = slice(header, 0, 0)
    const known = findByName(types, type?.text)
    const emoji = known && emojiFor(known)
    const fix = emoji ? replacing(start, `${emoji} `, "Add the type's emoji") : undefined
    return [{ at: start, message: 'an emoji or a :code: is required before the type', fix }]
  }
}

export const leadingTicket: Rule = ({ header, type, fields }, { when }) => {
  const at = fields.get('ticket')
  if (Boolean(at) === (when === 'always')) return []
  if (at) return [{ at, message: 'no ticket is allowed before the type' }]
  return [{ at: slice(type ?? header, 0, 0), message: 'a ticket is required before the type' }]
}
