import { firstLine } from '../../text/words.ts'
import { splitAt } from './markdown.ts'
import { NOTHING_NOTABLE, type Section } from './section.ts'
import { BREAKING } from './style.ts'

/** The texts that we would write for these commits, by their short ids. None for one that Git no longer has. */
export type AsGenerated = (ids: readonly string[]) => Set<string>

const ID_AT_END = / \(\[?([\da-f]{7})(?:\]\(\S+\))?\)$/m
const DATE_TO_COME = String.raw`(?:[\dy]{4}-[\dmx?]{2}-[\ddx?]{2}|unreleased|ReleaseDate|TB[AD])`
const OWN_HEADING = new RegExp(
  String.raw`^#+ +(?:\[[^\]]*\](?:\(\S*\)|\[[^\]]*\])?|(?:next |upcoming )?\S+)(?: - ${DATE_TO_COME}| \(${DATE_TO_COME}\))?`,
  'i',
)

/** The short form of each commit id in a text. */
export function idsIn(text: string): Set<string> {
  return new Set(text.match(/\b[\da-f]{7}(?=[\da-f]{0,57}\b)/g))
}

/** The heading that opens a part, without a remark after it. */
export function ownHeading(part: string): string | undefined {
  return OWN_HEADING.exec(part)?.[0]
}

/** Brings the unreleased part of a changelog up to date. Only an outdated entry that nobody has edited is dropped. */
export function updatedSection(pending: string[], section: Section, asGenerated: AsGenerated): string {
  // A main heading that is not known for a release, such as "Older versions", still ends the section.
  const parts = pending.map((text) => splitAt(withPlainHeading(text), (line) => /^##? /.test(line)).filter(Boolean))
  const oldSections = parts.map(([own = '']) => own)
  const rest = parts
    .flatMap((pieces) => pieces.slice(1))
    .join('')
    .trim()
  const isOutdated = outdatedTest(oldSections, section, asGenerated)
  const intros: string[] = []
  /** By `headingKey`. A heading that is there keeps its spelling. */
  const groups = new Map(section.groups.map(({ heading }) => [headingKey(heading), { heading, body: '' }]))
  for (const old of oldSections) {
    const [intro = '', ...oldGroups] = splitAt(old.slice(firstLine(old).length), (line) => line.startsWith('### '))
    intros.push(intro.replace(`\n${NOTHING_NOTABLE}\n`, '').trim())
    for (const group of oldGroups) {
      const heading = firstLine(group)
      const blocks = splitAt(group.slice(heading.length), (line) => /^\S/.test(line))
      const kept = blocks.filter((block) => !isOutdated(block.trimEnd())).join('')
      groups.set(headingKey(heading), { heading, body: joined([groups.get(headingKey(heading))?.body, kept.trim()]) })
    }
  }
  // An entry may have been moved under another heading. A breaking change is listed in its own group as well.
  const breaking = headingKey(`### ${BREAKING}`)
  const ordinary = [...groups].flatMap(([key, { body }]) => (key === breaking ? [] : body))
  const listed = idsOfEntries([...intros, ...ordinary, rest].join('\n'))
  for (const { heading, items } of section.groups) {
    const key = headingKey(heading)
    const group = groups.get(key) ?? { heading, body: '' }
    const inGroup = idsIn(group.body)
    const added = items.filter(({ id }) => !inGroup.has(id) && (key === breaking || !listed.has(id)))
    group.body = joined(
      [added.map(({ text }) => text).join('\n'), group.body],
      group.body.startsWith('- ') ? '\n' : '\n\n',
    )
  }
  const remarks = oldSections.map((old) => firstLine(old).replace(OWN_HEADING, '')).join('')
  const texts = [...groups.values()].flatMap(({ heading, body }) => (body ? [heading, body] : []))
  const body = joined([...intros, ...texts]) || (section.version && NOTHING_NOTABLE)
  return `${joined([section.heading + remarks, body, rest])}\n`
}

/** Returns the test for an entry that we wrote, that nobody has edited, and whose commit is no longer in the section. */
function outdatedTest(oldSections: string[], section: Section, asGenerated: AsGenerated): (block: string) => boolean {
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
  return (block) => Boolean(goneId(firstLine(block))) && (currentTexts.has(withoutId(block)) || generated.has(block))
}

/** Only in list items: a paragraph that mentions a commit does not list it. */
function idsOfEntries(text: string): Set<string> {
  return idsIn(text.match(/^[-*+] .*/gm)?.join('\n') ?? '')
}

/** What two headings share if they show the same words, whatever their escapes, case and emoji. */
function headingKey(heading: string): string {
  const shown = heading.replace(/&(?:amp|lt|gt|#\d+);|:\w+:/g, '').toLowerCase()
  return shown.replace(/[^\p{L}\p{N}]/gu, '') || heading
}

/** Takes away an anchor, an overline and an underline, so that the first line is the heading. */
function withPlainHeading(section: string): string {
  const text = section.replace(/^(?:<a .*\n+|[=~^-]{3,}\n)/, '')
  return text.startsWith('#') ? text : `## ${text.replace(/^(.*)\n[=~^-]{3,} *$/my, '$1')}`
}

function joined(pieces: (string | undefined)[], separator = '\n\n'): string {
  return pieces.filter(Boolean).join(separator)
}
