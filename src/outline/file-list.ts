import { firstLine } from '../text/words.ts'

const ENTRY_START = /^(?=- (?:`[^`\n]+`|``+ .+ ``+):)/m
const LABEL = /^- (?:`[^`\n]+`|``+ .+ ``+):/

const labelOf = (entry: string) => LABEL.exec(entry)?.[0] ?? ''

/**
 * Brings an outline's list of files up to date with the staged ones. An entry with a note always stays, and one that
 * was deleted from the list is not put back. `listed` is the list as it was generated, if that is known.
 */
export function refreshFileList(text: string, listed: string[] | undefined, staged: string[]): string {
  const [lead = '', ...entries] = text.split(ENTRY_START)
  if (entries.length === 0) return text
  // What follows the last entry, after a blank line and with no indent, is a paragraph of its own.
  const [last = '', ...tail] = (entries.pop() ?? '').split(/(?<=\n[ \t]*\n)(?=\S)/)
  entries.push(last)

  const generated = new Set(listed?.map(labelOf))
  const present = new Set(entries.map(labelOf))
  const current = new Map(staged.map((entry) => [labelOf(entry), entry]))
  const added = [...current].flatMap(([label, entry]) => (present.has(label) || generated.has(label) ? [] : entry))
  const kept = entries.flatMap((entry) => {
    const label = labelOf(entry)
    const isBare = /^(?: deleted)?\s*$/.test(entry.slice(label.length))
    if (!isBare || (listed && !generated.has(label))) return entry
    const now = current.get(label)
    return now === undefined ? [] : firstLine(now) === firstLine(entry) ? entry : now
  })
  return [lead, ...added, ...kept, ...tail].join('')
}

/** The files that were listed as staged and are no longer, but still have their entry. */
export function leftOverFiles(text: string, listed: string[], staged: string[]): string[] {
  const [present, current] = [text.split(ENTRY_START), staged].map((entries) => new Set(entries.map(labelOf)))
  return listed.map(labelOf).flatMap((label) => (present?.has(label) && !current?.has(label) ? label.slice(2, -1) : []))
}
