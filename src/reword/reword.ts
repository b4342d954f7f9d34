import type { Config } from '../config/settings.ts'
import { shortId, shortRef } from '../git/range.ts'
import type { Repository } from '../git/repository.ts'
import { factsOf, lintCommit, onWordsAlone } from '../lint/commit.ts'
import { createLinter, type Linter } from '../rules/linter.ts'
import { mend } from '../rules/mend.ts'
import { needsPaths } from '../rules/policy.ts'
import { say } from '../system/output.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { applyPlan, committerNow, type Outcome, showPlan } from './apply.ts'
import { readBranch, refuseOperation } from './branch.ts'
import { commitsBelow, readCommits, type StoredCommit } from './commits.ts'
import { listQuestions, reportRemaining, sayNothingToDo } from './report.ts'
import { openKeptWords } from './saved-messages.ts'
import { type Choice, type Selection, select } from './selection.ts'

export interface RewordOptions extends Choice {
  fix?: boolean
  force?: boolean
  /** Overrides `commit.gpgSign`. */
  signs?: boolean
  dryRun?: boolean
}

/** Gives the branch's rejected commits new messages, and changes nothing else about them. */
export async function reword(repository: Repository, config: Config, options: RewordOptions): Promise<number> {
  // What `git replace` shows is not what is stored or pushed.
  process.env.GIT_NO_REPLACE_OBJECTS = '1'
  const { root } = repository
  const branch = readBranch(repository)
  refuseOperation(repository, branch)
  const selection = select(repository, branch, options)
  const withPaths = needsPaths(config) || Boolean(config.template?.mentioned.has('files'))
  const commits = await readCommits(root, selection, withPaths)
  const linter = await createLinter(config)
  const { rejected, wanted } = await judge(linter, commits, selection.only)
  if (!options.force) refuseShared(wanted, selection)
  if (wanted.length === 0 && rejected.length === 0) return sayNothingToDo(commits, selection)
  if (options.dryRun && !options.fix) return listQuestions(wanted)

  // Better to fail now than after the last question.
  committerNow(root)
  const kept = options.fix ? undefined : openKeptWords(repository, commits)
  const messages = kept
    ? await (await import('./ask-for-all.ts')).askForAll({ repository, config, linter, kept }, wanted)
    : await fixAll(linter, wanted)
  for (const { id, message } of wanted) if (messages.get(id)?.trimEnd() === message.trimEnd()) messages.delete(id)

  let outcome: Outcome = { rewritten: [], advice: ['No commit was changed.'] }
  if (messages.size > 0) {
    const plan = { commits, below: await commitsBelow(root, selection), messages, committer: committerNow(root) }
    outcome = options.dryRun ? showPlan(plan) : applyPlan(repository, branch, plan, options.signs)
  }
  kept?.drop(wanted)
  const isClean = await reportRemaining(linter, rejected, outcome)
  for (const line of outcome.advice) say(line)
  return isClean ? EXIT.ok : EXIT.failed
}

/** A commit that is named is wanted even if it passes. */
async function judge(linter: Linter, commits: StoredCommit[], only?: string) {
  const rejected: StoredCommit[] = []
  const wanted: StoredCommit[] = []
  for (const commit of only ? commits.filter(({ id }) => id === only) : commits) {
    const verdict = await lintCommit(linter, commit)
    if (!verdict.valid) rejected.push(commit)
    if (!onWordsAlone(verdict).valid || (only && verdict.valid)) wanted.push(commit)
  }
  return { rejected, wanted }
}

function refuseShared(wanted: StoredCommit[], { shared }: Selection): void {
  const [first, ...others] = wanted.filter(({ isShared }) => isShared)
  if (!first) return
  const subject = `${shortId(first.id)} ${others.length > 0 ? `and ${others.length} more are` : 'is'}`
  const remedy = 'Leave out what is there, or add --force to rewrite it all the same.'
  throw new UserError(
    `${subject} on ${shared.map(shortRef).join(' or ')}, which others build on. ${remedy}`,
    EXIT.failed,
  )
}

async function fixAll(linter: Linter, commits: StoredCommit[]): Promise<Map<string, string>> {
  const messages = new Map<string, string>()
  for (const commit of commits) {
    const { text } = await mend(linter, commit.message.trimEnd(), { commit: factsOf(commit) })
    messages.set(commit.id, `${text}\n`)
  }
  return messages
}
