import type { Suggestion } from '../../config/provider.ts'
import { endOf } from '../../message/span.ts'
import type { Tools } from '../tools.ts'
import type { HeaderCursor } from './header-shape.ts'
import { shapeOf } from './header-shape.ts'
import type { Offer } from './offer.ts'

const LONGEST_PREFIX = 200

/** The types, each with the text that the format puts around it and that is still missing: its emoji, the ticket, the colon. */
export async function typeOffers(place: HeaderCursor, tools: Tools): Promise<Offer[]> {
  const types = await tools.suggest({ slot: 'type' })
  const offers = await Promise.all(types.map((type) => offerOf(type, place, tools)))
  return [...offers.flatMap((offer) => offer ?? []), ...(await withScopes(types, place, tools))]
}

async function offerOf(type: Suggestion, place: HeaderCursor, { authoring }: Tools): Promise<Offer | undefined> {
  const { text, cursor, wordStart, wordEnd, message } = place
  const written = message?.type
  if (written) {
    const isOnType = cursor >= written.start && cursor <= endOf(written)
    return isOnType ? { from: written.start, to: endOf(written), entries: [type] } : undefined
  }
  const { prefix, tail } = await shapeOf(authoring, type.value)
  const opening = prefix + type.value
  // What is typed may be more than a word, as `:spar` and `✨ fe` are.
  const isBegun = wordStart > 0 && opening.startsWith(text.slice(0, cursor))
  const isFirst = isBegun || !text.slice(0, wordStart).trim()
  if (!isFirst && !followsPrefix(place, authoring.config.types)) return undefined

  const next = text.charAt(wordEnd)
  const hasSeparator = next !== '' && next !== ' ' && `(!:${tail.charAt(0)}`.includes(next)
  // Before a sentence, the type is put in front of its first word.
  const to = !hasSeparator && wordStart === cursor ? cursor : wordEnd
  const ending = !hasSeparator ? (text[to] === ' ' ? tail.trimEnd() : tail) : ''
  const entry = { ...type, text: (isFirst ? opening : type.value) + ending, ...(isBegun && { filterText: opening }) }
  return { from: isBegun ? 0 : wordStart, to, entries: [entry] }
}

function followsPrefix(
  { text, wordStart, shape, takesPrefix }: HeaderCursor,
  types: readonly { name: string }[],
): boolean {
  if (!takesPrefix || wordStart > LONGEST_PREFIX) return false
  const before = text.slice(0, wordStart)
  const words = new Set(before.replace(/(?<!\S):\w+:/g, '').split(/[\s():![\]]/))
  const endsAsPrefix = before.endsWith(' ') || before.at(-1) === shape.prefix.at(-1)
  return endsAsPrefix && !types.some(({ name }) => words.has(name))
}

/** A type that is typed in full is offered with each scope too, as in `fix(api)`. */
async function withScopes(types: Suggestion[], place: HeaderCursor, tools: Tools): Promise<Offer[]> {
  const { text, wordStart, wordEnd, shape } = place
  const typed = text.slice(wordStart, wordEnd)
  const type = types.find(({ value }) => value === typed)
  const offer = type && text[wordEnd] !== '(' && shape.tail.startsWith(':') && (await offerOf(type, place, tools))
  if (!offer || shape.scope?.open !== '(') return []
  const { text: written = typed } = offer.entries[0] ?? {}
  const end = written.lastIndexOf(typed) + typed.length
  const entries = (await tools.suggest({ slot: 'scope', type: typed })).map(({ value, description }) => ({
    value: `${typed}(${value})`,
    description,
    text: `${written.slice(0, end)}(${value})${written.slice(end)}`,
    filterText: offer.from < wordStart ? `${written.slice(0, end)}(${value})` : undefined,
  }))
  return [{ ...offer, entries }]
}
