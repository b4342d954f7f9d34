import { plural } from '../text/words.ts'

const PATIENCE_MS = 1000
const REDRAW_MS = 100

/** Writes a report no faster than it is read, and shows progress on a terminal once a run takes over a second. */
export function openWriter(stream: NodeJS.WriteStream, wantsProgress: boolean) {
  const showsProgress = wantsProgress && process.stderr.isTTY && process.env.TERM !== 'dumb'
  let nextDraw = Date.now() + PATIENCE_MS
  let isDrawn = false
  const clearProgress = () => {
    if (isDrawn) process.stderr.write('\r\x1b[K')
    isDrawn = false
  }

  async function write(text: string | Uint8Array, checked?: number): Promise<void> {
    if (text.length > 0) {
      if (stream.isTTY) clearProgress()
      await new Promise((resolve) => stream.write(text, resolve))
    }
    // A report that stops in mid-line on the same terminal would be overwritten.
    const isMidLine = stream.isTTY && text.length > 0 && text.at(-1) !== '\n'
    if (!showsProgress || checked === undefined || isMidLine || Date.now() < nextDraw) return
    process.stderr.write(`\rchecked ${plural(checked, 'commit')}…`)
    isDrawn = true
    nextDraw = Date.now() + REDRAW_MS
  }

  return { write, clearProgress }
}
