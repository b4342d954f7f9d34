import type { Problem } from '../rules/judge.ts'
import type { Linter } from '../rules/linter.ts'
import { problemsOf } from '../rules/mend.ts'
import { printable } from '../text/printable.ts'
import { firstLine } from '../text/words.ts'
import type { Reporter } from './result.ts'
import { hintFor } from './text.ts'

interface Annotation extends Pick<Problem, 'name'> {
  severity: 'error' | 'warning'
  /** Abbreviated. */
  commit?: string
  /** The cause, the header that would pass, and the header as it is. Its newlines must be escaped. */
  text: string
}

/** For a CI service that reads commands from the log: one line a problem. */
function annotationReporter(linter: Linter, toLine: (annotation: Annotation) => string): Reporter {
  return {
    async add(result) {
      const problems = problemsOf(result)
      if (problems.length === 0) return ''
      const header = firstLine(result.input)
      const better = firstLine((await hintFor(result, linter)).text ?? header)
      const lines = problems.map(({ level, name, message, line }) => {
        const hint = line === 1 && better !== header ? ` - try: ${better}` : ''
        const text = printable(`${message}${hint}\n${header}`)
        return toLine({ name, severity: level === 2 ? 'error' : 'warning', commit: result.commit?.slice(0, 10), text })
      })
      return `${lines.join('\n')}\n`
    },
    finish: () => [],
  }
}

// A raw newline would let a commit message start a workflow command of its own.
const githubData = (text: string) => text.replace(/[%\n]/g, encodeURIComponent)
const githubProperty = (text: string) => githubData(printable(text)).replace(/[:,]/g, encodeURIComponent)

/** Annotations for GitHub Actions. */
export function githubReporter(linter: Linter): Reporter {
  return annotationReporter(
    linter,
    ({ severity, name, commit, text }) =>
      `::${severity} title=${githubProperty(commit ? `${name} in ${commit}` : name)}::${githubData(text)}`,
  )
}

// The agent obeys the first command on each line, so a message's text must not reach a line of its own.
const azureData = (text: string) => printable(text).replaceAll('%', '%AZP25').replaceAll('\n', '%0A')

/** Errors and warnings for a run of Azure Pipelines. */
export function azureReporter(linter: Linter): Reporter {
  return annotationReporter(
    linter,
    ({ severity, name, commit, text }) =>
      `##vso[task.logissue type=${severity}]${azureData(`${name}${commit ? ` in ${commit}` : ''}: ${text}`)}`,
  )
}
