import { openSync } from 'node:fs'
import { ReadStream, type WriteStream } from 'node:tty'
import { whyNoTerminal } from '../../system/person.ts'
import type { ProcessInfo } from '../../system/processes.ts'
import { abortable } from '../../system/run-main.ts'
import { EXIT, UserError } from '../../text/errors.ts'

export interface Terminal {
  input: ReadStream
  output: WriteStream
}

/** Opens the terminal if a user may be at it. A hook's stdin is /dev/null, so keys come from /dev/tty. */
export function openTerminal(startedBy?: () => ProcessInfo | undefined): Terminal | undefined {
  if (whyNoTerminal(startedBy)) return undefined
  try {
    const descriptor = process.platform === 'win32' ? openSync('\\\\.\\CONIN$', 'r+') : openSync('/dev/tty', 'r')
    return { input: new ReadStream(descriptor), output: process.stderr }
  } catch {
    return undefined
  }
}

/** For a command that cannot go on without asking. */
export function noTerminalError(remedy: string): UserError {
  return new UserError(`cannot ask, as ${whyNoTerminal() ?? 'there is no terminal'}. ${remedy}`)
}

/** Runs `work`, then closes `holder` and the terminal, also after an error or a signal. */
export async function holdingTerminal<Result>(
  terminal: Terminal,
  holder: { close(): void },
  work: () => Promise<Result>,
): Promise<Result> {
  // A closed terminal fails every write.
  terminal.output.on('error', () => {})
  const restore = () => {
    process.off('exit', restore)
    for (const signal of SIGNALS) process.off(signal, quit)
    holder.close()
    // An open terminal stream would keep the process alive.
    terminal.input.destroy()
  }
  process.on('exit', restore)
  for (const signal of SIGNALS) process.on(signal, quit)
  try {
    // The screen must be gone before an error is printed, or closing it would erase that too.
    return await abortable(work)
  } finally {
    restore()
  }
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const quit = () => process.exit(EXIT.cancelled)
