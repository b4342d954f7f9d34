import { problemsOf } from '../rules/mend.ts'
import { printable } from '../text/printable.ts'
import { firstLine } from '../text/words.ts'
import type { Reporter } from './result.ts'

// A raw newline would let a commit message start a workflow command of its own.
const data = (text: string) => printable(text).replace(/[%\n]/g, encodeURIComponent)
const property = (text: string) => data(text).replace(/[:,]/g, encodeURIComponent)

/** Annotations for GitHub Actions, one a problem. */
export function githubReporter(): Reporter {
  return {
    add: (result) =>
      problemsOf(result)
        .map(({ level, name, message }) => {
          const title = result.commit ? `${name} in ${result.commit.slice(0, 10)}` : name
          return `::${level === 2 ? 'error' : 'warning'} title=${property(title)}::${data(`${message}\n${firstLine(result.input)}`)}\n`
        })
        .join(''),
    finish: () => [],
  }
}
