import { coloursFor } from '../../system/colours.ts'
import { rowWidth } from '../widgets/rows.ts'
import type { Frame } from '../widgets/view.ts'
import { Keyboard } from './keyboard.ts'
import type { Terminal } from './terminal.ts'

const CSI = '\x1b['

/** Takes over the terminal: reads its keys, and redraws one frame in place, below whatever it already shows. */
export function openScreen({ input, output }: Terminal) {
  const colours = coloursFor(output)
  const keyboard = new Keyboard(input, output)
  const refresh = () => keyboard.push({ name: 'refresh' })
  let shown: Frame | undefined
  let widthsAboveCursor: number[] = []
  let isClosed = false

  /** If the window has narrowed since, the terminal has wrapped the old rows. */
  function toTop(): string {
    const rows = widthsAboveCursor.reduce(
      (sum, width) => sum + Math.max(1, Math.ceil(width / (output.columns || 80))),
      0,
    )
    return `\r${rows > 0 ? `${CSI}${rows}A` : ''}`
  }

  function draw(frame: Frame): void {
    // A suggestion may come in after a failure has ended the prompt, and must not erase what was printed since.
    if (isClosed) return
    const { rows, cursor } = frame
    const text = rows.map(
      (row) =>
        CSI +
        'K'.concat(...row.map(([part, style = 'plain']) => (style === 'plain' || !part ? part : colours[style](part)))),
    )
    const target = cursor?.row ?? rows.length - 1
    const up = rows.length - 1 - target
    const place = `${up > 0 ? `${CSI}${up}A` : ''}${CSI}${(cursor?.column ?? 0) + 1}G${cursor ? `${CSI}?25h` : ''}`
    // Terminals disagree on the width of some emoji. With wrapping off, that can clip a row but never add one.
    output.write(`${CSI}?25l${CSI}?7l${toTop()}${text.join('\r\n')}${CSI}J${CSI}?7h${place}`)
    widthsAboveCursor = rows.slice(0, target).map(rowWidth)
    shown = frame
  }

  function enter(): void {
    output.write(`${CSI}?2004h`)
  }

  function leave(): void {
    output.write(`${toTop()}${CSI}J${CSI}?2004l${CSI}?25h`)
    widthsAboveCursor = []
  }

  /** Lends the terminal to another program, such as a pager, until it returns. */
  function lend(work: () => void): void {
    leave()
    input.pause()
    work()
    input.resume()
    enter()
    if (shown) draw(shown)
    refresh()
  }

  /** In raw mode Ctrl+Z is only a key. The whole process group must stop, as the shell waits for Git and not for us. */
  function suspend(): void {
    if (process.platform === 'win32') return
    lend(() => {
      input.setRawMode(false)
      process.kill(0, 'SIGTSTP')
      input.setRawMode(true)
      // A stopped job is not told when the window is resized.
      process.kill(process.pid, 'SIGWINCH')
    })
  }

  function close(): void {
    isClosed = true
    output.off('resize', refresh)
    leave()
    keyboard.close()
  }

  output.on('resize', refresh)
  keyboard.on('suspend', suspend)
  enter()
  return { keyboard, draw, refresh, lend, close }
}
