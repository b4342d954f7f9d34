import { printableLine } from '../../text/printable.ts'
import { widthOf } from '../../text/width.ts'
import { characters } from './text-input.ts'

export type Style = 'plain' | 'dim' | 'bold' | 'cyan' | 'green' | 'yellow' | 'red' | 'inverse'
export type Piece = readonly [text: string, style?: Style]
export type Row = Piece[]

export function rowWidth(row: Row): number {
  return row.reduce((sum, [text]) => sum + widthOf(text), 0)
}

/** Makes a row safe to print and cuts it to a width. */
export function fit(row: Row, width: number): Row {
  const safe = row.map(([text, style]): Piece => [printableLine(text.slice(0, width * 16)), style])
  if (rowWidth(safe) <= width) return safe
  let room = width - 1
  const cut = safe.map(([text, style]): Piece => {
    const fitting = characters(text).filter((character) => {
      room -= widthOf(character)
      return room >= 0
    })
    return [fitting.join(''), style]
  })
  return [...cut, ['…', 'dim']]
}

/** Breaks a line into rows of a width, after a space where there is one. Joined again they give the line. */
export function softWrap(line: string, width: number): string[] {
  const rows: string[] = []
  let row = ''
  let used = 0
  for (const character of characters(line)) {
    const cells = widthOf(printableLine(character))
    if (used + cells > width && row) {
      const cut = character === ' ' ? row.length : row.lastIndexOf(' ') + 1 || row.length
      rows.push(row.slice(0, cut))
      row = row.slice(cut)
      used = widthOf(printableLine(row))
    }
    row += character
    used += cells
  }
  return [...rows, row]
}

/** The start of a window of `size` entries that keeps `focus` in view. */
export function windowStart(count: number, size: number, focus: number): number {
  return Math.max(0, Math.min(count - size, focus - Math.floor(size / 2)))
}

/** Cuts a path to a width at its start, since the file's name tells the most. */
export function fitPath(path: string, width: number): string {
  if (widthOf(path) <= width) return path
  let room = width - 1
  const fits = (character: string) => {
    room -= widthOf(character)
    return room >= 0
  }
  return `…${characters(path).reverse().filter(fits).reverse().join('')}`
}
