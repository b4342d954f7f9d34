import { readFileSync } from 'node:fs'

/** The fields of /proc/PID/stat after the program's name: state, parent, group, session, terminal, foreground group. */
export function processStatus(pid: number): string[] {
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8')
  return stat.slice(stat.lastIndexOf(')') + 2).split(' ')
}
