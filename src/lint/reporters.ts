import { loadModule } from '../config/load/module.ts'
import { openSession } from '../config/session.ts'
import { azureReporter, githubReporter } from '../report/annotations.ts'
import { junitReporter } from '../report/junit.ts'
import { jsonReporter, type LintResult, type Reporter, toLintResult } from '../report/result.ts'
import { textReporter } from '../report/text.ts'
import { coloursFor } from '../system/colours.ts'
import { UserError } from '../text/errors.ts'
import { didYouMean } from '../text/nearest.ts'
import { plural } from '../text/words.ts'
import type { LintRun } from './options.ts'

const PROGRESS_AFTER_MS = 1000
const REDRAW_MS = 100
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

/** Writes a report no faster than it is read, and shows progress on a terminal once a run takes over a second. */
export function openWriter(stream: NodeJS.WriteStream, wantsProgress: boolean) {
  const showsProgress = wantsProgress && process.stderr.isTTY && process.env.TERM !== 'dumb'
  let nextDraw = Date.now() + PROGRESS_AFTER_MS
  let isDrawn = false
  const clearProgress = () => {
    if (isDrawn) process.stderr.write('\r\x1b[K')
    isDrawn = false
  }

  async function write(text: string | Uint8Array, checked?: number): Promise<void> {
    if (text.length > 0) {
      if (stream.isTTY) clearProgress()
      await new Promise((resolve) => stream.write(text, resolve))
    }
    // A report that stops in mid-line on the same terminal would be overwritten.
    const isMidLine = stream.isTTY && text.length > 0 && text.at(-1) !== '\n'
    if (!showsProgress || checked === undefined || isMidLine || Date.now() < nextDraw) return
    process.stderr.write(`\rchecked ${plural(checked, 'commit')}…`)
    isDrawn = true
    nextDraw = Date.now() + REDRAW_MS
  }

  return { write, clearProgress }
}
