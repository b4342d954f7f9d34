import { say } from '../system/output.ts'

/** One line of what `doctor` prints. */
export type SetupFinding = readonly [status: 'ok' | 'warning' | 'problem', text: string]

export const REINSTALL = 'Run: cc-hooks install'

const MARKS = { ok: '✔', warning: '⚠', problem: '✖' }

export const isProblem = ([status]: SetupFinding) => status === 'problem'

export function printFindings(findings: readonly SetupFinding[]): void {
  for (const [status, text] of findings) say(`${MARKS[status]} ${text}`)
}
