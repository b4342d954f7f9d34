import { loadModule } from '../config/load/module.ts'
import { openSession } from '../config/session.ts'
import { azureReporter, githubReporter } from '../report/annotations.ts'
import { junitReporter } from '../report/junit.ts'
import { jsonReporter, type LintResult, type Reporter, toLintResult } from '../report/result.ts'
import { textReporter } from '../report/text.ts'
import { coloursFor } from '../system/colours.ts'
import { UserError } from '../text/errors.ts'
import { didYouMean } from '../text/nearest.ts'
import type { LintRun } from './options.ts'

const COMMITLINT_FORMAT = '@commitlint/format'

/** The flag, else the config's own formatter, else what suits the CI service. */
export function formatOf({ format, config, service }: LintRun): string {
  const name = format ?? (config.formatter === COMMITLINT_FORMAT ? undefined : config.formatter)
  return name === COMMITLINT_FORMAT ? 'text' : (name ?? service?.format ?? 'text')
}

export async function reporterFor(name: string, stream: NodeJS.WriteStream, run: LintRun): Promise<Reporter> {
  const { config, linter, cwd } = run
  const colours = coloursFor(stream, run.color)
  const options = { helpUrl: run.helpUrl ?? config.helpUrl, verbose: run.verbose }
  const text = () => textReporter({ ...options, linter, colours, columns: stream.columns || undefined })
  const builtIn = new Map(
    Object.entries({ text, json: jsonReporter, github: githubReporter, azure: azureReporter, junit: junitReporter }),
  )
  const make = builtIn.get(name)
  if (make) return make(linter)

  const { locateModule } = await import('../config/find/package.ts')
  const hint = didYouMean(name, [...builtIn.keys()]) || ` The built-in formats are ${[...builtIn.keys()].join(', ')}.`
  const session = openSession({ cwd })
  const format = await loadModule(await locateModule([name], 'format', session, hint), session)
  if (typeof format !== 'function') throw new UserError(`the formatter ${name} exports no function. Check the name.`)
  return moduleReporter((report) => format(report, { ...options, color: colours.isColorSupported }))
}

/** A commitlint formatter takes the whole report at once. */
function moduleReporter(format: (report: object) => unknown): Reporter {
  const results: LintResult[] = []
  return {
    add(result) {
      results.push(toLintResult(result))
      return ''
    },
    async finish({ valid, errorCount, warningCount }) {
      const output = await format({ valid, errorCount, warningCount, results })
      return output ? [`${output}\n`] : []
    },
  }
}
