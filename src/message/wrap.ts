import { characterCount } from '../text/words.ts'
import { fencedLines, footerToken } from './sections.ts'
import { linesOf, type Span } from './span.ts'

const LIST_MARKER = /^\s*(?:[-*+•]|\d{1,3}[.)]) +/
const NOT_PROSE = /^(?:\s|[>|$#])|https?:\/\/\S/
const TRAILER = /^\w+(?:-\w+)+: /
// Git may strip a line that starts with any of the characters it can choose for comments.
const RISKY_START = /^(?:[#;@!$%^&|:>]|```|~~~|gpg:|(?:\* +)?BREAKING[ -]CHANGE)/i

export interface WrapOptions {
  width: number
  /** Also wrap list items, with a hanging indent. */
  lists?: boolean
}

/** The over-long lines of prose that can be wrapped, each with its wrapped form. Short lines are never joined. */
export function wrappableLines(text: Span, { width, lists }: WrapOptions): { line: Span; wrapped: string }[] {
  if (text.text.length <= width) return []
  const lines = linesOf(text)
  const fenced = fencedLines(lines)
  return lines.flatMap((line, index) => {
    if (line.text.length <= width || fenced[index] || TRAILER.test(line.text)) return []
    const marker = LIST_MARKER.exec(line.text)?.[0] ?? ''
    if ((marker && !lists) || NOT_PROSE.test(line.text.slice(marker.length))) return []
    const pieces = breakLine(line.text.slice(marker.length), width - marker.length)
    return pieces.length > 1 ? [{ line, wrapped: marker + pieces.join(`\n${' '.repeat(marker.length)}`) }] : []
  })
}

export function wrapProse(text: string, options: WrapOptions): string {
  let result = ''
  let done = 0
  for (const { line, wrapped } of wrappableLines({ text, start: 0 }, options)) {
    result += text.slice(done, line.start) + wrapped
    done = line.start + line.text.length
  }
  return result + text.slice(done)
}

function breakLine(line: string, width: number): string[] {
  const pieces: string[] = []
  let current = ''
  let length = 0
  for (const unit of unbreakableUnits(line)) {
    if (current && length + characterCount(unit.trimEnd()) > width) {
      pieces.push(current.trimEnd())
      current = ''
      length = 0
    }
    current += unit
    length += characterCount(unit)
  }
  return [...pieces, current]
}

/** Words with their trailing spaces. One that would change meaning at the start of a line sticks to the one before. */
function unbreakableUnits(line: string): string[] {
  const units: string[] = []
  for (const { 0: word, index } of line.matchAll(/[^ ]+ */g)) {
    const ahead = line.slice(index, index + 60)
    const sticks = RISKY_START.test(ahead) || LIST_MARKER.test(ahead) || footerToken(ahead)
    units.push(sticks ? (units.pop() ?? '') + word : word)
  }
  return units
}
