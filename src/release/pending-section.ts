import { firstLine } from '../text/words.ts'
import { splitAt } from './markdown.ts'
import type { Section } from './notes.ts'

/** The texts that we would write for a commit, by its short id. None if Git no longer has it. */
export type AsGenerated = (id: string) => string[]

const ID_AT_END = / \(\[?([\da-f]{7})(?:\]\(\S+\))?\)$/m
const OWN_HEADING = /^#+ +(?:\[[^\]]*\](?:\(\S*\))?|\S+)(?: - \d{4}-\d\d-\d\d)?/

/** Brings the unreleased part of a changelog up to date. Only an outdated entry that nobody has edited is dropped. */
export function updatedSection(oldSections: string[], section: Section, asGenerated: AsGenerated): string {
  const items = section.groups.flatMap((group) => group.items)
  const currentIds = new Set(items.map(({ id }) => id))
  const withoutId = (text: string) => text.replace(ID_AT_END, '')
  const currentTexts = new Set(items.map(({ text }) => withoutId(text)))
  const isOutdated = (block: string) => {
    const id = ID_AT_END.exec(firstLine(block))?.[1]
    // After a rebase the same entry has a new id, and a fresh clone lacks the old commit.
    return id && !currentIds.has(id) && (currentTexts.has(withoutId(block)) || asGenerated(id).includes(block))
  }

  const intros: string[] = []
  const bodies = new Map(section.groups.map(({ heading }) => [heading, '']))
  for (const old of oldSections) {
    const [intro = '', ...groups] = splitAt(old.slice(firstLine(old).length), (line) => line.startsWith('### '))
    intros.push(intro.replace('\nNo notable changes.\n', '').trim())
    for (const group of groups) {
      const heading = firstLine(group)
      const blocks = splitAt(group.slice(heading.length), (line) => /^\S/.test(line))
      const kept = blocks.filter((block) => !isOutdated(block.trimEnd()))
      bodies.set(heading, joined([bodies.get(heading), kept.join('').trim()]))
    }
  }
  for (const group of section.groups) {
    const kept = bodies.get(group.heading) ?? ''
    const added = group.items.filter(({ id }) => !kept.includes(id)).map(({ text }) => text)
    bodies.set(group.heading, joined([added.join('\n'), kept], kept.startsWith('- ') ? '\n' : '\n\n'))
  }
  const remarks = oldSections.map((old) => firstLine(old).replace(OWN_HEADING, '')).join('')
  return `${joined([section.heading + remarks, ...intros, ...[...bodies].flatMap(([heading, body]) => (body ? [heading, body] : []))])}\n`
}

function joined(pieces: (string | undefined)[], separator = '\n\n'): string {
  return pieces.filter(Boolean).join(separator)
}
