/** A piece of a message. `start` counts UTF-16 units from the start of the message. */
export interface Span {
  text: string
  start: number
}

export interface Position {
  line: number
  column: number
}

export function endOf(span: Span): number {
  return span.start + span.text.length
}

/** A part of a span, with indexes as for `String.slice`. */
export function slice(span: Span, from: number, to?: number): Span {
  const offset = from < 0 ? Math.max(0, span.text.length + from) : from
  return { text: span.text.slice(offset, to), start: span.start + offset }
}

/** The empty span just after a span, where something is missing. */
export function after(span: Span): Span {
  return { text: '', start: endOf(span) }
}

export function linesOf(span: Span): Span[] {
  let start = span.start
  return span.text.split('\n').map((line) => {
    const result = { text: line.endsWith('\r') ? line.slice(0, -1) : line, start }
    start += line.length + 1
    return result
  })
}

/** The 1-based line and column of an offset. */
export function positionOf(text: string, offset: number): Position {
  let line = 1
  let lineStart = 0
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) {
    line++
    lineStart = at + 1
  }
  return { line, column: offset - lineStart + 1 }
}
