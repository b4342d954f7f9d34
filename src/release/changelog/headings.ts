import { fencesOf } from '../../text/markdown.ts'
import { readVersion } from '../versions/spelling.ts'

/** A part of a changelog: what comes before the first release, or one release. */
export interface ChangelogPart {
  text: string
  /** In the form that all its spellings share. */
  version?: string
  isUnreleased?: boolean
  /** Set for a release that is named by its date alone. */
  isDated?: boolean
}

const NUMBER = String.raw`(?<![\d.])(\d+\.\d+(?:\.\d+)?)(-[\w.-]*\w|\.?(?:a|b|c|rc|alpha|beta|dev)\d+|dev\b)?(?!\.?\d)`
const DATE = String.raw`\d{4}[-/]\d\d[-/]\d\d`
/** The version comes first, or after a date, a name or a word such as "Release". */
const NAMES_A_VERSION = new RegExp(String.raw`^(?:\[?${DATE}\]?\W{1,4})?(?:(\S{1,60}) +)??[^\s\]]{0,80}?${NUMBER}(.*)`)
const PROSE_BEFORE = /^(?:upgrad|migrat|before|after|since|from|until|for|about)/i
/** Some tools give a release a third-level heading, or none, but "### 2.0.0 migration notes" is no release. */
const ONLY_A_DATE_FOLLOWS =
  /^(?:\]|:?\s*$|,? +[(/–—"“-]|[,:]? +(?:\d\d?\w{0,2}[ ./-]|[A-Z][a-z]{2,8}\.?,? ){0,3}?(?:\d\d?\w{0,2}, )?\d{4}\b)/
const UNRELEASED = /^\W{0,3}(?:unreleased|upcoming|next release)\b|\(unreleased\)$/i
const UNDERLINE = /^(?:={3,}|-{3,}|~{3,}|\^{3,})\s*$/
const ANCHOR = /^<a (?:name|id)=[^>]*>(?:<\/a>)?\s*$/
/** Front matter, and a comment of several lines, which may hold the template of a section. */
const NOT_SHOWN = /^---\r?\n\w+:.*?\n---|(?<=^|\n)<!--(?![^\n]*-->)(?:(?!<!--).)*?-->/gs
const LONGEST_HEADING = 1000

/** Cuts a changelog before each release, whichever tool or habit laid it out. The first part may be empty. */
export function partsOf(file: string): ChangelogPart[] {
  const written = file.split('\n')
  const shown = file.replace(NOT_SHOWN, (text) => text.replace(/[^\n]+/g, ''))
  const lines = shown.split('\n').map((line) => line.replace(/\r$/, ''))
  // Under a heading, a row of tildes is an underline and not a fence.
  const fences = fencesOf(
    lines.map((line, index) => (/^~+$/.test(line) && line.length === lines[index - 1]?.length ? '' : line)),
  )
  const starts: (Omit<ChangelogPart, 'text'> & { index: number })[] = [{ index: 0 }]
  for (const index of lines.keys()) {
    const heading = fences[index] ? undefined : headingAt(lines, index)
    if (!heading) continue
    const above = lines[index - 1] ?? ''
    const hasLead = ANCHOR.test(above) || (UNDERLINE.test(above) && above === lines[index + 1] && !lines[index - 2])
    const start = hasLead ? index - 1 : !above && ANCHOR.test(lines[index - 2] ?? '') ? index - 2 : index
    starts.push({ ...heading, index: start })
  }
  const hasVersions = starts.some(({ version }) => version)
  const releases = starts.filter(({ isDated }) => !(isDated && hasVersions))
  return releases.map(({ index, ...part }, position) => {
    const end = releases[position + 1]?.index
    return { ...part, text: written.slice(index, end).join('\n') + (end !== undefined && end > index ? '\n' : '') }
  })
}

function headingAt(lines: readonly string[], index: number): Omit<ChangelogPart, 'text'> | undefined {
  const line = (lines[index] ?? '').slice(0, LONGEST_HEADING)
  const marks = /^(?:#+ *|=+ +)/.exec(line)?.[0].trim() ?? ''
  const isUnderlined = !marks && UNDERLINE.test(lines[index + 1] ?? '') && !/^[\s*+-]\s/.test(line)
  if (
    marks.length > 4 ||
    (!marks && !isUnderlined && (lines[index - 1] || !/^(?:\*\*|\[)?(?:v|Version |Release )?\d/.test(line)))
  )
    return undefined
  const title = line.replace(/^(?:#+|=+ )|<\/?\w[^<>]*>|\*\*/g, '').trim()
  const [, word, core, pre = '', rest = ''] = NAMES_A_VERSION.exec(title) ?? []
  const isMain = isUnderlined || (marks.length > 0 && marks.length < 3)
  if (UNRELEASED.test(title) && (isMain || marks.length === 3)) return { isUnreleased: true }
  if (!core)
    return marks || isUnderlined ? (new RegExp(`^\\[?${DATE}`).test(title) ? { isDated: true } : undefined) : undefined
  const isFull = core.split('.').length === 3
  const isNamed = word !== undefined && !/^(?:version|release|\W+)$/i.test(word)
  const isRelease =
    (isMain && isFull && !isNamed) ||
    (ONLY_A_DATE_FOLLOWS.test(rest) && !(isNamed && (!isMain || PROSE_BEFORE.test(word))))
  // A link's definition, as in "[1.0.0]: https://…", is no heading.
  if (!isRelease || rest.startsWith(']:')) return undefined
  const text = `${core}${isFull ? '' : '.0'}${pre}`
  return { version: readVersion(text)?.version.version ?? text }
}
