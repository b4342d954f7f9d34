import { loadHookConfig } from '../../config/load.ts'
import type { Config } from '../../config/settings.ts'
import { branchCommand, branchNames, startBranch } from '../../git/branches.ts'
import { gitConfig } from '../../git/config.ts'
import { commitId } from '../../git/refs.ts'
import { type Repository, requireRepository } from '../../git/repository.ts'
import { requireUnchanged, watchHead } from '../../git/watch.ts'
import { openTerminal } from '../../prompt/terminal/terminal.ts'
import { type BranchHints, branchHints } from '../../suggest/branch.ts'
import { applyChanges } from '../../system/changes.ts'
import { log } from '../../system/log.ts'
import { say } from '../../system/output.ts'
import { EXIT, UserError } from '../../text/errors.ts'
import { shellWord } from '../../text/words.ts'
import { askForBranch, type BranchNaming } from './ask.ts'
import { answersFromFlags, type BranchFlags, requireComplete } from './flags.ts'
import { type BranchAnswers, branchName, branchNameProblem, isSameTicket } from './name.ts'
import { type BranchTemplate, branchTemplate } from './template.ts'

export interface BranchOptions extends BranchFlags {
  noSwitch?: boolean
  dryRun?: boolean
}

/** Creates a branch at HEAD, named by the template from the flags and from questions for the rest. */
export async function branch(cwd: string, options: BranchOptions): Promise<number> {
  const repository = requireRepository(cwd)
  const { root } = repository
  if (options.noSwitch && !commitId('HEAD', root)) {
    throw new UserError('there is no commit for the branch to point at yet. Leave out --no-switch.', EXIT.failed)
  }
  const config = await loadHookConfig(repository)
  const template = branchTemplate(config)
  for (const note of [...config.warnings.filter((text) => /"\w*branch_/.test(text)), ...template.notes])
    log('config', 'warn', note)
  const branches = branchNames(root)
  const facts = factsOf(template, root)
  const name = (answers: BranchAnswers) =>
    branchName(template, { ...facts, ...answers }, (text) => branchHints(text, config, root))

  const head = watchHead(repository)
  const answers = await answersFor(repository, config, template, options, {
    name,
    problem: (text) => branchNameProblem(text, branches),
  })
  const made = name(answers)
  const problem = branchNameProblem(made, branches)
  if (problem) throw new UserError(`${problem}. Nothing was created.`, EXIT.failed)
  const byHand = ['git', ...branchCommand(made, !options.noSwitch)].map(shellWord).join(' ')
  requireUnchanged([head], `Nothing was created. To start the branch here all the same: ${byHand}`)
  const apply = () => startBranch(repository, made, !options.noSwitch)
  applyChanges([{ description: `create ${options.noSwitch ? '' : 'and switch to '}${made}`, apply }], options.dryRun)
  showHints(made, branchHints(made, config, root), template.hasPlainTicket ? answers : undefined)
  return EXIT.ok
}

/** With a description on the command line, only what is required and missing is asked. */
async function answersFor(
  repository: Repository,
  config: Config,
  template: BranchTemplate,
  options: BranchFlags,
  naming: BranchNaming,
): Promise<BranchAnswers> {
  const given = answersFromFlags(template, options)
  const open = template.questions.filter(
    ({ name, required }) => !Object.hasOwn(given, name) && (required || !options.description),
  )
  const terminal = open.length > 0 ? openTerminal() : undefined
  if (terminal) return askForBranch(terminal, { repository, config, template, open, given, naming })
  requireComplete(open)
  return given
}

function factsOf({ used }: BranchTemplate, root: string): BranchAnswers {
  const now = new Date()
  const [date = '', time = ''] = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().split(/[T.]/)
  return { date, time, author: (used.has('author') && gitConfig('user.name', root)) || '' }
}

/** Shows what the prompt will take from the name, while it is still cheap to rename. */
function showHints(name: string, { type, scope, ticket, subject }: BranchHints, answers?: BranchAnswers): void {
  const parts = Object.entries({ type, scope, ticket, subject: subject && `"${subject}"` }).filter(([, value]) => value)
  if (parts.length > 0) say(`Its commits start from: ${parts.map((part) => part.join(' ')).join(', ')}`)
  if (!answers || isSameTicket(ticket, answers.ticket)) return
  const misreading = ticket
    ? `${ticket} is read as the ticket. If it is not, rename the branch with: git branch -m ${shellWord(name)} NEW-NAME`
    : `${answers.ticket} is not read back as a ticket. Set ticket.pattern or ticket.keys in the config.`
  log('git::branch', 'warn', misreading)
}
