import { readFileSync, statSync } from 'node:fs'
import { once } from '../text/once.ts'

export interface ProcessInfo {
  parent: number
  /** The program, and then its arguments. */
  words: string[]
  /** Unset where the system gives the command line as one text, so that an argument with spaces comes in pieces. */
  hasExactWords?: boolean
  /** The device number of the controlling terminal, or 0. Windows has none. */
  terminal?: number
  isInForeground?: boolean
}

/** Asking Windows takes about half a second, so a caller says whether the answer is worth `any` wait. */
export type Effort = 'quick' | 'any'

/** What the system tells of a process: from /proc, else from `ps`, else from PowerShell. Nothing if it cannot be asked. */
export function processInfo(pid: number, effort: Effort = 'quick'): ProcessInfo | undefined {
  if (process.platform === 'win32') return effort === 'any' ? windowsTable().get(pid) : undefined
  return fromProc(pid) ?? psTable().get(pid)?.()
}

function fromProc(pid: number): ProcessInfo | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8')
    // The program's name comes first, in brackets, and may hold spaces.
    const [, parent, group, , terminal, foreground] = stat.slice(stat.lastIndexOf(')') + 2).split(' ')
    const words = readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0')
    const isInForeground = group === foreground
    return { parent: Number(parent), words, hasExactWords: true, terminal: Number(terminal), isInForeground }
  } catch {
    return undefined
  }
}

/** One `ps` for all processes costs less than one for each ancestor. These columns are the same on macOS, BSD and Linux. */
const psTable = once(() => {
  const columns = ['pid', 'ppid', 'pgid', 'tpgid', 'tty', 'args'].flatMap((name) => ['-o', `${name}=`])
  const rows = outputOf('ps', ['-A', '-ww', ...columns]).split('\n')
  return new Map(
    rows.map((row) => {
      const describe = (): ProcessInfo => {
        const [, parent, group, foreground, tty = '', ...words] = row.trim().split(/\s+/)
        return { parent: Number(parent), words, terminal: deviceOf(tty), isInForeground: group === foreground }
      }
      return [Number.parseInt(row, 10), describe]
    }),
  )
})

function deviceOf(tty: string): number | undefined {
  return /^[?-]/.test(tty) ? 0 : statSync(`/dev/${tty}`, { throwIfNoEntry: false })?.rdev
}

const windowsTable = once(() => {
  const query = 'Get-CimInstance Win32_Process | Select-Object ProcessId,ParentProcessId,CommandLine | ConvertTo-Json'
  return readWindowsListing(outputOf('powershell.exe', ['-NoProfile', '-NonInteractive', '-Command', query]))
})

export function readWindowsListing(json: string): Map<number, ProcessInfo> {
  try {
    const rows: { ProcessId: number; ParentProcessId: number; CommandLine: string | null }[] = JSON.parse(json)
    return new Map(
      rows.map(({ ProcessId, ParentProcessId, CommandLine }) => {
        const words = CommandLine?.match(/(?:"(?:\\"|[^"])*"|\S)+/g) ?? []
        const unquoted = words.map((word) => word.replace(/\\(")|"/g, '$1'))
        return [ProcessId, { parent: ParentProcessId, words: unquoted, hasExactWords: true }]
      }),
    )
  } catch {
    return new Map()
  }
}

function outputOf(program: string, args: string[]): string {
  const options = { encoding: 'utf8', timeout: 5000, maxBuffer: 1 << 26, windowsHide: true } as const
  return childProcess().spawnSync(program, args, { ...options, stdio: ['ignore', 'pipe', 'ignore'] }).stdout ?? ''
}

/** Loads `node:child_process` on first use. Most hook runs start no program, and the module is slow to load. */
export function childProcess(): typeof import('node:child_process') {
  return require('node:child_process')
}
