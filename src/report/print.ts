import type { Linter, Verdict } from '../rules/linter.ts'
import { coloursFor } from '../system/colours.ts'
import { printableLine } from '../text/printable.ts'
import { explain } from './text.ts'

/** The text report of one message, on stderr. */
export async function printProblems(verdict: Verdict, linter: Linter, helpUrl?: string): Promise<void> {
  const { stderr } = process
  stderr.write(await explain(verdict, { linter, colours: coloursFor(stderr), columns: stderr.columns || undefined }))
  if (helpUrl) stderr.write(`  help: ${printableLine(helpUrl)}\n`)
}
