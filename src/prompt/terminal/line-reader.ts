import type { ReadStream } from 'node:tty'
import { untilQuiet } from './keyboard.ts'

/** Reads the lines that the terminal has edited, and can look at what came along with one. */
export function lineReader(input: ReadStream) {
  let unread = ''
  let hasEnded = false
  let wake = () => {}
  const onData = (chunk: string) => {
    unread += chunk.replace(/\r\n?/g, '\n')
    wake()
  }
  const onEnd = () => {
    hasEnded = true
    wake()
  }
  input.setEncoding('utf8').on('data', onData).on('end', onEnd).on('error', onEnd)

  return {
    /** Nothing at the end of input. */
    async next(): Promise<string | undefined> {
      while (!unread.includes('\n') && !hasEnded) {
        await new Promise<void>((resolve) => {
          wake = resolve
        })
      }
      if (!unread) return undefined
      const [line = ''] = unread.split('\n', 1)
      unread = unread.slice(line.length + 1)
      return line
    },
    /** The text that arrived together with the last line. */
    async peekBurst(): Promise<string> {
      await untilQuiet(() => unread.length)
      // The terminal holds back a paste's last line until Enter, but hands it over in raw mode. Windows would drop it.
      if (unread && !hasEnded && process.platform !== 'win32') {
        input.setRawMode(true)
        await untilQuiet(() => unread.length)
        input.setRawMode(false)
      }
      return unread
    },
    dropBurst(): void {
      unread = ''
    },
    close(): void {
      input.off('data', onData).pause()
    },
  }
}
