import type { Config } from '../config/settings.ts'
import type { Linter, Verdict } from '../rules/linter.ts'
import { coloursFor } from '../system/colours.ts'
import { log } from '../system/log.ts'
import { quickStderr } from '../system/stderr.ts'
import { printableLine } from '../text/printable.ts'
import { explain, inOneLine } from './text.ts'

/** The text report of one message, on stderr. */
export async function printProblems(verdict: Verdict, linter: Linter, { helpUrl, warnings }: Config): Promise<void> {
  const stderr = quickStderr()
  const options = { linter, colours: coloursFor(stderr), columns: stderr.columns || undefined, isAscii: !stderr.isTTY }
  // Off a terminal the reader is a client, which may show only the first line, and may not take it for UTF-8.
  if (!stderr.isTTY && !verdict.valid) stderr.write(`cc-hooks: ${await inOneLine(verdict, linter)}\n`)
  stderr.write(await explain(verdict, options))
  if (helpUrl) stderr.write(`  help: ${printableLine(helpUrl)}\n`)
  // On every commit they would be noise, but here they may be the cause.
  if (!verdict.valid) for (const warning of warnings) log('config', 'warn', warning)
}

/** A client that runs Git still has the message in its own box, so only a terminal is told how to get it back. */
export function printKept(): void {
  const stderr = quickStderr()
  if (stderr.isTTY) stderr.write(`${coloursFor(stderr).dim('  Your message is saved: run "git commit" to edit it.')}\n`)
}
