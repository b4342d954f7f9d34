import { type Span, slice } from '../span.ts'
import type { Template } from '../template/tree.ts'
import { unusualTypeAt } from '../type-names.ts'
import { emojiAt } from './emoji.ts'

/** What may come before the type. */
export interface PrefixKinds {
  emoji?: boolean
  /** Matches a whole ticket. */
  ticket?: RegExp
}

const ONE_TICKET = String.raw`(?:[A-Z][A-Z\d_]*-\d+|#\d+)`
// Git stores a header that starts with "#" only if it is indented.
const TICKET_PLACE =
  /^(?:\[([^[\]]{1,100})\]:? ?|(?: (?=#))?((?:[^\s:/,]{1,50}, ?){0,9}[^\s:/,]{1,50})(?::? |\/))(?=\S)/

/** Matches `AB-12`, `#12`, a list of those, and what the config's own pattern finds. */
export function ticketShape(own?: RegExp): RegExp {
  return new RegExp(`^(?:${ONE_TICKET}(?:, ?${ONE_TICKET})*${own ? `|${own.source}` : ''})$`, own?.flags)
}

/** Takes an emoji and a ticket, in either order, off the front of a header. */
export function splitPrefix(header: Span, kinds: PrefixKinds, knownTypes: readonly string[]) {
  const fields = new Map<string, Span>()
  let rest = header
  const take = (name: string, value: string, length: number) => {
    const offset = rest.text.indexOf(value)
    fields.set(name, slice(rest, offset, offset + value.length))
    rest = slice(rest, length)
  }
  while (!unusualTypeAt(rest.text, knownTypes)) {
    const emoji = kinds.emoji && !fields.has('emoji') && emojiAt(rest.text)
    const [place = '', inBrackets, bare] = (!fields.has('ticket') && kinds.ticket && TICKET_PLACE.exec(rest.text)) || []
    const ticket = inBrackets ?? bare
    if (emoji) take('emoji', emoji, emoji.length + Number(rest.text[emoji.length] === ' '))
    else if (ticket && kinds.ticket?.test(ticket) && !knownTypes.includes(ticket)) take('ticket', ticket, place.length)
    else break
  }
  return { fields, rest }
}

/** The variable that takes a ticket, and the ticket as it goes there: `12` after a written `#` or `AB-`. */
export function placeTicket(
  ticket: string | undefined,
  template?: Template,
): [name: string, value: string] | undefined {
  const name = template?.hints.ticketIn
  if (!ticket || !name) return undefined
  const [, key = '', number = ticket] = /^(.*?)(\d+)$/.exec(ticket) ?? []
  const isKeyWritten =
    key === '#' || template.source.toUpperCase().includes(`${key.toUpperCase()}{${name.toUpperCase()}}`)
  const spellings = [ticket, ticket.toUpperCase(), ticket.toLowerCase()]
  const value = (isKeyWritten ? [number, ...spellings] : spellings).find((text) =>
    template.fields.get(name)?.test(text),
  )
  return value ? [name, value] : undefined
}
