import type { Config } from '../config/settings.ts'
import type { Result, Totals } from '../report/result.ts'
import { createLinter } from '../rules/linter.ts'
import { tell } from '../system/output.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { printable } from '../text/printable.ts'
import type { Advice, LintOptions, LintRun } from './options.ts'
import { formatOf, openWriter, reporterFor } from './reporters.ts'
import { resultsFor } from './sources.ts'

const TITLE_ADVICE: Advice = { text: "To fix this, edit the pull request's title." }

/** Resolves with the exit code. */
export async function lint(config: Config, options: LintOptions): Promise<number> {
  if (config.commitlintParser && Object.keys(config.rules).length === 0) {
    const remedy = 'Add some, extend "@commitlint/config-conventional", or pass --default-config.'
    throw new UserError(
      `${config.sources.at(-1)?.source} has no rules. ${remedy}`,
      options.strict ? EXIT.strictError : EXIT.cannotRun,
    )
  }
  const usesService = options.ci || options.source.kind === 'title'
  const service = usesService ? (await import('./ci/services.ts')).runningService() : undefined
  const run: LintRun = { ...options, config, linter: await createLinter(config), service, closing: { notes: [] } }
  const totals = await checkAndReport(run)
  const { notes, tally, undecided } = run.closing
  if (!options.quiet) for (const line of tally ? [...notes, tally] : notes) tell(line)
  if (undecided) throw new UserError(`${undecided.text} ${undecided.command}`)
  if (!options.strict) return totals.valid ? EXIT.ok : EXIT.failed
  return !totals.valid ? EXIT.strictError : totals.warningCount > 0 ? EXIT.strictWarning : EXIT.ok
}

/** Reports on each message as it comes. A failed range ends with the way to fix it. */
async function checkAndReport(run: LintRun): Promise<Totals> {
  const { source, adviser, quiet, closing } = run
  // When stdout carries the fixed message, the report goes to stderr.
  const printsMessage = run.fix && (run.dryRun || source.kind !== 'file')
  const stream = printsMessage ? process.stderr : process.stdout
  const format = formatOf(run)
  const reporter = quiet ? undefined : await reporterFor(format, stream, run)
  const summary = await summaryFor(run)
  const writer = openWriter(stream, !quiet)
  const totals: Totals = { valid: true, errorCount: 0, warningCount: 0, messageCount: 0, rejectedCount: 0 }
  try {
    for await (const batch of resultsFor(run)) {
      let text = ''
      for (const result of batch) {
        count(totals, result)
        adviser.add(result)
        if (summary) await summary.add(result)
        if (reporter) text += await reporter.add(result)
      }
      await writer.write(text, totals.messageCount)
    }
  } finally {
    writer.clearProgress()
  }
  for (const piece of (await reporter?.finish(totals)) ?? []) await writer.write(piece)
  if (!reporter && !summary) return totals

  const advice = source.kind === 'title' && !totals.valid ? TITLE_ADVICE : (closing.undecided ?? adviser.finish())
  summary?.write(totals, closing.notes, advice)
  if (reporter && advice && !closing.undecided) {
    const text = printable(`${advice.text}\n${advice.command ? `  ${advice.command}\n` : ''}`)
    // Any other format is read by a program.
    if (format === 'text') await writer.write(text)
    else process.stderr.write(text)
  }
  return totals
}

async function summaryFor({ service, linter, source }: LintRun) {
  const path = service?.format === 'github' && process.env.GITHUB_STEP_SUMMARY
  if (!path) return undefined
  return (await import('./ci/summary.ts')).openSummary(path, linter, source.kind === 'title' ? 'title' : 'commit')
}

function count(totals: Totals, { valid, errors, warnings }: Result): void {
  totals.valid &&= valid
  totals.messageCount++
  totals.rejectedCount += valid ? 0 : 1
  totals.errorCount += errors.length
  totals.warningCount += warnings.length
}
