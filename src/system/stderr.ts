import { fstatSync, writeSync } from 'node:fs'
import { codeOf } from '../text/errors.ts'

export interface Output {
  isTTY?: boolean
  columns?: number
  write(text: string): unknown
}

/**
 * Stderr, written to without a stream, for which Node would load its whole network code. At a terminal the stream is
 * made all the same, as nothing else tells the width.
 */
export function quickStderr(): Output {
  if (process.platform === 'win32') return process.stderr
  const stream = fstatSync(2).isCharacterDevice() ? process.stderr : undefined
  // A hook ends with a quick `process.exit()` only while no handle is active.
  if (stream?.isTTY) stream.unref()
  return { isTTY: stream?.isTTY, columns: stream?.columns, write: writeDirectly }
}

let isStreaming = false

function writeDirectly(text: string): void {
  let rest = Buffer.from(text)
  try {
    while (!isStreaming && rest.length > 0) rest = rest.subarray(writeSync(2, rest))
  } catch (error) {
    // Nobody reads it. Any other failure is that of a full pipe, for which the stream knows how to wait.
    if (codeOf(error) === 'EPIPE') return
    isStreaming = true
  }
  if (rest.length > 0) process.stderr.write(rest)
}
