import type { Request } from '../../suggest/suggester.ts'
import { findByName, firstLine } from '../../text/words.ts'
import type { MessageDocument } from '../message-document.ts'
import type { Tools } from '../tools.ts'
import { type CompletionOptions, type Offer, writtenAs } from './offer.ts'

type Context = Pick<Request, 'type' | 'scope' | 'subject'>

/** What can be written on a line from the third on: a footer's value, or else a footer's token or a body. */
export async function belowHeader(
  text: string,
  cursor: number,
  document: MessageDocument,
  tools: Tools,
  { isTriggered }: CompletionOptions,
): Promise<Offer[]> {
  if (isTriggered && !findByName(tools.authoring.config.footers, text.split(':')[0])) return []
  const { type, scope, subject } = tools.authoring.composer.linter.read(firstLine(document.text))
  const context = { type: type?.text, scope: scope?.text, subject: subject?.text }
  const values = await valueOffer(text, cursor, context, tools)
  if (values) return [values]
  const bodies = cursor < text.trimEnd().length ? [] : await tools.suggest({ ...context, slot: 'body' })
  return [await tokenOffer(text, cursor, context, tools), { from: 0, to: text.length, entries: bodies }].flatMap(
    (offer) => offer ?? [],
  )
}

async function valueOffer(
  text: string,
  cursor: number,
  context: Context,
  { suggest }: Tools,
): Promise<Offer | undefined> {
  const [lead, token] = /^([\w-]+|BREAKING CHANGE): ?/.exec(text.slice(0, cursor)) ?? []
  if (!lead) return undefined
  const values = await suggest({ ...context, slot: 'footerValue', token })
  // After a comma, another value is added to the list.
  const from = /^.*, ?/.exec(text.slice(0, cursor))?.[0].length ?? lead.length
  return {
    from,
    to: text.length,
    entries: writtenAs(values, (value) => (text[from - 1] === ' ' ? value : ` ${value}`)),
  }
}

async function tokenOffer(
  text: string,
  cursor: number,
  context: Context,
  { suggest }: Tools,
): Promise<Offer | undefined> {
  const [start = ''] = /^(?:BREAKING [A-Z]*|[\w-]*)(?:: ?)?/.exec(text) ?? []
  if (cursor > start.length || (start.length < text.trimEnd().length && !start.includes(':'))) return undefined
  const tokens = await suggest({ ...context, slot: 'footerToken' })
  return { from: 0, to: start.length, entries: writtenAs(tokens, (token) => `${token}: `) }
}
