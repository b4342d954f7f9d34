import { printable } from './printable.ts'

/** A run of backticks that nothing in the text can close. */
export function fenceFor(text: string, shortest = 1): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), shortest))
}

export function codeSpan(text: string): string {
  const fence = fenceFor(text)
  return fence.length > 1 ? `${fence} ${text} ${fence}` : fence + text + fence
}

const oneLine = (text: string) => printable(text.replace(/\s+/g, ' '))

/** A user's text within a line, with nothing in it read as markup. */
export function prose(text: string): string {
  return oneLine(text.trim()).replace(/[\\`*_[\]<>&~|$]/g, '\\$&')
}

export function code(value: unknown): string {
  const text =
    value instanceof RegExp ? value.source : typeof value === 'object' ? JSON.stringify(value) : String(value)
  return codeSpan(oneLine(text))
}

export function codeBlock(text: string): string {
  const fence = fenceFor(text, 3)
  return `${fence}text\n${printable(text)}\n${fence}`
}

export function codeList(values: readonly unknown[], conjunction = 'or'): string {
  const spans = values.map(code)
  return spans.length > 1 ? `${spans.slice(0, -1).join(', ')} ${conjunction} ${spans.at(-1)}` : spans.join('')
}

const FENCE = /^\s*(`{3,}(?=[^`]*$)|~{3,})(.*)$/

/** For each line of fenced code, where its fence opens and closes. A fence that is never closed is not one. */
export function fencesOf(lines: readonly string[]): ({ open: number; close: number } | undefined)[] {
  const fences: ReturnType<typeof fencesOf> = lines.map(() => undefined)
  let opener: { index: number; marks: string } | undefined
  for (const [index, line] of lines.entries()) {
    const [, marks, rest] = FENCE.exec(line) ?? []
    if (!marks) continue
    if (!opener) opener = { index, marks }
    else if (marks.startsWith(opener.marks) && !rest?.trim()) {
      fences.fill({ open: opener.index, close: index }, opener.index, index + 1)
      opener = undefined
    }
  }
  return fences
}
