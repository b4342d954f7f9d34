import parseVersion from 'semver/functions/parse.js'
import { withLineFeeds } from '../../text/decode.ts'
import { type ChangelogPart, partsOf } from './headings.ts'
import { referenceLinks, splitOffDefinitions } from './link-definitions.ts'
import { type AsGenerated, idsIn, ownHeading, updatedSection } from './pending-section.ts'
import { type Section, sectionText } from './section.ts'

export interface MergeOptions {
  asGenerated: AsGenerated
  /** Set by `bump`. A section whose version has no tag is then rewritten, as the Unreleased one is. */
  isUntagged?(version: string): boolean
}

/** The releases that a changelog has sections for, each with its text. */
export function sectionsIn(file: string): Map<string, string> {
  return new Map(partsOf(withLineFeeds(file)).flatMap(({ version, text }) => (version ? [[version, text]] : [])))
}

/**
 * Adds sections, newest first, to a changelog. A released section that is there is never touched. The unreleased one
 * is brought up to date, and the release that it turns into takes over what was written in it.
 */
export function mergeChangelog(file: string, sections: readonly Section[], options: MergeOptions): string {
  const hasLoneReturns = withLineFeeds(file) !== file || /^[^\n]*\r$/.test(file)
  if (!hasLoneReturns) return merged(file, sections, options)
  const text = file.replace(/\r\n?/g, '\n')
  const result = merged(text, sections, options)
  return result === text ? file : result.replaceAll('\n', '\r')
}

function merged(file: string, sections: readonly Section[], options: MergeOptions): string {
  const { body, definitions } = splitOffDefinitions(file || '# Changelog\n')
  const [intro = { text: '' }, ...inFileOrder] = partsOf(body)
  const isReversed = isOldestFirst(inFileOrder)
  const all = isReversed ? inFileOrder.toReversed() : inFileOrder
  const open = openParts(all, options)
  const closed = all.filter((part) => !open.includes(part))
  const links = referenceLinks(file)
  const standing = standingHeading(open, links !== undefined)
  const restyled = sections.map((section) => ({
    ...section,
    heading: (section.version ? links?.headingOf(section) : standing) ?? section.heading,
  }))
  const { added, hasHeir } = addedParts(restyled, open, closed, options)
  if (added.length === 0) return file
  if (standing && hasHeir && added[0]?.version) added.unshift({ text: `${standing}\n` })

  const lineEnd = /\r?\n/.exec(file)?.[0] ?? '\n'
  const fresh = added.map((part) => ({ ...part, text: part.text.replaceAll('\n', lineEnd) }))
  const releases = interleaved(hasHeir ? closed : all, fresh)
  const parts = [
    intro,
    ...(isReversed ? releases.reverse() : releases),
    ...(definitions ? [{ text: definitions }] : []),
  ]
  const text = joined(parts, new Set(fresh), lineEnd)
  if (!links) return text
  const newVersions = new Set(added.map(({ version }) => version))
  return links.advance(text, {
    added: sections.filter(({ version }) => version && newVersions.has(version)),
    replaced: hasHeir ? open.flatMap(({ version }) => version ?? []) : [],
    newest: (isReversed ? releases.toReversed() : releases).find(({ version }) => version)?.version,
  })
}

/**
 * The parts that may be rewritten. An Unreleased heading counts only at the newest end. One further on was left behind
 * by an earlier release.
 */
function openParts(newestFirst: readonly ChangelogPart[], { isUntagged }: MergeOptions): ChangelogPart[] {
  const hasNoTag = ({ version }: ChangelogPart) => Boolean(version && isUntagged?.(version))
  const firstRelease = newestFirst.findIndex((part) => !part.isUnreleased && !hasNoTag(part))
  return newestFirst.filter((part, index) => hasNoTag(part) || firstRelease === -1 || index < firstRelease)
}

/** Keep a Changelog's `## [Unreleased]` stays in the file when its entries are released. */
function standingHeading(open: readonly ChangelogPart[], hasLink: boolean): string | undefined {
  const heading = ownHeading(open.find(({ isUnreleased }) => isUnreleased)?.text ?? '')
  return hasLink || /^#+ +\[[^\]]*\](?!\()/.test(heading ?? '') ? heading : undefined
}

/** The sections that the file lacks, as text. One of them, the heir, takes over what the `open` parts have. */
function addedParts(
  sections: readonly Section[],
  open: readonly ChangelogPart[],
  closed: readonly ChangelogPart[],
  { asGenerated, isUntagged }: MergeOptions,
): { added: ChangelogPart[]; hasHeir: boolean } {
  const closedVersions = new Set(closed.map(({ version }) => version))
  const missing = sections
    .filter(({ version }) => !version || !closedVersions.has(version))
    .map((section) => (section.version ? section : withoutListed(section, closed)))
  const pending = open.map(({ text }) => text.replaceAll('\r\n', '\n'))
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
  return { added, hasHeir: Boolean(heir) }
}

/** Puts a blank line around each added part, and leaves the spacing between the old parts as it was. */
function joined(parts: readonly ChangelogPart[], added: ReadonlySet<ChangelogPart>, lineEnd: string): string {
  const spaced = parts.map((part, index) => {
    const { text } = part
    const next = parts[index + 1]
    if (!next || !text || /\n\r?\n$/.test(text.slice(-3))) return text
    const ended = text.endsWith('\n') ? text : text + lineEnd
    return added.has(part) || added.has(next) ? ended + lineEnd : ended
  })
  return spaced.join('')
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
function withoutListed(section: Section, parts: readonly ChangelogPart[]): Section {
  const listed = idsIn(parts.find(({ version }) => version)?.text ?? '')
  const groups = section.groups.map((group) => ({ ...group, items: group.items.filter(({ id }) => !listed.has(id)) }))
  return { ...section, groups: groups.filter(({ items }) => items.length > 0) }
}
