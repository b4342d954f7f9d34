import { scopeEnding } from '../../message/loose-header.ts'
import { endOf } from '../../message/span.ts'
import type { Tools } from '../tools.ts'
import type { HeaderCursor } from './header-shape.ts'
import { type Offer, writtenAs } from './offer.ts'

/** Past this column no scope is looked for. */
const FURTHEST = 1000
// A scope may hold brackets of its own, as in `app/(auth)`, and the cursor may be inside those.
const UNCLOSED = /^(?:[^():]|\([^():]*\))*(?:\([^():]*)?$/
const SCOPES = /^(?:[^\s():!]|(?<=,) |\([^\s():]*\)?)*/

interface ScopeList {
  type?: string
  start: number
  end: number
}

/** The scope under the cursor. In a list it is one among the commas, and those that are there are not offered again. */
export async function scopeOffer(place: HeaderCursor, tools: Tools): Promise<Offer | undefined> {
  const { text, cursor, shape } = place
  const list = parsedList(place) ?? openList(place, tools)
  if (!list) return undefined
  const earlier = text.slice(list.start, cursor).split(',')
  const later = text.slice(cursor, list.end).split(',')
  const from = cursor - (earlier.pop()?.trimStart().length ?? 0)
  const to = cursor + (later.shift()?.length ?? 0)
  const others = new Set([...earlier, ...later].map((scope) => scope.trim()))
  const entries = (await tools.suggest({ slot: 'scope', type: list.type })).filter(({ value }) =>
    value.split(',').every((scope) => !others.has(scope.trim())),
  )
  if (later.length > 0 || !shape.scope) return { from, to, entries }

  const { close } = shape.scope
  const rest = text.slice(to)
  if (close.startsWith('): ')) {
    const { ending, bang } = scopeEnding(rest)
    const written = ending.length === rest.length ? close.slice(1) : ': '
    return { from, to: to + ending.length, entries: writtenAs(entries, (scope) => `${scope})${bang}${written}`) }
  }
  if (!close.startsWith(rest.trimEnd())) return { from, to, entries }
  return { from, to: text.length, entries: writtenAs(entries, (scope) => scope + close) }
}

function parsedList({ message, cursor }: HeaderCursor): ScopeList | undefined {
  const scope = message?.scope
  if (!scope || cursor < scope.start || cursor > endOf(scope)) return undefined
  return { type: message.type?.text, start: scope.start, end: endOf(scope) }
}

/** In a header that does not parse yet, the scopes start after a type and the format's opening bracket. */
function openList({ text, cursor, shape, takesPrefix }: HeaderCursor, { authoring }: Tools): ScopeList | undefined {
  if (!shape.scope || cursor > FURTHEST) return undefined
  const { open, close } = shape.scope
  const before = text.slice(0, cursor)
  const known = authoring.config.types.map(({ name }) => name).filter((name) => before.includes(name + open))
  const type = known.sort((a, b) => b.length - a.length)[0] ?? /[^\s():]*$/.exec(before.split(open)[0] ?? '')?.[0]
  const at = type ? before.indexOf(type + open) : -1
  if (!type || at === -1 || (!takesPrefix && before.slice(0, at).includes(': '))) return undefined

  const start = at + type.length + open.length
  const closer = close.charAt(0)
  const isClosed = closer === ')' ? !UNCLOSED.test(before.slice(start)) : before.includes(closer, start)
  if (isClosed) return undefined
  const [scopes = ''] = SCOPES.exec(text.slice(start, start + FURTHEST)) ?? []
  const length = closer === ')' ? scopes.length : (scopes.split(closer)[0]?.length ?? 0)
  return { type, start, end: Math.max(cursor, start + length) }
}
