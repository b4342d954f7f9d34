import type { Config } from '../../config/settings.ts'
import { findByName, firstLine } from '../../text/words.ts'
import type { Omission } from '../entry.ts'
import { isOnlyIssues, isOnlyReferring } from '../issues.ts'
import type { BodyLine } from './body-lines.ts'
import { GITHUB_RULE } from './squash-list.ts'

export interface BreakingNotes {
  /** A footer with no text gives an empty note. */
  notes: string[]
  /** The lines that speak of a breaking change and do not count. */
  passedOver: Omit<Omission, 'commit'>[]
}

const FOOTER = /^BREAKING[ -]CHANGE(?::(?:\s+|$)| (?=#\S))/
// Angular's tools took the words alone on a line, and older histories released major versions by them.
const HEADING = /^BREAKING CHANGES?\s*$/
const LOOKALIKE = /^[\s#*>-]{0,12}(?:<\w+>)?breaking(?:[ _-]changes?)?\**(?: ?:|\s*(?:<|$))/i
// "BREAKING CHANGE: none" from a pull request's template. It must be the whole paragraph, unlike "None of them work".
const DENIAL = /^(?:(?:none|no|nothing|not applicable|no breaking changes?)[.!]?[ \t]*|n\/a\b.*)(?:\n\n|$)/i
const FILLER = /^\s*(?:-{3,}|<details>)?$/

const ANY_FOOTER = /^([A-Za-z][\w-]{0,60}): (.*)/
const TRAILER_NAME = /^[\w-]+-(?:by|to|id|revid|on|with|url|session|commit)$/i
const TRAILERS = [
  /^(?:[\w-]+(?:ed|-off)-by|git-svn-id|fbshipit-source-id|release-as|cc): /i,
  /^Changelog: (?:added|fixed|changed|deprecated|removed|security|performance|other)$/, // GitLab
]
const SIGN_OFFS = [
  /^\(cherry picked from commit /,
  /^Cherry[ -]picked from (?:commit `|!\d)/,
  /^(?:See merge request \S*!|PR Close #|Related work items: #)\d/,
  /^(?:Reviewed By|Differential Revision): /,
  /^\W{0,4}(?:Generated|Made) (?:with|by) \[/,
  /^(?:# )?Conflicts:$/,
  /^updated-dependencies:$/,
  /^\[(?:skip ci|ci skip)\]$/,
  /^(?:#+ )?Summary by \w+$/,
  /<summary>\s*(?:Release notes|Changelog|Commits)\b/i,
]
// A squash may store the whole description of a pull request. Other headings, such as "Migration", are the note's own.
const REQUEST_TEMPLATE = [
  /^#{1,4} \W{0,4}(?:(?:PR |Pull request )?checklist|test plan|testing|how has this been tested|screenshots?|types? of changes?|related issues?|other information)\W{0,4}$/i,
  /^\W{0,2}By submitting this pull request\b/,
]
const ENDINGS = [...TRAILERS, ...SIGN_OFFS, ...REQUEST_TEMPLATE]

/** The BREAKING CHANGE footers as written. Unlike other footers, one does not end at a line such as "Before: x". */
export function breakingNotes(lines: readonly BodyLine[], config: Config): BreakingNotes {
  const found: string[][] = []
  const passedOver: BreakingNotes['passedOver'] = []
  let open: string[] | undefined
  for (const [index, line] of lines.entries()) {
    const { text, kind, opensParagraph } = line
    const opener = kind === 'prose' && (FOOTER.exec(text) ?? (opensParagraph && HEADING.exec(text)))
    if (opener) {
      open = [text.slice(opener[0].length)]
      found.push(open)
    } else if (open && endsNote(line, lines[index + 1], config)) open = undefined
    else if (open) open.push(text)
    else if (kind !== 'code' && LOOKALIKE.test(text)) {
      passedOver.push({ text: text.trim(), reason: kind === 'quoted' || text.startsWith('>') ? 'quoted' : 'misspelt' })
    }
  }
  const notes = found.map(trimmed)
  for (const note of notes)
    if (DENIAL.test(note)) passedOver.push({ text: `BREAKING CHANGE: ${firstLine(note)}`, reason: 'denied' })
  return { notes: notes.filter((note) => !DENIAL.test(note)), passedOver }
}

function trimmed(lines: string[]): string {
  const first = lines.findIndex((line) => line.trim())
  return lines
    .slice(Math.max(0, first), lines.findLastIndex((line) => !FILLER.test(line.trimEnd())) + 1)
    .join('\n')
    .trimEnd()
}

/** Whether a line is about the commit, and so no longer a part of the breaking note above it. */
function endsNote(line: BodyLine, next: BodyLine | undefined, { footers }: Config): boolean {
  const { text, kind, opensParagraph } = line
  if (kind === 'code') return false
  if (text === GITHUB_RULE || ENDINGS.some((form) => form.test(text))) return true
  const [, token, value = ''] = ANY_FOOTER.exec(text) ?? []
  if (token && (findByName(footers, token) !== undefined || isOnlyIssues(value))) return true
  // In lower case, a name such as `client-id` or `sort-by` is an option that the note is about.
  if (token && /^[A-Z]/.test(token) && TRAILER_NAME.test(token)) return true
  // Wrapping may leave "fixes #12" alone on a line in the middle of a sentence.
  const isWrapped = !opensParagraph && /^[a-z]/.test(text) && Boolean(next?.text.trim())
  return !isWrapped && isOnlyReferring(text)
}
