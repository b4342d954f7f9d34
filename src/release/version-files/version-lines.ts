import { basename } from 'node:path'
import type { Hunk } from '../../git/commit-diff.ts'

/** A version in a line of text. */
export interface Mention {
  line: number
  column: number
  text: string
  /** What stands before it in the line, and the whole line, without what a formatter or a new date would change. */
  lead: string
  shape: string
}

/** A mention that a commit wrote in place of another version. */
export interface VersionChange extends Mention {
  before: string
}

/** A pre-release needs a usual name or a number, so that `1.2.3-linux.zip` has the version 1.2.3. */
const PRE_RELEASE = String.raw`[-.]?(?:alpha|beta|rc|dev|pre|snapshot)(?:\.?\d+)?(?![a-z])|[ab]\d+\b|-[a-z]+\.\d+\b`
const LONGEST_LINE = 20_000
const LEAD_LENGTH = 40

/** Returns what finds the versions in a line. The `known` ones may have any pre-release. */
export function mentionFinder(known: readonly string[]): (text: string, line: number) => Mention[] {
  const exact = known.filter((text) => text.includes('-')).sort((a, b) => b.length - a.length)
  const forms = [...exact.map((text) => text.replaceAll('.', '\\.')), String.raw`\d+\.\d+\.\d+(?:${PRE_RELEASE})?`]
  const pattern = new RegExp(String.raw`(?<!\d|\d\.)(?:${forms.join('|')})(?!\.?\d)`, 'gi')
  // Only ASCII counts, as Git's diff and our reader may decode the rest differently.
  const essence = (text: string) =>
    text
      .replace(pattern, '0')
      .replace(/\d+/g, '0')
      .replace(/[^!-~]|["'`,;]/g, '')
  return (written, line) => {
    const text = written.length > LONGEST_LINE ? '' : written.replaceAll('\0', '')
    const matches = [...text.matchAll(pattern)]
    const shape = matches.length > 0 ? essence(text) : ''
    return matches.map(({ 0: version, index: column }) => {
      const lead = essence(text.slice(Math.max(0, column - 5 * LEAD_LENGTH), column)).slice(-LEAD_LENGTH)
      return { line, column, text: version, lead, shape }
    })
  }
}

export type MentionFinder = ReturnType<typeof mentionFinder>

/** Pairs each version in a hunk's new lines with the one that stood in its place. */
export function versionChanges({ removed, added, newStart }: Hunk, find: MentionFinder): VersionChange[] {
  const mentions = removed.flatMap(find)
  const shapes = new Set(mentions.map(({ shape }) => shape))
  const old = new Map(mentions.map(({ lead }): [string, string[]] => [lead, []]))
  for (const { lead, text } of mentions.reverse()) old.get(lead)?.push(text)
  return added
    .flatMap((text, index) => find(text, newStart + index))
    .flatMap((mention) => {
      const before = (isTelling(mention.lead) || shapes.has(mention.shape)) && old.get(mention.lead)?.pop()
      return before ? { ...mention, before } : []
    })
}

/** Whether a hunk changes only the numbers of a version that is not written out, as in `VERSION = (1, 2, 3)`. */
export function changesVersionParts({ removed, added }: Hunk, find: MentionFinder): boolean {
  const [before, after] = [removed, added].map((lines) => lines.join().replace(/\d+/g, '0'))
  return before === after && /version|major|minor|patch/i.test(added.join()) && added.flatMap(find).length === 0
}

/** Where a mention is after a file's later changes. Nothing if its line has changed too much to be sure. */
export function followMention(
  mention: Mention,
  hunks: readonly Hunk[],
  lines: readonly string[],
  find: MentionFinder,
): Mention | undefined {
  const inLines = ({ newStart, added }: Hunk) =>
    added.flatMap((_, index) => find(lines[newStart + index] ?? '', newStart + index))
  const hasLead = ({ lead }: Mention) => lead === mention.lead
  const isSame = (found: Mention) => hasLead(found) && found.shape === mention.shape
  const last = hunks.findLast(({ oldStart }) => oldStart <= mention.line)
  const beyond = last ? mention.line - last.oldStart - last.removed.length : mention.line
  if (!last || beyond >= 0) {
    const line = beyond + (last ? last.newStart + last.added.length : 0)
    return find(lines[line] ?? '', line).find(isSame)
  }
  // The line was edited in its place, or moved as it was.
  const inPlace = inLines(last).filter(isTelling(mention.lead) ? hasLead : isSame)
  const found = inPlace.length > 0 ? inPlace : hunks.flatMap(inLines).filter(isSame)
  return found.length === 1 ? found[0] : undefined
}

/** Whether the text before a version has a word to know it by. */
function isTelling(lead: string): boolean {
  return /[a-z]{3}/i.test(lead)
}

const ABOUT_A_DEPENDENCY =
  /depend|node_modules|packageReference|(?<![a-z])(?:requires?|requirements?|constraints|overrides|resolutions|engines|deps|lock|uses|repo|image|implementation|parent|plugin)(?![a-z])|^FROM /i
const RANGE_OR_PIN = /(?:[@^~]|[=>~]=) ?v?$/
/** A key that does not say whose version it is, and the keys that do. */
const BARE_KEY = /^[\s"'<-]*(?:version|rev|ref|tag|newTag|specifier)["'\s:=>]/
const NAMING_KEY = /^[\s"'<-]*(?:name|artifactId|repo|repository|image)["'\s:=>]/
const NEARBY_LINES = 3
const FARTHEST_TABLE = 200

/** Whose version a mention is, going by its line and by the keys and the table that it stands under. */
export function ownerOf(file: string, lines: readonly string[], { line, column, text }: Mention) {
  const own = lines[line] ?? ''
  const before = own.slice(0, column)
  const parents = parentLines(lines, line)
  const above = lines.slice(Math.max(0, line - FARTHEST_TABLE), line)
  const table = above.findLast((other) => /^(?:\[[^\]]*\]+\s*$|```|~~~)/.test(other)) ?? ''
  const isDependency =
    RANGE_OR_PIN.test(before) ||
    [before, ...parents, table, basename(file)].some((part) => ABOUT_A_DEPENDENCY.test(part))
  const nearby = above.slice(-NEARBY_LINES).findLast((other) => NAMING_KEY.test(other))
  // In a line with several versions, the others' names do not count.
  const around = `${before.split(/\d\.\d+\.\d/).at(-1)}${own.slice(column + text.length).split(/[\s"',]/, 1)[0]}`
  return { isDependency, naming: BARE_KEY.test(own) ? (nearby ?? parents[0] ?? table) : around }
}

/** The lines that a line is indented under, nearest first. A list's dash counts as half a level. */
function parentLines(lines: readonly string[], index: number): string[] {
  const depthOf = (line: string) => /^\s*(?:-(?= ))?/.exec(line)?.[0].length ?? 0
  const parents: string[] = []
  let depth = depthOf(lines[index] ?? '')
  for (let at = index - 1; at >= 0 && depth > 0; at--) {
    const line = lines[at] ?? ''
    if (!line.trim() || depthOf(line) >= depth) continue
    parents.push(line)
    depth = depthOf(line)
  }
  return parents
}
