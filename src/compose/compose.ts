import { existsSync } from 'node:fs'
import { join, relative } from 'node:path'
import { loadHookConfig } from '../config/load.ts'
import type { Config } from '../config/settings.ts'
import type { RetriedFlags } from '../drafts/draft.ts'
import { type Drafts, openDrafts } from '../drafts/drafts.ts'
import { operationInProgress } from '../git/clean-tree.ts'
import { commitWith } from '../git/commit.ts'
import { readConflicts } from '../git/conflicts.ts'
import { lastMessage } from '../git/queries.ts'
import { type Repository, requireRepository } from '../git/repository.ts'
import { git } from '../git/run.ts'
import { isStaged, readStatus } from '../git/status.ts'
import { withTrialIndex } from '../git/trial-index.ts'
import { changedError, firstChange, readHead, watchHead, watchStaged } from '../git/watch.ts'
import { askToChoose } from '../prompt/ask-to-choose.ts'
import { textsOf } from '../prompt/flow/texts.ts'
import { openTerminal } from '../prompt/terminal/terminal.ts'
import { say, tell } from '../system/output.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { printableLine } from '../text/printable.ts'
import { type ComposeOptions, composeMessage } from './get-message.ts'
import { adviceAfterChange, flagsToRetry, resumeTry } from './retry.ts'

/** `git cc`: gets a message in one of its modes, and commits. */
export async function compose(cwd: string, given: ComposeOptions): Promise<number> {
  const repository = requireRepository(cwd)
  const config = await loadHookConfig(repository)
  const drafts = openDrafts(repository, { isDryRun: given.dryRun })
  const options = given.retry ? resumeTry(repository, given, drafts.pending) : given
  refuseOtherMessage(options.gitArgs)
  refuseConflicts(repository, options)
  const head = readHead(repository)
  const watches = [watchHead(repository, head), watchStaged(repository)]
  const previous = options.amend ? lastMessage(repository.root) : undefined
  if (options.amend && previous === undefined) {
    throw new UserError('there is no commit to amend yet. Leave out --amend.', EXIT.failed)
  }
  const stagesAll = await settleStaging(repository, config, options)

  async function askAndCommit(): Promise<number> {
    if (stagesAll) git(['add', '-A'], { cwd: repository.root })
    const message = await composeMessage(repository, config, drafts, options, previous)
    if (message === undefined) return EXIT.cancelled
    if (options.dryRun) {
      say(`would ${stagesAll ? 'stage all changes and ' : ''}commit:\n\n${message}`)
      return EXIT.ok
    }
    const flags = flagsToRetry(repository, { ...options, all: stagesAll }, head)
    const change = firstChange(watches)
    if (!change) return commitOrKeep(repository, drafts, message, flags)
    drafts.report({ type: 'failed', flags })
    throw changedError(change, drafts.holdsOwn() ? adviceAfterChange(repository, flags) : 'Nothing was committed.')
  }

  if (!stagesAll) return askAndCommit()
  // Only a copy of the index changes until the commit is made, so a cancel or a failure leaves a partial staging intact.
  const status = await withTrialIndex(repository, askAndCommit)
  if (status === EXIT.ok && !options.dryRun) git(['reset', '-q'], { cwd: repository.root })
  return status
}

function refuseOtherMessage(gitArgs: string[]): void {
  const flags = gitArgs.includes('--') ? gitArgs.slice(0, gitArgs.indexOf('--')) : gitArgs
  const flag = flags.find((arg) => /^(-[FCc]|--(fixup|file|reuse-message|reedit-message)(=|$))/.test(arg))
  if (flag) throw new UserError(`${flag} brings a message of its own. Pass it to "git commit" instead.`)
}

/** Git would refuse only after every question, and `-a` would commit the markers. */
function refuseConflicts({ root }: Repository, { all, gitArgs }: ComposeOptions): void {
  const stagesFiles = all || gitArgs.some((arg) => /^(-i|--include)$/.test(arg))
  const paths = readConflicts(root).flatMap(({ path, isWorkedOn }) => (stagesFiles && isWorkedOn ? [] : path))
  if (paths.length === 0) return
  const list = paths.map((path) => `  ${printableLine(relative('.', join(root, path)))}\n`).join('')
  throw new UserError(
    `nothing was committed, as these files have unresolved conflicts:\n${list}Resolve them and "git add" them first.`,
    EXIT.failed,
  )
}

function commitOrKeep(repository: Repository, drafts: Drafts, message: string, flags: RetriedFlags): number {
  // Under `--amend --no-edit` the message is the last commit's, and none is kept for this attempt.
  const args = [...(flags.amend ? ['--amend'] : []), ...(flags.gitArgs ?? [])]
  if (commitWith(repository, message, args, drafts.env)) {
    if (drafts.holdsOwn()) drafts.report({ type: 'committed' })
    return EXIT.ok
  }
  drafts.report({ type: 'failed', flags })
  const advice = drafts.holdsOwn() ? ' Your message is kept: run "git cc --retry" to send it again.' : ''
  tell(`Git did not commit.${advice}`)
  return EXIT.failed
}

/** Whether to stage everything. With paths or `--allow-empty`, Git decides what there is to commit. */
async function settleStaging(
  repository: Repository,
  config: Config,
  { all, amend, gitArgs }: ComposeOptions,
): Promise<boolean> {
  if (all && gitArgs.some((arg) => arg === '--' || existsSync(arg))) {
    throw new UserError('-a stages everything, so it cannot be combined with paths. Give one of them.')
  }
  const isGitsCall =
    amend || operationInProgress(repository) || gitArgs.some((arg) => !arg.startsWith('-') || arg === '--allow-empty')
  if (isGitsCall) return Boolean(all)
  const status = readStatus(repository.root, 'normal')
  if (status.length === 0) {
    throw new UserError('nothing to commit. For an empty commit, add --allow-empty.', EXIT.failed)
  }
  if (all || status.some(isStaged)) return Boolean(all)
  const terminal = openTerminal()
  if (!terminal) throw new UserError('nothing is staged. Stage with "git add", or pass -a to stage all.', EXIT.failed)
  const { plain, texts } = config.prompt
  const wording = textsOf(config.prompt)
  await askToChoose(terminal, { label: wording('nothingStaged'), isPlain: plain, texts }, [
    { value: wording('stageAll') },
    { value: wording('cancel') },
  ])
  return true
}
