import type { Message } from '../message/message.ts'
import { findReferences } from '../message/references.ts'

/** The address of an issue or of a pull request, as the source of a pattern. */
export const ISSUE_URL = String.raw`https?://[\w.:-]{1,100}/[\w./-]{1,200}/(?:issues|pull|merge_requests)/\d+\b`
const ISSUE = String.raw`(?:[\w.-]{1,100}/[\w.-]{1,100})?#\d+\b|${ISSUE_URL}`
const ONE_ISSUE = new RegExp(`^(?:${ISSUE}|[A-Z][A-Z\\d]{1,20}-\\d+|(?:AB#|!)\\d+)\\.?$`)
const REFERRING_WORD =
  /^(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?|refs?|references?|implements|issues?|ticket|jira|relate[sd]|part):?$/i
const EACH_ISSUE = new RegExp(ISSUE, 'g')
// Hosts close an issue by these words wherever they stand. The others refer only at the start of a line.
const REFERRING = new RegExp(
  String.raw`(?:\b(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?)|^(?:refs?|references?|implements|issues?|see)):? (?:(?:${ISSUE})(?:,? and |, ?| )?){1,50}`,
  'gim',
)

export function isOnlyIssues(text: string): boolean {
  const words = wordsOf(text)
  return words.length > 0 && words.every((word) => ONE_ISSUE.test(word))
}

/** Whether a line says only such things as "Closes #1, fixes #2" or "Related to #3". */
export function isOnlyReferring(line: string): boolean {
  const [first = '', ...rest] = wordsOf(line)
  const others = rest.filter((word) => !REFERRING_WORD.test(word) && word !== 'to' && word !== 'of')
  return /^\S/.test(line) && REFERRING_WORD.test(first) && isOnlyIssues(others.join(' '))
}

function wordsOf(text: string): string[] {
  return text.split(/[\s,]+/).filter((word) => word && word !== 'and')
}

/** The issues that a message closes, and all that its footers mention. */
export function issuesOf({ raw, header, footer, footers }: Message): string[] {
  const body = raw.slice(header.text.length)
  const referred = /#\d|:\/\//.test(body) ? (body.match(REFERRING) ?? []) : []
  const inFooters = footer ? findReferences(withoutColours(footer.text), footers) : []
  return [...new Set([...inFooters, ...referred.flatMap((phrase) => phrase.match(EACH_ISSUE) ?? [])])]
}

const ABOUT_COLOUR = /colou?r|background|\b(?:bg|fill|stroke|border|hex|shade|gr[ae]y|black|white|palette|css)\b/i
const MARKS_AN_ISSUE = /(?:\(|\b(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?|refs?|see|issues?|pr|revert):? )$/i

/** Whether the digits after the `#` at an offset are a colour such as #333, which must not be linked to an issue. */
export function isColour(text: string, offset: number, digits: string): boolean {
  if (digits.startsWith('0')) return true
  if (digits.length !== 3 && digits.length !== 6) return false
  const before = text.slice(Math.max(0, offset - 60), offset)
  if (MARKS_AN_ISSUE.test(before)) return false
  return /^(\d)\1+$/.test(digits) || ABOUT_COLOUR.test(before + text.slice(offset, offset + 40))
}

function withoutColours(text: string): string {
  return text.replace(/(?<!\w)#(\d+)\b/g, (match, digits, offset) => (isColour(text, offset, digits) ? '' : match))
}
