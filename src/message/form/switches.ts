import { readHeader } from '../header.ts'
import { slice } from '../span.ts'
import type { Template } from '../template/tree.ts'
import {
  CONVENTIONAL,
  type HeaderForm,
  type HeaderReading,
  literal,
  optional,
  variable,
  writtenTemplate,
} from './form.ts'
import { type PrefixKinds, splitPrefix, ticketShape } from './prefix.ts'

const TICKET_STYLES = { plain: ['', ' '], brackets: ['[', '] '], colon: ['', ': '] } as const
export type TicketStyle = keyof typeof TICKET_STYLES

const ticketNode = (style: TicketStyle) => optional(TICKET_STYLES[style][0], 'ticket', TICKET_STYLES[style][1])

/** The conventional header after an emoji or a ticket. It is read without them too: rules say what is required. */
export function prefixForm(kinds: PrefixKinds): HeaderForm {
  return {
    read(header, knownTypes) {
      const { fields, rest } = splitPrefix(header, kinds, knownTypes)
      const { fault, ...parts } = readHeader(rest, knownTypes)
      const mended = fault?.mended && slice(header, 0, rest.start - header.start).text + fault.mended
      return { ...parts, fields, fault: fault && { ...fault, mended } }
    },
  }
}

export function prefixTemplate({ emoji, ticket }: PrefixKinds, style: TicketStyle = 'plain'): Template {
  const nodes = [emoji ? optional('', 'emoji', ' ') : [], ticket ? ticketNode(style) : [], CONVENTIONAL].flat()
  const fields = new Map<string, RegExp | undefined>()
  if (emoji) fields.set('emoji', undefined)
  if (ticket) fields.set('ticket', ticket)
  return writtenTemplate(nodes, fields, ticket && 'ticket')
}

/** Used when the config does not define the format. Text after an emoji or a ticket counts at least as a subject. */
export const LOOSE_FORM: HeaderForm = {
  read(header, knownTypes): HeaderReading {
    const { fields, rest } = splitPrefix(header, { emoji: true, ticket: ticketShape() }, knownTypes)
    const parts = readHeader(rest, knownTypes)
    return parts.fault && fields.size > 0 && rest.text ? { subject: rest, fields } : { ...parts, fields }
  },
}

/** For rules that forbid a type. */
export function sentenceTemplate(): Template {
  return { ...writtenTemplate([variable('message')], new Map()), isDerived: true }
}

/** The forms that plugins commonly ask for. A plugin's rule is code, so only trying them tells which it accepts. */
export function ticketTemplates(): Template[] {
  const [type, subject] = [variable('commit_type'), variable('message')]
  return [
    [ticketNode('plain'), ...CONVENTIONAL],
    [ticketNode('brackets'), ...CONVENTIONAL],
    [ticketNode('colon'), subject],
    [ticketNode('colon'), ...CONVENTIONAL],
    [optional('', 'ticket', '/'), type, literal(': '), subject],
    [ticketNode('brackets'), subject],
    [ticketNode('plain'), subject],
  ].map((nodes) => ({ ...writtenTemplate(nodes, new Map([['ticket', ticketShape()]]), 'ticket'), isDerived: true }))
}
