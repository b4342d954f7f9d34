import { toJson } from '../system/output.ts'
import { type Reporter, toLintResult } from './result.ts'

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
