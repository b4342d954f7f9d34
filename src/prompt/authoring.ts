import type { Config } from '../config/settings.ts'
import { pendingCommit } from '../git/pending-commit.ts'
import { currentBranch } from '../git/queries.ts'
import type { Repository } from '../git/repository.ts'
import { type Cleanup, WHITESPACE_ONLY } from '../message/cleanup.ts'
import { type Answers, emptyAnswers } from '../message/message.ts'
import type { Values } from '../message/template/render.ts'
import { toAnswers } from '../message/to-answers.ts'
import { createLinter } from '../rules/linter.ts'
import { type BranchHints, branchHints, ticketFooter } from '../suggest/branch.ts'
import { templateFacts } from '../suggest/facts.ts'
import { once } from '../text/once.ts'
import { type Composer, createComposer } from './composer.ts'

/** All that writing a message in one repository needs, with or without a terminal. */
export interface Authoring {
  repository: Repository
  config: Config
  composer: Composer
  branch?: string
  hints: BranchHints
  /** The answers before anything is asked. */
  blank: Answers
  /** Any text as answers that can be edited. */
  answersOf(text: string): Answers
}

export async function prepareAuthoring(
  repository: Repository,
  config: Config,
  cleanup: Cleanup = WHITESPACE_ONLY,
  overrides: Values = {},
): Promise<Authoring> {
  const branch = currentBranch(repository)
  const hints = branchHints(branch, config)
  const linter = await createLinter(config)
  const facts = once(async () => ({ ...(await templateFacts(config, repository.root, branch)), ...overrides }))
  const commit = once(() => pendingCommit(repository, config))
  const footer = config.prompt.skip?.includes('footers') ? undefined : ticketFooter(hints.ticket, config)

  function answersOf(text: string): Answers {
    const answers = toAnswers(text, linter.grammar)
    const known = config.types.find(({ name }) => name.toLowerCase() === answers.type.toLowerCase())
    const emoji = config.prompt.emoji && known?.emoji ? `${known.emoji} ` : ''
    const subject = answers.subject.startsWith(emoji) ? answers.subject.slice(emoji.length) : answers.subject
    return { ...answers, type: known?.name ?? answers.type, subject }
  }

  return {
    repository,
    config,
    composer: createComposer({ config, linter, cleanup, facts, commit }),
    branch,
    hints,
    blank: { ...emptyAnswers(), footers: footer ? [footer] : [] },
    answersOf,
  }
}

export function withFooters(answers: Answers, footers: readonly string[]): Answers {
  return { ...answers, footers: [...new Set([...answers.footers, ...footers])] }
}
