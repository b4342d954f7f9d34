import parseVersion from 'semver/functions/parse.js'
import { splitAt } from './markdown.ts'
import { type Section, sectionText } from './notes.ts'
import { type AsGenerated, updatedSection } from './pending-section.ts'

/** A part of the file: what comes before the first release, or one release. */
interface Part {
  text: string
  version?: string
  isUnreleased?: boolean
}

export interface MergeOptions {
  asGenerated: AsGenerated
  /** Set when the first section is a release being made. A version with no tag is then as open as Unreleased. */
  isUntagged?(version: string): boolean
}

const VERSION = String.raw`(?:Version +)?\[?[^\s\]]*?(\d+\.\d+\.\d+(?:-[\w.-]+)?)`
// Some tools give a patch release a third-level heading, but "### 2.0.0 migration notes" is none.
const VERSION_HEADING = new RegExp(String.raw`^(?:##? +${VERSION}|### +${VERSION}(?=\]| +[(-]|\r?$))`, 'm')
const UNRELEASED_HEADING = /^#{1,3} +\[?unreleased\b/i

/** The versions that a changelog has sections for. */
export function versionsIn(file: string): string[] {
  return partsOf(file).flatMap(({ version }) => version ?? [])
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
  const all = partsOf(file.replaceAll('\r\n', '\n') || '# Changelog\n')
  const pending = all.filter(({ isUnreleased, version }) => isUnreleased || (version && isUntagged?.(version)))
  const closed = all.filter((part) => !pending.includes(part))
  const missing = sections
    .filter(({ version }) => !version || !closed.some((part) => part.version === version))
    .map((section) => (section.version ? section : withoutListed(section, closed)))
  const isPending = ({ groups }: Section) =>
    groups.some(({ items }) => items.some(({ id }) => pending.some(({ text }) => text.includes(id))))
  const heir =
    pending.length > 0 && (missing.findLast(isPending) ?? missing.find(({ version }) => isUntagged || !version))
  const parts = heir ? closed : all

  for (const section of missing) {
    const { version, groups } = section
    if (!version && groups.length === 0 && section !== heir) continue
    const text =
      section === heir
        ? updatedSection(
            pending.map((part) => part.text),
            section,
            asGenerated,
          )
        : sectionText(section)
    const older = parts.findIndex(
      (part) => part.version && (!version || parseVersion(part.version)?.compare(version) === -1),
    )
    parts.splice(older === -1 ? parts.length : older, 0, { text, version })
  }
  const spaced = ({ text }: Part, index: number) =>
    index === parts.length - 1 || !text || text.endsWith('\n\n') ? text : `${text.trimEnd()}\n\n`
  const merged = parts.map(spaced).join('')
  return file.includes('\r\n') ? merged.replaceAll('\n', '\r\n') : merged
}

/** After `bump --write`, commits are listed under a version although no tag holds them yet. */
function withoutListed(section: Section, parts: Part[]): Section {
  const latest = parts.find(({ version }) => version)?.text ?? ''
  const groups = section.groups.map((group) => ({
    ...group,
    items: group.items.filter(({ id }) => !latest.includes(id)),
  }))
  return { ...section, groups: groups.filter(({ items }) => items.length > 0) }
}

function partsOf(file: string): Part[] {
  const [intro = '', ...rest] = splitAt(file, (line) => VERSION_HEADING.test(line) || UNRELEASED_HEADING.test(line))
  const toPart = (text: string): Part => {
    const [, main, minor] = VERSION_HEADING.exec(text) ?? []
    return { text, version: main ?? minor, isUnreleased: UNRELEASED_HEADING.test(text) }
  }
  return [{ text: intro }, ...rest.map(toPart)]
}
