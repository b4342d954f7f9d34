import type { Config } from '../config/settings.ts'
import type { Repository } from '../git/repository.ts'
import { keepMessage } from '../prompt/pending-draft.ts'
import { printProblems } from '../report/print.ts'
import type { Linter, Verdict } from '../rules/linter.ts'
import { coloursFor } from '../system/colours.ts'
import { log } from '../system/log.ts'

export async function printVerdict(verdict: Verdict, linter: Linter, config: Config): Promise<void> {
  if (!verdict.valid) for (const warning of config.warnings) log('config', 'warn', warning)
  await printProblems(verdict, linter, config.helpUrl)
}

export function keepRejected(repository: Repository, message: string): void {
  if (!keepMessage(repository, { state: 'rejected', message })) return
  process.stderr.write(`${coloursFor(process.stderr).dim('  Your message is kept: run "git commit" to edit it.')}\n`)
}
