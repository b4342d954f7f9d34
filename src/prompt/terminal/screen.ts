import type { WriteStream } from 'node:tty'
import { coloursFor } from '../../system/colours.ts'
import { quickStderr } from '../../system/stderr.ts'
import { rowWidth } from '../widgets/rows.ts'
import type { Frame } from '../widgets/view.ts'

const CSI = '\x1b['

/** Redraws a frame in place, below whatever the terminal already shows. */
export function openScreen(output: WriteStream) {
  const colours = coloursFor(output)
  // The same terminal. The stream is slow on its first write, and is only asked for the size.
  const stderr = quickStderr()
  let widthsAboveCursor: number[] = []
  let isClosed = false

  /** If the window has narrowed since, the terminal has wrapped the old rows. */
  function erase(): string {
    const rows = widthsAboveCursor.reduce(
      (sum, width) => sum + Math.max(1, Math.ceil(width / (output.columns || 80))),
      0,
    )
    return `\r${rows > 0 ? `${CSI}${rows}A` : ''}`
  }

  stderr.write(`${CSI}?2004h`)
  return {
    draw({ rows, cursor }: Frame): void {
      // A suggestion may come in after a failure has ended the prompt, and must not erase what was printed since.
      if (isClosed) return
      const text = rows.map(
        (row) =>
          CSI +
          'K'.concat(
            ...row.map(([part, style = 'plain']) => (style === 'plain' || !part ? part : colours[style](part))),
          ),
      )
      const target = cursor?.row ?? rows.length - 1
      const up = rows.length - 1 - target
      const place = `${up > 0 ? `${CSI}${up}A` : ''}${CSI}${(cursor?.column ?? 0) + 1}G${cursor ? `${CSI}?25h` : ''}`
      // Terminals disagree on the width of some emoji. With wrapping off, that can clip a row but never add one.
      stderr.write(`${CSI}?25l${CSI}?7l${erase()}${text.join('\r\n')}${CSI}J${CSI}?7h${place}`)
      widthsAboveCursor = rows.slice(0, target).map(rowWidth)
    },
    close(): void {
      isClosed = true
      stderr.write(`${erase()}${CSI}J${CSI}?2004l${CSI}?25h`)
    },
  }
}
