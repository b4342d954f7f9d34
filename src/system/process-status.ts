import { readFileSync } from 'node:fs'

export interface ProcessStatus {
  parent: number
  /** The device number of the controlling terminal, or 0. */
  terminal: number
  isInForeground: boolean
}

/** Throws where there is no /proc. */
export function processStatus(pid: number): ProcessStatus {
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8')
  // The program's name comes first, in brackets, and may hold spaces.
  const [, parent, group, , terminal, foreground] = stat.slice(stat.lastIndexOf(')') + 2).split(' ')
  return { parent: Number(parent), terminal: Number(terminal), isInForeground: group === foreground }
}
