import { type Cleaned, type Cleanup, cleanUp } from '../message/cleanup.ts'
import { positionOf } from '../message/span.ts'
import { applyFix } from './mend.ts'
import type { Fix } from './rule.ts'

/** Maps an offset in the cleaned message to its 0-based position in the file. */
export function placeInFile({ text, sourceLines }: Cleaned, offset: number): { line: number; character: number } {
  const { line, column } = positionOf(text, Math.min(offset, text.length))
  return { line: sourceLines[line - 1] ?? 0, character: column - 1 }
}

/** Carries fixes over from a message to the file that it came from, whose comments stay where they are. */
export function applyToFile(file: string, cleanup: Cleanup, fixes: readonly Fix[]): string {
  const newline = file.includes('\r\n') ? '\r\n' : '\n'
  return fixes.reduce((content, fix) => {
    const cleaned = cleanUp(content, cleanup)
    const [fileStarts, messageStarts] = [lineStarts(content), lineStarts(cleaned.text)]
    let line = 0
    // Edits come in order and each lies within a line, so one walk down the lines places them all.
    const edits = fix.edits.map(({ at, text }) => {
      while ((messageStarts[line + 1] ?? Infinity) <= at.start) line++
      const start = (fileStarts[cleaned.sourceLines[line] ?? 0] ?? 0) + at.start - (messageStarts[line] ?? 0)
      return { at: { text: at.text, start }, text: text.replaceAll('\n', newline) }
    })
    return applyFix(content, { ...fix, edits }) ?? content
  }, file)
}

function lineStarts(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)]
}
