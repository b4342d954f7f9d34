import type { Problem } from '../rules/judge.ts'
import type { Verdict } from '../rules/linter.ts'
import { toJson } from '../system/output.ts'

export interface Result extends Verdict {
  commit: string | null
}

export interface Totals {
  valid: boolean
  errorCount: number
  warningCount: number
  messageCount: number
  rejectedCount: number
}

/** Turns results into text one at a time, so that a long history is never held in memory. */
export interface Reporter {
  add(result: Result): string | Promise<string>
  finish(totals: Totals): Iterable<string | Uint8Array> | Promise<Iterable<string | Uint8Array>>
}

export interface PlainProblem {
  name: string
  level: 1 | 2
  message: string
  line: number
  column: number
}

export interface LintResult {
  input: string
  valid: boolean
  errors: PlainProblem[]
  warnings: PlainProblem[]
}

export function toLintResult({ input, valid, errors, warnings }: Verdict): LintResult {
  const plain = ({ name, level, message, line, column }: Problem) => ({ name, level, message, line, column })
  return { input, valid, errors: errors.map(plain), warnings: warnings.map(plain) }
}

export function jsonReporter(): Reporter {
  const opening = '{"results":['
  let isFirst = true
  return {
    add(result) {
      const lead = isFirst ? opening : ','
      isFirst = false
      return lead + toJson({ commit: result.commit, ...toLintResult(result) })
    },
    finish: ({ valid, errorCount, warningCount }) => [
      `${isFirst ? opening : ''}],${JSON.stringify({ valid, errorCount, warningCount }).slice(1)}\n`,
    ],
  }
}
