import { say } from '../system/output.ts'
import { ownCommand } from '../system/package.ts'

/** One line of what `install` and `doctor` report. With a problem, `install` does not say "Ready" and `doctor` fails. */
export type SetupFinding = readonly [status: 'ok' | 'warning' | 'problem', text: string]

const MARKS = { ok: '✔', warning: '⚠', problem: '✖' }

/** The remedy for whatever `install` repairs. */
export const runInstall = () => `Run: ${ownCommand('install')}`

export const isProblem = ([status]: SetupFinding) => status === 'problem'

export function findingIf(isTrue: unknown, ...finding: SetupFinding): SetupFinding[] {
  return isTrue ? [finding] : []
}

export function printFindings(findings: readonly SetupFinding[]): void {
  for (const [status, text] of findings) say(`${MARKS[status]} ${text}`)
}
