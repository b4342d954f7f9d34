import { fieldTexts, type Message } from './message.ts'

/** A message as plain data: the output of `cc-hooks parse` and of the library's `parse`. */
export interface ParsedMessage {
  type: string | null
  scope: string | null
  breaking: boolean
  subject: string | null
  body: string | null
  footers: { token: string; value: string }[]
  references: string[]
  /** Only under a template: what its other variables matched. */
  fields?: Record<string, string>
  /** Only for a header that does not parse: the cause. */
  error?: string
}

export function toPlain(message: Message): ParsedMessage {
  return {
    type: message.type?.text ?? null,
    scope: message.scope?.text ?? null,
    breaking: message.breaking,
    subject: message.subject?.text ?? null,
    body: message.body?.text ?? null,
    footers: message.footers.map(({ token, value }) => ({ token: token.text, value: value.text })),
    references: message.references(),
    ...(message.fields.size > 0 && { fields: fieldTexts(message) }),
    ...(message.fault && { error: message.fault.reason }),
  }
}
