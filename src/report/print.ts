import type { Config } from '../config/settings.ts'
import type { Linter, Verdict } from '../rules/linter.ts'
import { coloursFor } from '../system/colours.ts'
import { log } from '../system/log.ts'
import { printableLine } from '../text/printable.ts'
import { explain } from './text.ts'

/** The text report of one message, on stderr. */
export async function printProblems(verdict: Verdict, linter: Linter, { helpUrl, warnings }: Config): Promise<void> {
  // On every commit they would be noise, but here they may be the cause.
  if (!verdict.valid) for (const warning of warnings) log('config', 'warn', warning)
  const { stderr } = process
  stderr.write(await explain(verdict, { linter, colours: coloursFor(stderr), columns: stderr.columns || undefined }))
  if (helpUrl) stderr.write(`  help: ${printableLine(helpUrl)}\n`)
}
