import parseVersion from 'semver/functions/parse.js'
import { withLineFeeds } from '../../text/decode.ts'
import { type ChangelogPart, partsOf } from './headings.ts'
import { type AsGenerated, idsIn, updatedSection } from './pending-section.ts'
import { type Section, sectionText } from './section.ts'

export interface MergeOptions {
  asGenerated: AsGenerated
  /** Set when the first section is a release being made. A version with no tag is then as open as Unreleased. */
  isUntagged?(version: string): boolean
}

/** The versions that a changelog has sections for. */
export function versionsIn(file: string): string[] {
  return partsOf(normalised(file)).flatMap(({ version }) => version ?? [])
}

/**
 * Adds sections, newest first, to a changelog. A released section that is there is never touched. The unreleased one
 * is brought up to date, and the release that it turns into takes over what was written in it.
 */
export function mergeChangelog(
  file: string,
  sections: readonly Section[],
  { asGenerated, isUntagged }: MergeOptions,
): string {
  const [intro = { text: '' }, ...inFileOrder] = partsOf(normalised(file) || '# Changelog\n')
  const isReversed = isOldestFirst(inFileOrder)
  const all = isReversed ? inFileOrder.toReversed() : inFileOrder
  const isOpen = ({ isUnreleased, version }: ChangelogPart) => isUnreleased || (version && isUntagged?.(version))
  const pending = all.filter(isOpen).map(({ text }) => text)
  const closed = all.filter((part) => !isOpen(part))
  const closedVersions = new Set(closed.map(({ version }) => version))
  const missing = sections
    .filter(({ version }) => !version || !closedVersions.has(version))
    .map((section) => (section.version ? section : withoutListed(section, closed)))
  const pendingIds = idsIn(pending.join('\n'))
  const isPending = ({ groups }: Section) => groups.some(({ items }) => items.some(({ id }) => pendingIds.has(id)))
  const heir =
    pending.length > 0 && (missing.findLast(isPending) ?? missing.find(({ version }) => isUntagged || !version))
  const added = missing
    .filter((section) => section.version || section.groups.length > 0 || section === heir)
    .map((section) => ({
      version: section.version,
      text: section === heir ? updatedSection(pending, section, asGenerated) : sectionText(section),
    }))
  if (added.length === 0) return file

  const releases = interleaved(heir ? closed : all, added)
  const parts = [intro, ...(isReversed ? releases.reverse() : releases)]
  const isAdded = new Set<ChangelogPart | undefined>(added)
  // A blank line sets off what is new. The old parts stay as close together as they were.
  const spaced = (part: ChangelogPart, index: number) => {
    const next = parts[index + 1]
    const needsBlank = next && (isAdded.has(part) || isAdded.has(next)) && part.text && !part.text.endsWith('\n\n')
    return needsBlank ? `${part.text.replace(/\n$/, '')}\n\n` : part.text
  }
  const lineEnd = /\r\n|\r|\n/.exec(file)?.[0] ?? '\n'
  return parts.map(spaced).join('').replaceAll('\n', lineEnd)
}

function normalised(file: string): string {
  return withLineFeeds(file).replaceAll('\r\n', '\n').replace(/\r$/, '\n')
}

function isOldestFirst(parts: readonly ChangelogPart[]): boolean {
  const versions = parts.flatMap(({ version }) => parseVersion(version) ?? [])
  const steps = versions.slice(1).map((version, index) => version.compare(versions[index] ?? version))
  return steps.includes(1) && !steps.includes(-1)
}

/** Puts each added part above the first that is older. Both lists are newest first. */
function interleaved(existing: readonly ChangelogPart[], added: readonly ChangelogPart[]): ChangelogPart[] {
  const waiting = added.toReversed()
  const parts: ChangelogPart[] = []
  for (const part of existing) {
    const isAbove = ({ version }: ChangelogPart) =>
      part.isDated || (part.version && (!version || parseVersion(part.version)?.compare(version) === -1))
    for (let next = waiting.at(-1); next && isAbove(next); next = waiting.at(-1)) parts.push(...waiting.splice(-1))
    parts.push(part)
  }
  return [...parts, ...waiting.reverse()]
}

/** After `bump --write`, commits are listed under a version although no tag holds them yet. */
function withoutListed(section: Section, parts: ChangelogPart[]): Section {
  const listed = idsIn(parts.find(({ version }) => version)?.text ?? '')
  const groups = section.groups.map((group) => ({ ...group, items: group.items.filter(({ id }) => !listed.has(id)) }))
  return { ...section, groups: groups.filter(({ items }) => items.length > 0) }
}
