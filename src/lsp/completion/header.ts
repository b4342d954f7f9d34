import { endOf } from '../../message/span.ts'
import { findByName } from '../../text/words.ts'
import type { Tools } from '../tools.ts'
import { type HeaderCursor, headerCursor, isSettled, MARK, markedHeader, shapeOf } from './header-shape.ts'
import type { CompletionOptions, Offer } from './offer.ts'
import { scopeOffer } from './scope.ts'
import { typeOffers } from './type.ts'

/** What can be written at the cursor in a header, in the config's header format. */
export async function inHeader(
  text: string,
  cursor: number,
  tools: Tools,
  options: CompletionOptions,
): Promise<Offer[]> {
  const place = await headerCursor(text, cursor, tools)
  const subject = subjectAt(place, tools)
  if (subject) {
    const { type, scope, from, to } = subject
    return options.isTriggered ? [] : [{ from, to, entries: await tools.suggest({ slot: 'subject', type, scope }) }]
  }
  const scopes = await scopeOffer(place, tools)
  if (scopes) return [scopes]
  const isBare = text.trim() === text.slice(place.wordStart, place.wordEnd)
  return [
    ...(await typeOffers(place, tools)),
    ...(options.takesSnippets && isBare ? await headerSnippet(place, tools) : []),
  ]
}

function subjectAt({ text, cursor, message, takesPrefix }: HeaderCursor, { authoring: { config, composer } }: Tools) {
  // A header that lacks only its subject is parsed with a dummy one, in each case, as a pattern may require either.
  const finished = () =>
    ['x', 'X']
      .map((subject) => composer.linter.read(text + subject))
      .find((read) => read.subject?.start === text.length && isSettled(read, takesPrefix, config.types))
  const { type, scope, subject } = (message?.subject ? message : text.endsWith(' ') ? finished() : undefined) ?? {}
  if (!subject || cursor < subject.start) return undefined
  const emoji = findByName(config.types, type?.text)?.emoji
  const from = subject.start + (emoji && subject.text.startsWith(`${emoji} `) ? emoji.length + 1 : 0)
  return {
    type: type?.text,
    scope: scope?.text,
    from: Math.min(from, cursor),
    to: Math.max(cursor, Math.min(endOf(subject), text.length)),
  }
}

/** A snippet for the whole header, with a tab stop for each part. There is none if the text around the type depends on the type. */
async function headerSnippet(
  { text, cursor, wordStart, wordEnd }: HeaderCursor,
  { authoring, suggest }: Tools,
): Promise<Offer[]> {
  const types = (await suggest({ slot: 'type' })).map(({ value }) => value)
  const shapes = await Promise.all(types.map(async (type) => JSON.stringify(await shapeOf(authoring, type))))
  if (new Set(shapes).size > 1 || authoring.config.hasOpaqueHeader) return []
  const header = await markedHeader(authoring, { type: MARK.type, scope: authoring.blank.scope || MARK.scope })
  const names = new Map<string, string>(Object.entries(MARK).map(([name, mark]) => [mark, name === 'gap' ? '…' : name]))
  const choices = `|${types.map((type) => type.replace(/[\\,|]/g, '\\$&')).join(',')}|`
  const stops = new Map<string, number>()
  const snippet = header.replace(/[\\$}\ue001-\ue004]/g, (char, at) => {
    if (!names.has(char)) return `\\${char}`
    // A part that the format repeats is typed once.
    const part = char === MARK.gap ? char + at : char
    stops.set(part, stops.get(part) ?? stops.size + 1)
    return `\${${stops.get(part)}${char === MARK.type ? choices : `:${names.get(char)}`}}`
  })
  const value = header.replace(/[\ue001-\ue004]/g, (mark) => names.get(mark) ?? '')
  const entry = {
    value,
    description: 'The whole header',
    text: snippet,
    filterText: text.slice(wordStart, cursor) || value,
  }
  return [{ from: wordStart, to: wordEnd, entries: [entry], isSnippet: true }]
}
