import type { Config } from '../config/settings.ts'
import { gitConfig } from '../git/config.ts'
import { pendingCommit } from '../git/pending-commit.ts'
import { currentBranch } from '../git/refs.ts'
import type { Repository } from '../git/repository.ts'
import { type Cleanup, WHITESPACE_ONLY } from '../message/cleanup.ts'
import { placeTicket } from '../message/form/prefix.ts'
import { formatMessage } from '../message/format.ts'
import { type Answers, emptyAnswers } from '../message/message.ts'
import type { Values } from '../message/template/render.ts'
import { toAnswers } from '../message/to-answers.ts'
import { createLinter, type HintContext } from '../rules/linter.ts'
import { type BranchHints, branchHints, ticketFooter } from '../suggest/branch.ts'
import { lazyHintContexts } from '../suggest/lazy-context.ts'
import { once } from '../text/once.ts'
import { findByName, firstLine } from '../text/words.ts'
import { type Composer, createComposer, withoutEmoji } from './composer.ts'
import { withPluginForm } from './plugin-form.ts'
import { templateFacts } from './template-facts.ts'

/** Everything needed to write a message in one repository, with or without a terminal. */
export interface Authoring {
  repository: Repository
  config: Config
  composer: Composer
  branch?: string
  title: string
  hints: BranchHints
  hintContext: HintContext
  /** The answers before anything is asked. */
  blank: Answers
  /** Any text as answers that can be edited. */
  answersOf(text: string): Answers
}

export interface AuthoringOptions {
  /** What Git will do to the text. By default it only tidies the whitespace. */
  cleanup?: Cleanup
  /** Values for the template's variables, in place of those of `templateFacts`. */
  facts?: Values
  /** The commit whose message is written, if it is not the next one. */
  revision?: string
}

export async function prepareAuthoring(
  repository: Repository,
  given: Config,
  options: AuthoringOptions = {},
): Promise<Authoring> {
  const { cleanup = WHITESPACE_ONLY } = options
  const branch = currentBranch(repository)
  const asGiven = branchHints(branch, given, repository.root)
  const config = await withPluginForm(given, asGiven.ticket)
  // A plugin may have respelt the types, and the branch's type must be one of them.
  const hints = config.types === given.types ? asGiven : branchHints(branch, config, repository.root)
  const linter = await createLinter(config)
  const facts = once(async () => ({ ...(await templateFacts(config, repository.root, branch)), ...options.facts }))
  const commit = once(() => pendingCommit(repository, config))
  const encoding = once(() => gitConfig('i18n.commitEncoding', repository.root))
  const context = lazyHintContexts(repository, config)(options.revision)
  const blank = withTicket(hints.ticket, config)

  /** Adds the branch's ticket if the message has no subject yet, or if its header requires a ticket. */
  function withNeededTicket(answers: Answers): Answers {
    const isRequired = config.fields.some(({ name, required }) => required && name === config.template?.hints.ticketIn)
    if (answers.subject && !isRequired) return answers
    return { ...answers, scope: answers.scope || blank.scope, fields: { ...blank.fields, ...answers.fields } }
  }

  function answersOf(text: string): Answers {
    const answers = toAnswers(text, linter.grammar)
    const known = config.types.find(({ name }) => name === answers.type) ?? findByName(config.types, answers.type)
    const parts = withoutEmoji({ ...answers, type: known?.name ?? answers.type }, config)
    // A `headerPattern` may accept more than its template writes, such as another bracket. Such a header is kept whole.
    const isBeyondTemplate = () =>
      !linter.read(text).fault && firstLine(formatMessage(answers, config.template)) !== firstLine(text).trim()
    const isWhole =
      firstLine(text).trim() && (config.hasOpaqueHeader || (config.headerForm?.pattern && isBeyondTemplate()))
    return isWhole ? { ...parts, header: firstLine(text) } : withNeededTicket(parts)
  }

  return {
    repository,
    config,
    composer: createComposer({ config, linter, cleanup, facts, commit, encoding, ticket: hints.ticket, context }),
    branch,
    title: `cc-hooks · ${branch ?? 'detached HEAD'}`,
    hints,
    hintContext: context,
    blank,
    answersOf,
  }
}

/** Empty answers, but for the branch's ticket: in the header if its form has a place that fits, else in a footer. */
function withTicket(ticket: string | undefined, config: Config): Answers {
  const [name, value = ''] =
    placeTicket(ticket, config.template) ?? placeTicket(ticket?.split(',')[0], config.template) ?? []
  if (name) return { ...emptyAnswers(), ...(name === 'scope' ? { scope: value } : { fields: { [name]: value } }) }
  const footer = config.prompt.skip?.includes('footers') ? undefined : ticketFooter(ticket, config)
  return { ...emptyAnswers(), footers: footer ? [footer] : [] }
}
