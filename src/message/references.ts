import type { Footer } from './message.ts'

const ISSUE = /(?<![\w./#&-])(?:[\w.-]{1,100}\/[\w.-]{1,100})?#\d+\b/g
const TICKET = /\b[A-Z][A-Z\d]{1,20}-\d+\b/g
const REFERRING_TOKEN = /^(refs?|references?|close[sd]?|fix(e[sd])?|resolve[sd]?|implements|issues?|tickets?|see)$/i

/** `#41` and `owner/repo#41` anywhere. Tickets count only in footers that refer, as `UTF-8` has the same shape. */
export function findReferences(raw: string, footers: readonly Footer[]): string[] {
  const tickets = footers.flatMap(
    ({ token, value }) => (REFERRING_TOKEN.test(token.text) && value.text.match(TICKET)) || [],
  )
  return [...new Set([...issuesIn(raw), ...tickets])]
}

/** All in a text that has the shape of a reference. */
export function mentionsIn(text: string): Set<string> {
  return new Set([...issuesIn(text), ...(text.match(TICKET) ?? [])])
}

function issuesIn(text: string): string[] {
  return text.replace(/https?:\/\/\S+/g, '').match(ISSUE) ?? []
}
