import type { Result, Totals } from '../../report/result.ts'
import { printable } from '../../text/printable.ts'
import type { Call } from '../command.ts'
import { formatOf, reporterFor } from './reporters.ts'
import { type Advice, openRewordAdvice } from './reword-advice.ts'
import { type LintContext, resultsFor } from './sources.ts'
import { openWriter } from './writer.ts'

const TITLE_ADVICE: Advice = { lead: "To mend this, edit the pull request's title." }

/** Checks the messages and reports on each as it comes. A failed range ends with the way to mend it. */
export async function check(call: Call, context: LintContext): Promise<Totals> {
  const { config, service, cwd } = context
  // Where stdout carries the mended message, the report moves aside.
  const printsMessage = call.has('fix') && (call.has('dry-run') || !(call.has('edit') || call.has('env')))
  const stream = printsMessage ? process.stderr : process.stdout
  const format = formatOf(call, config, service)
  const reporter = call.has('quiet') ? undefined : await reporterFor(call, format, { ...context, stream })
  const summary = await summaryFor(call, context)
  const reword = openRewordAdvice(call, cwd)
  const writer = openWriter(stream, !call.has('quiet'))
  const totals: Totals = { valid: true, errorCount: 0, warningCount: 0, messageCount: 0, rejectedCount: 0 }
  try {
    for await (const batch of resultsFor(call, { ...context, onRange: reword.setRange })) {
      let text = ''
      for (const result of batch) {
        count(totals, result)
        reword.add(result)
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

  const advice = call.has('title') && !totals.valid ? TITLE_ADVICE : reword.finish()
  summary?.write(totals, advice)
  if (reporter && advice) {
    const text = printable(`${advice.lead}\n${advice.command ? `  ${advice.command}\n` : ''}`)
    // Any other format is read by a program.
    if (format === 'text') await writer.write(text)
    else process.stderr.write(text)
  }
  return totals
}

async function summaryFor(call: Call, { service, linter }: LintContext) {
  const path = service?.format === 'github' && process.env.GITHUB_STEP_SUMMARY
  if (!path) return undefined
  return (await import('./ci/summary.ts')).openSummary(path, linter, call.has('title') ? 'title' : 'commit')
}

function count(totals: Totals, { valid, errors, warnings }: Result): void {
  totals.valid &&= valid
  totals.messageCount++
  totals.rejectedCount += valid ? 0 : 1
  totals.errorCount += errors.length
  totals.warningCount += warnings.length
}
