import { type Entry, entryHeader, highestRank, type Omission, rankOf, typeOf } from '../entry.ts'
import { type BodyLine, proseOf } from './body-lines.ts'
import { breakingNotes } from './breaking-notes.ts'
import { headerEntry, type Reader } from './header-entry.ts'
import { titleKey } from './host-message.ts'
import { type SquashList, splitSquash } from './squash-list.ts'
import { revertedTitle } from './undo.ts'

interface Parts {
  id: string
  title: string
  own?: Entry
  lines: BodyLine[]
  hasRequest: boolean
}

/** Adds what the body says: breaking notes, and the commits that were squashed. */
export function withBody({ id, title, own, lines, hasRequest }: Parts, reader: Reader) {
  const { config } = reader
  const changeIn = (text: string) => {
    const entry = headerEntry(id, text, reader)
    return entry && typeOf(entry.type, config) ? entry : undefined
  }
  const { lead, items } = splitSquash(lines, hasRequest, (line) => changeIn(line) !== undefined)
  const fallback: Entry = {
    commit: id,
    type: '',
    scope: null,
    subject: title,
    breaking: false,
    notes: [],
    references: [],
  }
  const whole = own ?? fallback
  const bySubject = new Map(own ? [[titleKey(own.subject), own]] : [])
  const leftOut: Omission[] = []
  const unread: Entry[] = []

  for (const { header, lines: itsLines } of [{ header: '', lines: lead }, ...withoutReverted(items)]) {
    const item = header ? changeIn(`${header}\n${proseOf(itsLines)}`) : undefined
    const { notes, passedOver } = breakingNotes(itsLines, config)
    for (const line of passedOver) leftOut.push({ commit: id, ...line })
    let owner = whole
    if (item && config.release.squashLists) {
      owner = bySubject.get(titleKey(item.subject)) ?? item
      bySubject.set(titleKey(item.subject), owner)
      if (rankOf(item.level) > rankOf(owner.level))
        Object.assign(owner, { type: item.type, breaking: item.breaking, level: item.level })
    } else if (item) unread.push(item)
    if (notes.length > 0) Object.assign(owner, { breaking: true, level: 'major' })
    for (const note of notes) if (note) owner.notes.push(note)
  }

  // A breaking note counts even under a header that does not parse.
  const entries = [...(fallback.breaking ? [fallback] : []), ...bySubject.values()]
  for (const entry of entries) entry.notes = [...new Set(entry.notes)]
  const rank = highestRank(entries)
  for (const item of unread)
    if (rankOf(item.level) > rank) leftOut.push({ commit: id, text: entryHeader(item), reason: 'squashed' })
  return { entries, leftOut: leftOut.filter(({ reason }) => reason !== 'misspelt' || rank < rankOf('major')), lead }
}

/** Drops each squashed commit together with its revert. */
function withoutReverted(items: SquashList['items']): SquashList['items'] {
  const byHeader = new Map(items.map((item) => [item.header, item]))
  const cancelled = new Set<unknown>()
  // A revert's header is longer than the one that it quotes, so this takes a reverted revert first.
  for (const item of items.toSorted((a, b) => b.header.length - a.header.length)) {
    const target = byHeader.get(revertedTitle(item.header) ?? '\n')
    if (target && !cancelled.has(item)) cancelled.add(item).add(target)
  }
  return items.filter((item) => !cancelled.has(item))
}
