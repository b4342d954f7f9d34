import type { Config } from '../config/settings.ts'
import { committerNow } from '../git/commit-object.ts'
import { longLivedMatcher, type SharedTip, sharedTips } from '../git/long-lived.ts'
import { commitIds, excluding, isAncestor, shortId } from '../git/range.ts'
import { ignoreSubstitutes, substitutedCommits } from '../git/refs.ts'
import type { Repository } from '../git/repository.ts'
import { requireUnchanged, type Watch, watchHead } from '../git/watch.ts'
import { factsOf, lintCommit, withFixableErrors } from '../lint/commit.ts'
import { createLinter, type Linter } from '../rules/linter.ts'
import { mend } from '../rules/mend.ts'
import { needsPaths } from '../rules/policy.ts'
import { lazyHintContexts } from '../suggest/lazy-context.ts'
import { say, tell } from '../system/output.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { plural, someOf } from '../text/words.ts'
import { moveBranch, storeCommits } from './apply.ts'
import { checkedOutBranch, refuseOperation } from './branch.ts'
import { listNewMessages, listQuestions, reportRejected } from './report.ts'
import { trackReverts } from './reverts.ts'
import { type RewordPlan, rewriteCommits } from './rewrite.ts'
import { openSavedMessages } from './saved-messages.ts'
import {
  type CommitSelection,
  commitsBefore,
  readSelection,
  type SelectionOptions,
  type StoredCommit,
  selectCommits,
} from './selection.ts'

export interface RewordOptions extends SelectionOptions {
  fix?: boolean
  force?: boolean
  /** Overrides `commit.gpgSign`. */
  signs?: boolean
  dryRun?: boolean
}

/** Gives the branch's rejected commits new messages, and changes nothing else about them. */
export async function reword(repository: Repository, config: Config, options: RewordOptions): Promise<number> {
  const { root } = repository
  const { fix, force, dryRun } = options
  const substituted = substitutedCommits(root)
  ignoreSubstitutes(root)
  const branch = checkedOutBranch(repository)
  refuseOperation(repository, branch)
  const watches = [watchHead(repository, { commit: branch.tip, branch: branch.name })]
  const selection = selectCommits(repository, branch, config.branch, options)
  const withPaths = needsPaths(config) || Boolean(config.template?.mentioned.has('files'))
  const commits = await readSelection(root, selection, withPaths)
  refuseSubstituted(commits, substituted)
  const linter = await createLinter(config)
  const { rejected, wanted } = await judge(linter, commits, selection.only)
  if (wanted.length === 0 && rejected.size === 0) {
    const checked = `Checked ${plural(selection.only ? 1 : commits.length, 'commit')} ${selection.description}`
    say(`${checked}: nothing to reword. For others, name one or give --from REV.`)
    return EXIT.ok
  }
  if (!force) refuseShared(root, wanted, selection.shared)
  if (!force && !fix) watches.push(watchShared(root, config, selection, wanted))
  if (dryRun && !fix) {
    listQuestions(wanted)
    return EXIT.ok
  }

  // This fails without a user name, which is better learned before the questions.
  committerNow(root)
  const saved = fix ? undefined : openSavedMessages(repository, commits)
  const messages = saved
    ? await (await import('./ask.ts')).askForAll({ repository, config, linter, saved }, wanted)
    : await fixAll(linter, wanted)
  for (const { id, message } of wanted) if (messages.get(id)?.trimEnd() === message.trimEnd()) messages.delete(id)
  const plan = {
    commits,
    messages,
    earlier: selection.bases.length > 0 ? commitsBefore(root, selection, selection.bases) : [],
    reverts: trackReverts(root, { config, linter }, commits, () => commitsBefore(root, selection, [])),
    committer: committerNow(root),
  }
  protectReverts(plan, fix)

  const rewritten = dryRun ? rewriteCommits(plan) : storeCommits(repository, plan, options.signs)
  let advice = rewritten.size > 0 ? [] : ['No commit was changed.']
  if (!dryRun && rewritten.size > 0) {
    const kept = saved ? ' What you typed is saved.' : ''
    requireUnchanged(watches, `A branch that has moved meanwhile is left as it is.${kept} Run this again.`)
    refuseOperation(repository, branch)
    advice = moveBranch(root, branch, rewritten, longLivedMatcher(config.branch))
  }
  saved?.drop(wanted)
  const count = listNewMessages(rewritten, dryRun)
  if (!dryRun && count > 0)
    advice.unshift(`Reworded ${plural(count, 'commit')} on ${branch.name ?? 'the detached HEAD'}.`)
  // A fixup or a revert that now names a new subject or id may have become too long.
  const doubtful = commits.filter((old) => rejected.has(old) || (rewritten.get(old.id) ?? old).message !== old.message)
  const contextOf = lazyHintContexts(repository, config)
  const isClean = await reportRejected({ linter, contextOf }, doubtful, rewritten, dryRun)
  for (const line of advice) say(line)
  return isClean ? EXIT.ok : EXIT.failed
}

/** `wanted` are those that a new message would fix, and the commit that the user named even if it passes. */
async function judge(linter: Linter, commits: StoredCommit[], only?: string) {
  const rejected = new Set<StoredCommit>()
  const wanted: StoredCommit[] = []
  for (const commit of only ? commits.filter(({ id }) => id === only) : commits) {
    const verdict = await lintCommit(linter, commit)
    if (!verdict.valid) rejected.add(commit)
    if (!withFixableErrors(verdict).valid || (only && verdict.valid)) wanted.push(commit)
  }
  return { rejected, wanted }
}

async function fixAll(linter: Linter, commits: StoredCommit[]): Promise<Map<string, string>> {
  const messages = new Map<string, string>()
  for (const commit of commits) {
    const { text } = await mend(linter, commit.message.trimEnd(), { commit: factsOf(commit) })
    messages.set(commit.id, `${text}\n`)
  }
  return messages
}

/** A graft or a replace ref belongs to the old id, so the history that the user sees would change with the new one. */
function refuseSubstituted(
  commits: StoredCommit[],
  { replaced, grafted, graftFile }: ReturnType<typeof substitutedCommits>,
): void {
  const ids = new Set(commits.map(({ id }) => id))
  const graft = grafted.find((id) => ids.has(id))
  if (graft) {
    const cause = `${graftFile} gives ${shortId(graft)} other parents than it is stored with`
    throw new UserError(`${cause}. Remove that line, or start after it with --from.`, EXIT.failed)
  }
  const replacement = replaced.find((id) => ids.has(id))
  if (replacement) {
    const cause = `a replace ref shows another commit in place of ${shortId(replacement)}`
    throw new UserError(`${cause}. Start after it with --from, or run: git replace -d ${replacement}`, EXIT.failed)
  }
}

function refuseShared(cwd: string, wanted: StoredCommit[], shared: SharedTip[]): void {
  const [first, ...others] = wanted.filter(({ isShared }) => isShared)
  if (!first) return
  const subject = `${shortId(first.id)} ${others.length > 0 ? `and ${others.length} more are` : 'is'}`
  const holder = shared.find(({ revision }) => isAncestor(first.id, revision, cwd))
  const remedy = 'Leave out what is there, or add --force to rewrite it all the same.'
  throw new UserError(`${subject} on ${holder?.label}, which others build on. ${remedy}`, EXIT.failed)
}

/** A push or a fetch in another terminal can put the commits on a long-lived branch. */
function watchShared(cwd: string, config: Config, { tip, starts }: CommitSelection, wanted: StoredCommit[]): Watch {
  return () => {
    const shared = sharedTips(cwd, config.branch, tip).map(({ revision }) => revision)
    const own = new Set(commitIds([tip, ...excluding([...starts, ...shared])], cwd))
    const taken = wanted.find(({ id }) => !own.has(id))
    return taken && `${shortId(taken.id)} reached a branch that others build on`
  }
}

/** Drops each automatic fix that would change which commits cancel each other. A typed message only gets a notice. */
function protectReverts(plan: RewordPlan, isAutomatic?: boolean): void {
  const ids = new Set(plan.reverts.changedBy(() => rewriteCommits(plan)))
  if (ids.size === 0) return
  const list = (some: string[]) => someOf(some.map(shortId))
  const effect = 'which commits a revert cancels, and so perhaps the next version'
  const dropped = isAutomatic ? [...ids].filter((id) => plan.messages.delete(id)) : []
  if (dropped.length > 0) {
    tell(`not fixing ${list(dropped)}, as that would change ${effect}.`)
    protectReverts(plan, isAutomatic)
  } else if (isAutomatic) {
    throw new UserError(`the fixes would change ${effect}: see ${list([...ids])}. Run this without --fix.`, EXIT.failed)
  } else tell(`the new messages change ${effect}: see ${list([...ids])}.`)
}
