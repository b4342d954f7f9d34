import type { Config } from '../config/settings.ts'
import { currentBranch } from '../git/refs.ts'
import type { Repository } from '../git/repository.ts'
import { appendFooters, formatMessage } from '../message/format.ts'
import { isGenerated } from '../message/generated.ts'
import { fieldTexts } from '../message/message.ts'
import { toAnswers } from '../message/to-answers.ts'
import type { Linter } from '../rules/linter.ts'
import { mend } from '../rules/mend.ts'
import type { CommitFacts } from '../rules/rule.ts'
import { branchHints, missingTickets, ticketFooter } from '../suggest/branch.ts'
import { tell } from '../system/output.ts'
import { firstLine } from '../text/words.ts'
import { templateFacts } from './template-facts.ts'

interface Context {
  config: Config
  linter: Linter
  commit: CommitFacts
  repository: Repository
  /** Does not print what was fixed. */
  isQuiet?: boolean
}

/** The changes that a config lets commit-msg make itself: `fix` and `ticket.append`. */
export async function amendMessage(original: string, context: Context): Promise<string> {
  const { config, linter, commit } = context
  if (isGenerated(original, commit.isMerge)) return original
  const ticketed = config.ticket.append ? await withTicket(original, context) : original
  if (!config.fix) return ticketed
  const { text, applied, verdict } = await mend(linter, ticketed, { commit })
  if (!context.isQuiet && verdict.valid && applied.length > 0) {
    tell(`fixed the message: ${applied.map(({ title }) => title).join('; ')}\n  ${firstLine(text)}`)
  }
  return text
}

async function withTicket(text: string, { config, linter, repository }: Context): Promise<string> {
  const branch = currentBranch(repository)
  const ticket = missingTickets(text, branchHints(branch, config, repository.root).ticket)
  if (!ticket) return text
  const footer = ticketFooter(ticket, config)
  if (footer) return appendFooters(text, [footer])

  const message = linter.read(text)
  const answers = toAnswers(text, linter.grammar)
  if (config.template?.isDerived) return text
  if (!config.template?.variables.has('ticket') || message.fields.has('ticket') || (message.fault && !answers.type)) {
    return text
  }
  const facts = message.fault ? await templateFacts(config, repository.root, branch) : fieldTexts(message)
  return formatMessage({ ...answers, fields: { ...answers.fields, ticket } }, config.template, facts)
}
