import { readFileSync } from 'node:fs'
import { processStatus } from '../system/process-status.ts'
import { once } from '../text/once.ts'

// A hook manager and npx each put a few processes between Git and the hook.
const MOST_ANCESTORS = 10

/** The Git that runs this hook. It is found only on Linux. */
export const runningGit = once(findGit)

function findGit(): { pid: number; args: string[] } | undefined {
  try {
    let pid = process.ppid
    for (let depth = 0; depth < MOST_ANCESTORS; depth++) {
      const [program = '', ...args] = readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0')
      if (/(^|\/)git$/.test(program)) return { pid, args }
      pid = processStatus(pid).parent
    }
  } catch {
    // No /proc here.
  }
  return undefined
}
