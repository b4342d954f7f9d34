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

/** Says so if a hunk writes the version in a way that cannot be repeated: in a minified file, or as `(1, 2, 3)`. */
export function unrepeatable({ removed, added }: Hunk, version: string, find: MentionFinder): string | undefined {
  if (added.some((line) => line.length > LONGEST_LINE && line.includes(version)))
    return 'has the version in a very long line. If the file is built, build it again'
  const shapeOf = (line: string) => line.replace(/\d+/g, '0')
  const shapes = new Set(removed.map(shapeOf))
  const isInParts = (line: string) =>
    /version|major|minor|patch/i.test(line) && shapes.has(shapeOf(line)) && !find(line, 0)[0]
  return added.some(isInParts) ? 'has a version in parts' : undefined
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

const ABOUT_A_DEPENDENCY = [
  /depend|node_modules|packageReference|\.package\(|^FROM |^\s*(?:gem|pod) /i,
  /(?<![a-z])(?:requires?|requirements?|constraints|overrides|resolutions|engines|deps|catalogs?)(?![a-z])/i,
  /(?<![a-z])(?:lock|uses|repo|image|implementation|parent|plugin)(?![a-z])/i,
  /^(?:go\.(?:mod|sum)|\.\w+-versions?|\.nvmrc|rust-toolchain|libs\.versions\.toml)$/,
]
/** The words beside a version that do not say whose it is. Any other may be a name, as in "built on libfoo 1.0.0". */
const NAMELESS_WORDS = new Set(
  `app application assembly at badge build cli client code content current default download exact exports file final
  for from gem get informational install is it latest lib library marketing my name new now number our package pkg
  pkgver prefix product project ref release released return rev revision self spec specifier stable str string tag the
  this to use value ver version`.split(/\s+/),
)
/** `libfooVersion` is a dependency's in these build files. Elsewhere such a name is a constant, like `SDK_VERSION`. */
const BUILD_FILE = /gradle|^pom\.xml$|\.(?:props|sbt|cmake)$|^(?:Docker|Make)file|^CMakeLists/
const CONSTANT = /\w[._-]?version\w*\W*$/i
/** A path in a copy of another project. */
export const VENDORED = /(?:^|\/)(?:vendor(?:ed)?|third[-_]?party|node_modules)\//i
/** `name@1.2.3` and `name==1.2.3`. */
const PIN = /(\S*[\w\]]) ?(?:@[\^~]?|[=>~]=) ?v?$/
const RANGE = /[\^~] ?v?$|[=>~]= ?$/
/** A key that does not say whose version it is, and the keys that do. */
const BARE_KEY = /^[\s"'<-]*(?:version|rev|ref|tag|newTag|specifier)["'\s:=>]/
const NAMING_KEY = /^[\s"'<-]*(?:name|artifactId|repo|repository|image)["'\s:=>]/
const NEARBY_LINES = 3
/** A table of TOML or INI reaches to the next one, or in Markdown to the end of its code block. */
const TABLE_OR_FENCE = /^(?:\[[^\]]*\]+\s*$|```|~~~)/

/** Whose version a mention is. `naming` is the text in which the owner's name would stand. */
interface Owner {
  isDependency: boolean
  naming: string
}

/** Returns what tells a mention's owner, from its line and from the keys and the table that it stands under. `path` is Git's. */
export function ownerFinder(path: string, lines: readonly string[]): (mention: Mention) => Owner {
  const parents = parentLines(lines)
  const tables: string[] = []
  for (const line of lines) tables.push(TABLE_OR_FENCE.test(line) ? line : (tables.at(-1) ?? ''))
  return ({ line, column, text }) => {
    const [own = '', table = ''] = [lines[line], tables[line]]
    const before = own.slice(0, column)
    const keys: string[] = []
    for (let at = parents[line]; at !== undefined; at = parents[at]) keys.push(lines[at] ?? '')
    // In a line with several versions, the names beside the others do not count.
    const lead = before.split(/\d\.\d+\.\d/).at(-1) ?? ''
    const pinned = PIN.exec(lead.slice(-200))?.[1]
    const isDependency =
      pinned !== undefined ||
      VENDORED.test(path) ||
      RANGE.test(before) ||
      [before, ...keys, table, basename(path)].some((part) => ABOUT_A_DEPENDENCY.some((form) => form.test(part)))
    if (BARE_KEY.test(own)) {
      // The name must be in the same entry, which starts at its parent key or after its table's heading.
      const above = lines.slice(Math.max(line - NEARBY_LINES, parents[line] ?? 0), line)
      const nearby = above
        .slice(above.findLastIndex((other) => TABLE_OR_FENCE.test(other)) + 1)
        .findLast((other) => NAMING_KEY.test(other))
      return { isDependency, naming: nearby?.replace(NAMING_KEY, '') ?? keys[0] ?? table }
    }
    const after = own.slice(column + text.length)
    const [restOfWord] = after.split(/[\s"',]/, 1)
    const name = pinned ?? nameBeside(lead.slice(-200), after)
    const isConstant = CONSTANT.test(lead.slice(-200)) && !BUILD_FILE.test(basename(path))
    return { isDependency: isDependency || (Boolean(name) && !isConstant), naming: `${name ?? lead} ${restOfWord}` }
  }
}

/** The `libfoo` of "libfoo v1.0.0", "libfoo version 1.0.0", `libfooVersion = "1.0.0"` and "1.0.0 of libfoo". */
function nameBeside(before: string, after: string): string | undefined {
  const tokens = before.replace(/(?:\bv| version v?)$/i, '').split(/\s+/)
  const name = /^ of (?:the )?(\S+)/.exec(after)?.[1] ?? tokens.findLast((token) => /[a-z]/i.test(token))
  // Of an address only the last part counts, as in `badge/version-1.0.0`.
  const words = /[^/]*\/?$/.exec(name ?? '')?.[0].match(/[A-Z]?[a-z]{2,}|[A-Z]{2,}(?![a-z])/g)
  return words?.some((word) => !NAMELESS_WORDS.has(word.toLowerCase())) ? name?.replace(/version\W*$/i, '') : undefined
}

/** For each line, the index of the line that it is indented under. A list's dash counts as half a level. */
function parentLines(lines: readonly string[]): (number | undefined)[] {
  const open: { index: number; depth: number }[] = []
  return lines.map((line, index) => {
    if (!line.trim()) return undefined
    const depth = /^\s*(?:-(?= ))?/.exec(line)?.[0].length ?? 0
    while ((open.at(-1)?.depth ?? -1) >= depth) open.pop()
    open.push({ index, depth })
    return open.at(-2)?.index
  })
}
