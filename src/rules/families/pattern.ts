import { after } from '../../message/span.ts'
import { compilePattern } from '../../text/pattern.ts'
import { quoted } from '../../text/words.ts'
import type { FieldRequirement, Pattern } from '../policy.ts'
import type { Condition, Rule } from '../rule.ts'

export function patternRule(part: 'header' | 'body'): Rule<Pattern> {
  return (message, { when, value }) => {
    const span = message[part]
    const complaint = mismatch(span?.text ?? '', value, when)
    return complaint ? [{ at: span ?? after(message.header), message: `the ${part} ${complaint}` }] : []
  }
}

export const authorEmailPattern: Rule<Pattern> = ({ header }, { when, value, commit: { author } }) => {
  const complaint = author && mismatch(author.email, value, when)
  return complaint ? [{ at: header, message: `the author's address ${quoted(author.email)} ${complaint}` }] : []
}

/** Holds a message to the same `required` and `validation` as the prompt holds its answers. */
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
