import { firstLine } from '../../text/words.ts'
import { splitAt } from './markdown.ts'
import type { Section } from './section.ts'

/** The texts that we would write for these commits, by their short ids. None for one that Git no longer has. */
export type AsGenerated = (ids: readonly string[]) => Set<string>

const ID_AT_END = / \(\[?([\da-f]{7})(?:\]\(\S+\))?\)$/m
const DATE_TO_COME = String.raw`(?:[\dy]{4}-[\dmx?]{2}-[\ddx?]{2}|unreleased|ReleaseDate|TB[AD])`
const OWN_HEADING = new RegExp(
  String.raw`^#+ +(?:\[[^\]]*\](?:\(\S*\))?|(?:next |upcoming )?\S+)(?: - ${DATE_TO_COME}| \(${DATE_TO_COME}\))?`,
  'i',
)
const LINK_DEFINITION = /^\[[^\]]+\]: /

/** The short form of each commit id in a text. */
export function idsIn(text: string): Set<string> {
  return new Set(text.match(/\b[\da-f]{7}(?=[\da-f]{0,57}\b)/g))
}

/** Brings the unreleased part of a changelog up to date. Only an outdated entry that nobody has edited is dropped. */
export function updatedSection(pending: string[], section: Section, asGenerated: AsGenerated): string {
  const pieces = pending.map((text) => withLinksApart(withPlainHeading(text)))
  const oldSections = pieces.map(({ body }) => body)
  const items = section.groups.flatMap((group) => group.items)
  const currentIds = new Set(items.map(({ id }) => id))
  const withoutId = (text: string) => text.replace(ID_AT_END, '')
  const currentTexts = new Set(items.map(({ text }) => withoutId(text)))
  const goneId = (line: string) => {
    const id = ID_AT_END.exec(line)?.[1]
    return id && !currentIds.has(id) ? id : undefined
  }
  const generated = asGenerated(oldSections.flatMap((old) => old.split('\n').flatMap((line) => goneId(line) ?? [])))
  // After a rebase the same entry has a new id, and a fresh clone lacks the old commit.
  const isOutdated = (block: string) =>
    goneId(firstLine(block)) && (currentTexts.has(withoutId(block)) || generated.has(block))

  const intros: string[] = []
  const bodies = new Map(section.groups.map(({ heading }) => [heading, '']))
  for (const old of oldSections) {
    const [intro = '', ...groups] = splitAt(old.slice(firstLine(old).length), (line) => line.startsWith('### '))
    intros.push(intro.replace('\nNo notable changes.\n', '').trim())
    for (const group of groups) {
      const heading = firstLine(group)
      const blocks = splitAt(group.slice(heading.length), (line) => /^\S/.test(line))
      const kept = blocks.filter((block) => !isOutdated(block.trimEnd()))
      const [before, text] = [bodies.get(heading), kept.join('').trim()]
      bodies.set(heading, before && text ? `${before}\n\n${text}` : before || text)
    }
  }
  for (const group of section.groups) {
    const kept = bodies.get(group.heading) ?? ''
    const keptIds = idsIn(kept)
    const added = group.items.filter(({ id }) => !keptIds.has(id)).map(({ text }) => text)
    bodies.set(group.heading, joined([added.join('\n'), kept], kept.startsWith('- ') ? '\n' : '\n\n'))
  }
  const remarks = oldSections.map((old) => firstLine(old).replace(OWN_HEADING, '')).join('')
  const groups = [...bodies].flatMap(([heading, body]) => (body ? [heading, body] : []))
  return `${joined([section.heading + remarks, ...intros, ...groups, ...pieces.map(({ links }) => links)])}\n`
}

/** Before the first release, the definitions of links at the foot of the file lie in the unreleased section. */
function withLinksApart(section: string): { body: string; links: string } {
  const lines = section.split('\n')
  const end = lines.findLastIndex((line) => line && !LINK_DEFINITION.test(line)) + 1
  return { body: `${lines.slice(0, end).join('\n')}\n`, links: lines.slice(end).join('\n').trim() }
}

/** Takes away an anchor, an overline and an underline, so that the first line is the heading. */
function withPlainHeading(section: string): string {
  const text = section.replace(/^(?:<a .*\n+|[=~^-]{3,}\n)/, '')
  return text.startsWith('#') ? text : `## ${text.replace(/^(.*)\n[=~^-]{3,} *$/my, '$1')}`
}

function joined(pieces: (string | undefined)[], separator = '\n\n'): string {
  return pieces.filter(Boolean).join(separator)
}
