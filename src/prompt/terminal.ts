import { spawnSync } from 'node:child_process'
import { openSync } from 'node:fs'
import { isatty, ReadStream } from 'node:tty'
import { isCi } from '../system/ci.ts'
import { processStatus } from '../system/process-status.ts'
import { EXIT } from '../text/errors.ts'
import { screenAsker } from './screen-asker.ts'
import type { Asker, Terminal } from './step.ts'

/**
 * Opens the terminal if a person may be at it. A hook's stdin is /dev/null, so keys come from the terminal itself.
 * That it opens proves nothing: under a TUI stderr is a pipe, and a background job would be stopped on reading.
 */
export function openTerminal(): Terminal | undefined {
  if (isCi() || !isatty(2) || !isInForeground()) return undefined
  try {
    const descriptor = process.platform === 'win32' ? openSync('\\\\.\\CONIN$', 'r+') : openSync('/dev/tty', 'r')
    return { input: new ReadStream(descriptor), output: process.stderr }
  } catch {
    return undefined
  }
}

function isInForeground(): boolean {
  if (process.platform === 'win32') return true
  try {
    const [, , group, , , foreground] = processStatus(process.pid)
    return group === foreground
  } catch {
    const { stdout } = spawnSync('ps', ['-o', 'pgid=', '-o', 'tpgid=', '-p', String(process.pid)], { encoding: 'utf8' })
    const [group, foreground] = stdout?.trim().split(/\s+/) ?? []
    return group === foreground
  }
}

/** Lends an asker, and gives the terminal back however the work ends. */
export async function withAsker<Result>(
  terminal: Terminal,
  isPlain: boolean,
  work: (asker: Asker) => Promise<Result>,
): Promise<Result> {
  const wantsPlain = isPlain || process.env.TERM === 'dumb' || process.env.CC_HOOKS_PLAIN === '1'
  const asker = wantsPlain ? (await import('./plain-asker.ts')).plainAsker(terminal) : screenAsker(terminal)
  // A closed terminal fails every write.
  terminal.output.on('error', () => {})
  const restore = () => {
    process.off('exit', restore)
    for (const signal of SIGNALS) process.off(signal, quit)
    asker.close()
    // An open terminal stream would keep the process alive.
    terminal.input.destroy()
  }
  process.on('exit', restore)
  for (const signal of SIGNALS) process.on(signal, quit)
  try {
    return await work(asker)
  } finally {
    restore()
  }
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const quit = () => process.exit(EXIT.cancelled)
