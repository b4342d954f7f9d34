export const SCISSORS = ' ------------------------ >8 ------------------------'

/** What Git does to a message file before it stores it. */
export interface Cleanup {
  comment: string
  stripsComments: boolean
  cutsAtScissors: boolean
  verbatim: boolean
}

export const WHITESPACE_ONLY: Cleanup = { comment: '#', stripsComments: false, cutsAtScissors: false, verbatim: false }

export interface Cleaned {
  /** Without the final newline. */
  text: string
  /** For each line of `text`, its 0-based line in the file. */
  sourceLines: number[]
}

export function cleanUp(file: string, cleanup: Cleanup = WHITESPACE_ONLY): Cleaned {
  const kept: string[] = []
  const sourceLines: number[] = []
  for (const [index, rawLine] of file.split('\n').entries()) {
    const trimmed = trimLineEnd(rawLine)
    if (cleanup.cutsAtScissors && trimmed === cleanup.comment + SCISSORS) break
    if (cleanup.stripsComments && rawLine.startsWith(cleanup.comment)) continue
    const line = cleanup.verbatim ? rawLine : trimmed
    if (!line && !cleanup.verbatim && !kept.at(-1)) continue
    kept.push(line)
    sourceLines.push(index)
  }
  while (kept.at(-1) === '') kept.pop()
  sourceLines.length = kept.length
  return { text: kept.join('\n'), sourceLines }
}

/** Git keeps a trailing no-break space or form feed, so `trimEnd` would cut too much. */
function trimLineEnd(line: string): string {
  let end = line.length
  while (end > 0 && ' \t\r'.includes(line.charAt(end - 1))) end--
  return line.slice(0, end)
}

/** Indents the lines that Git would take for comments, so that they are stored. */
export function shieldComments(text: string, cleanup: Cleanup): string {
  if (!cleanup.stripsComments) return text
  return text
    .split('\n')
    .map((line) => (line.startsWith(cleanup.comment) ? ` ${line}` : line))
    .join('\n')
}

export function asComments(lines: string[], comment: string): string {
  return lines.map((line) => `${comment} ${line}`.trimEnd()).join('\n')
}

/** Whether a cleaned message holds nothing, or nothing but sign-offs. */
export function isUnwritten(text: string): boolean {
  return text.split('\n').every((line) => !line || line.startsWith('Signed-off-by: '))
}
