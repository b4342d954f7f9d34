import { fencesOf } from '../../text/markdown.ts'

export interface BodyLine {
  text: string
  /** Code is fenced. Quoted lines are another project's notes, which bots put in a `<details>` or `<blockquote>`. */
  kind: 'prose' | 'code' | 'quoted'
  opensParagraph: boolean
}

// Prose about these elements, such as "<details> is now styled", opens none.
const QUOTE_OPENS = /^\s*<(?:details|blockquote)\b[^<>]*>\s*(?:<|$)/i
// In the middle of a line, the tag opens a quote only if a later line closes it.
const QUOTE_MAY_OPEN = /(?<!`)<(?:details|blockquote)\b/i
const QUOTE_CLOSES = /^\s*<\/(?:details|blockquote)>/i
const QUOTE_TAG = /<(\/?)(?:details|blockquote)\b/gi

/** The lines of a body, without the HTML comments that a pull request's template leaves in it. */
export function bodyLines(body: string): BodyLine[] {
  const texts = body.includes('<!--') ? withoutComments(body.split('\n')) : body.split('\n')
  const fences = fencesOf(texts)
  const lastCloser = texts.findLastIndex((text, index) => !fences[index] && QUOTE_CLOSES.test(text))
  const [start, end] = renovateNotes(texts)
  let depth = 0
  return texts.map((text, index) => {
    const opens = !fences[index] && (QUOTE_OPENS.test(text) || (index < lastCloser && QUOTE_MAY_OPEN.test(text)))
    const isQuoted = depth > 0 || opens || (index > start && index < end)
    if (isQuoted) for (const [, closes] of text.matchAll(QUOTE_TAG)) depth = Math.max(0, depth + (closes ? -1 : 1))
    const kind = isQuoted ? 'quoted' : fences[index] ? 'code' : 'prose'
    return { text, kind, opensParagraph: !texts[index - 1]?.trim() }
  })
}

/** The lines between which Renovate quotes release notes. On Bitbucket, which shows no HTML, no tag marks them. */
function renovateNotes(lines: string[]): [number, number] {
  const start = lines.indexOf('### Release Notes')
  if (start < 0 || !lines.some((line) => /^This [PM]R contains the following updates:/.test(line))) return [0, 0]
  const end = lines.lastIndexOf('### Configuration')
  return [start, end > start ? end : lines.length]
}

/** A comment in code is an example, and stays. So does one that is never closed. */
function withoutComments(lines: string[]): string[] {
  const fences = fencesOf(lines)
  const lastCloser = lines.findLastIndex((line) => line.includes('-->'))
  const kept: string[] = []
  let isInside = false
  let isAfterComment = false
  for (const [index, line] of lines.entries()) {
    const isCode = !isInside && (fences[index] || /^(?: {4}|\t)/.test(line))
    let text = ''
    let hasComment: boolean = isInside
    for (const piece of isCode || index > lastCloser ? [] : line.split(/(`[^`]*`|<!--|-->)/)) {
      if (piece === '<!--') isInside = hasComment = true
      else if (!isInside) text += piece
      else if (piece === '-->') isInside = false
    }
    const isSecondBlank = isAfterComment && !line.trim() && !kept.at(-1)?.trim()
    if (hasComment ? text.trim() : !isSecondBlank) kept.push(hasComment ? text.trimEnd() : line)
    isAfterComment = hasComment
  }
  return kept
}

/** The body without its code blocks and quoted release notes. */
export function proseOf(lines: readonly BodyLine[]): string {
  return lines.map(({ text, kind }) => (kind === 'prose' ? text : '')).join('\n')
}
