import type { Problem } from '../rules/judge.ts'
import { printableLine } from '../text/printable.ts'
import { widthOf } from '../text/width.ts'
import { firstLine } from '../text/words.ts'

const LEAD = 30

/** A line cut to fit `width`, with the problem in view, and the column and length of its pointer. */
export function excerpt(line: string, problem: Pick<Problem, 'column' | 'at'>, width: number) {
  const offset = Math.min(problem.column - 1, line.length)
  const from = line.length > width && offset > width - LEAD ? offset - LEAD : 0
  const to = from + width
  // A cut may fall inside a surrogate pair.
  const show = (text: string) => printableLine(text.replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, ''))
  const before = (from > 0 ? '…' : '') + show(line.slice(from, offset))
  const marked = show(firstLine(problem.at.text).slice(0, Math.max(0, to - offset)))
  return {
    text: before + show(line.slice(offset, to)) + (line.length > to ? '…' : ''),
    indent: widthOf(before),
    length: Math.max(1, widthOf(marked)),
  }
}
