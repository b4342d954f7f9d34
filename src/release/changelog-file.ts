import parseVersion from 'semver/functions/parse.js'
import { fencedLines } from '../message/sections.ts'
import { linesOf } from '../message/span.ts'
import { type Section, sectionText } from './notes.ts'

/** A part of the file: what comes before the first release, or one release. */
interface Part {
  text: string
  version?: string
  isUnreleased?: boolean
}

const VERSION_HEADING = /^#{1,3} +(?:Version +)?\[?[^\s\]]*?(\d+\.\d+\.\d+(?:-[\w.-]+)?)/
const UNRELEASED_HEADING = /^#{1,3} +\[?unreleased\b/i
const GENERATED_ITEM = /^- .* \(\[?([\da-f]{7})(?:\]\(\S+\))?\)$/

/** The versions that a changelog has sections for. */
export function versionsIn(file: string): string[] {
  return partsOf(file).flatMap(({ version }) => version ?? [])
}

/**
 * Adds sections, newest first, to a changelog. A released section that is there is never touched. The unreleased one
 * gains new entries and loses outdated ones, and the release that it turns into takes over what was written in it.
 */
export function mergeChangelog(file: string, sections: readonly Section[], isRelease = false): string {
  const isCrlf = file.includes('\r\n')
  const parts = partsOf(file.replaceAll('\r\n', '\n') || '# Changelog\n')
  const missing = sections.filter(({ version }) => !version || !parts.some((part) => part.version === version))
  const pending = parts.find(({ isUnreleased }) => isUnreleased)
  const isListed = ({ groups }: Section) =>
    groups.some(({ items }) => items.some(({ id }) => pending?.text.includes(id)))
  const heir = pending && (missing.findLast(isListed) ?? missing.find(({ version }) => isRelease || !version))
  if (pending && heir) parts.splice(parts.indexOf(pending), 1)

  for (const section of missing) {
    const { version, groups } = section
    if (!version && groups.length === 0 && section !== heir) continue
    const text = pending && section === heir ? updated(pending.text, section) : sectionText(section)
    const older = parts.findIndex(
      (part) => part.version && (!version || parseVersion(part.version)?.compare(version) === -1),
    )
    parts.splice(older === -1 ? parts.length : older, 0, { text, version })
  }
  const merged = parts
    .map(({ text }, index) =>
      index === parts.length - 1 || !text || text.endsWith('\n\n') ? text : `${text.trimEnd()}\n\n`,
    )
    .join('')
  return isCrlf ? merged.replaceAll('\n', '\r\n') : merged
}

function partsOf(file: string): Part[] {
  return splitAt(file, (line) => VERSION_HEADING.test(line) || UNRELEASED_HEADING.test(line)).map((text, index) =>
    index === 0
      ? { text }
      : { text, version: VERSION_HEADING.exec(text)?.[1], isUnreleased: UNRELEASED_HEADING.test(text) },
  )
}

/** Cuts text before each line that starts something, outside fenced code. The first piece is what precedes them all. */
function splitAt(text: string, starts: (line: string) => boolean): string[] {
  const lines = linesOf({ text, start: 0 })
  const fenced = fencedLines(lines)
  const cuts = [0, ...lines.filter((line, index) => !fenced[index] && starts(line.text)).map(({ start }) => start)]
  return cuts.map((cut, index) => text.slice(cut, cuts[index + 1]))
}

/** An entry that is still current keeps its wording, which someone may have improved. */
function updated(old: string, section: Section): string {
  const [intro = '', ...oldGroups] = splitAt(old.replace(/^.*\n?/, ''), (line) => line.startsWith('### '))
  const current = new Set(section.groups.flatMap(({ items }) => items.map(({ id }) => id)))
  const bodies = new Map<string, string>(section.groups.map(({ heading }) => [heading, '']))
  for (const group of oldGroups) {
    const [heading = ''] = group.split('\n', 1)
    const blocks = splitAt(group.slice(heading.length), (line) => /^\S/.test(line))
    const isOutdated = (block: string) =>
      !current.has(GENERATED_ITEM.exec(block.split('\n', 1).join())?.[1] ?? '') &&
      GENERATED_ITEM.test(block.split('\n', 1).join())
    bodies.set(
      heading,
      [
        bodies.get(heading),
        blocks
          .filter((block) => !isOutdated(block))
          .join('')
          .trim(),
      ]
        .filter(Boolean)
        .join('\n\n'),
    )
  }
  for (const { heading, items } of section.groups) {
    const kept = bodies.get(heading) ?? ''
    const added = items.filter(({ id }) => !kept.includes(id)).map(({ text }) => text)
    bodies.set(heading, [added.join('\n'), kept].filter(Boolean).join(kept.startsWith('- ') ? '\n' : '\n\n'))
  }
  const groups = [...bodies].flatMap(([heading, body]) => (body ? [heading, body] : []))
  return `${[section.heading, intro.trim(), ...groups].filter(Boolean).join('\n\n')}\n`
}
