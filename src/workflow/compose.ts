import { loadHookConfig } from '../config/load.ts'
import type { Config } from '../config/settings.ts'
import { operationInProgress } from '../git/clean-tree.ts'
import { commitWith } from '../git/commit.ts'
import { lastMessage } from '../git/queries.ts'
import { type Repository, requireRepository } from '../git/repository.ts'
import { git } from '../git/run.ts'
import { isStaged, readStatus } from '../git/status.ts'
import { withTrialIndex } from '../git/trial-index.ts'
import { choose } from '../prompt/choose.ts'
import { dropDraft, readDraft } from '../prompt/draft.ts'
import { openTerminal } from '../prompt/terminal.ts'
import { say, tell } from '../system/output.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { type ComposeOptions, composeMessage } from './compose-message.ts'

/** `git cc`: gets a message in one of its modes, and commits. */
export async function compose(cwd: string, options: ComposeOptions): Promise<number> {
  const repository = requireRepository(cwd)
  const config = await loadHookConfig(repository)
  const previous = options.amend ? lastMessage(repository.root) : undefined
  if (options.amend && previous === undefined)
    throw new UserError('there is no commit to amend yet. Leave out --amend.', EXIT.failed)
  const stagesAll = await settleStaging(repository, config, options)
  const stageAll = () => git(['add', '-A'], { cwd: repository.root })
  const getMessage = () => composeMessage(repository, config, options, previous)
  // Until the message is confirmed only a copy of the index changes, so cancelling leaves a partial staging intact.
  const withAllStaged = () => {
    stageAll()
    return getMessage()
  }
  const message = await (stagesAll ? withTrialIndex(repository, withAllStaged) : getMessage())
  if (message === undefined) return EXIT.cancelled
  if (options.dryRun) {
    say(`would ${stagesAll ? 'stage all changes and ' : ''}commit:\n\n${message}`)
    return EXIT.ok
  }

  if (stagesAll) stageAll()
  if (commitWith(repository, message, [...(options.amend ? ['--amend'] : []), ...options.gitArgs])) {
    dropDraft(repository)
    return EXIT.ok
  }
  tell(
    `Git did not commit.${readDraft(repository) ? ' Your message is kept: run "git cc --retry" to send it again.' : ''}`,
  )
  return EXIT.failed
}

/** Whether to stage everything. With paths or `--allow-empty`, Git decides what there is to commit. */
async function settleStaging(
  repository: Repository,
  config: Config,
  { all, amend, gitArgs }: ComposeOptions,
): Promise<boolean> {
  const isGitsCall =
    amend || operationInProgress(repository) || gitArgs.some((arg) => !arg.startsWith('-') || arg === '--allow-empty')
  if (isGitsCall) return Boolean(all)
  const status = readStatus(repository.root, 'normal')
  if (status.length === 0)
    throw new UserError('nothing to commit. For an empty commit, add --allow-empty.', EXIT.failed)
  if (all || status.some(isStaged)) return Boolean(all)
  const terminal = openTerminal()
  if (!terminal) throw new UserError('nothing is staged. Stage with "git add", or pass -a to stage all.', EXIT.failed)
  await choose(terminal, { label: 'Nothing is staged', isPlain: config.prompt.plain }, [
    { value: 'stage all changes' },
    { value: 'cancel' },
  ])
  return true
}
