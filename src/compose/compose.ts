import { loadHookConfig } from '../config/load.ts'
import { textsOf } from '../config/schema/prompt-texts.ts'
import type { Config } from '../config/settings.ts'
import type { RetriedFlags } from '../drafts/draft.ts'
import { type Drafts, openDrafts } from '../drafts/drafts.ts'
import { announceAmend } from '../git/changed-files.ts'
import { operationInProgress } from '../git/clean-tree.ts'
import { commitWith } from '../git/commit.ts'
import {
  type CommitArguments,
  commitsOtherFiles,
  hasOption,
  namesPaths,
  onlyShowsStatus,
  parseCommitArguments,
} from '../git/commit-arguments.ts'
import { refuseConflicts } from '../git/conflicts.ts'
import { lastMessage } from '../git/history.ts'
import { lastMove } from '../git/reflog.ts'
import { type Repository, requireRepository } from '../git/repository.ts'
import { resetIndex, stageAll, withIndexOfCommit } from '../git/staging.ts'
import { isStaged, readStatus } from '../git/status.ts'
import { withTemporaryIndex } from '../git/temporary-index.ts'
import { changedError, firstChange, readHead, watchCommit, watchValue } from '../git/watch.ts'
import { askToChoose } from '../prompt/ask-to-choose.ts'
import { openTerminal } from '../prompt/terminal/terminal.ts'
import { say, tell } from '../system/output.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { composeMessage } from './message.ts'
import { type ComposeOptions, composeCommand } from './options.ts'
import { adviceAfterChange, flagsToRetry, resumeTry } from './retry.ts'

const BRINGS_MESSAGE = ['file', 'fixup', 'reedit-message', 'reuse-message']

/** `git cc`: gets a message in one of its modes, and commits. */
export async function compose(cwd: string, given: ComposeOptions): Promise<number> {
  const repository = requireRepository(cwd)
  const { root } = repository
  const config = await loadHookConfig(repository)
  const showsStatus = onlyShowsStatus(parseCommitArguments(given.gitArgs))
  const isDryRun = given.dryRun || showsStatus
  const options = given.retry ? resumeTry(repository, given, openDrafts(repository, { isDryRun }).pending) : given
  const args = parseCommitArguments(options.gitArgs)
  refuseOtherMessage(args)
  refuseConflicts(root, options.all || hasOption(args, 'all', 'include'))
  const head = readHead(repository)
  const watches = watchCommit(repository, process.cwd(), args, head)
  const previous = options.amend ? lastMessage(root) : undefined
  if (options.amend && previous === undefined) {
    throw new UserError('there is no commit to amend yet. Leave out --amend.', EXIT.failed)
  }
  if (options.amend) announceAmend(head.commit)
  const stagesAll = await settleStaging(repository, config, options, args)
  // A stash or a hard reset takes the changes out of the worktree, and shows only in HEAD's reflog.
  if (stagesAll) watches.push(watchValue(() => lastMove(repository), 'a stash, reset or checkout was made'))
  const flags = flagsToRetry(repository, { ...options, all: stagesAll }, head)
  const drafts = openDrafts(repository, { isDryRun, flags })

  async function askAndCommit(): Promise<number> {
    if (stagesAll) stageAll(root)
    const ask = () => composeMessage(repository, config, drafts, options, previous)
    const message = await (commitsOtherFiles(args) ? withIndexOfCommit(repository, process.cwd(), args, ask) : ask())
    if (message === undefined) return EXIT.cancelled
    if (options.dryRun) {
      say(`would ${stagesAll ? 'stage all changes and ' : ''}commit:\n\n${message}`)
      return EXIT.ok
    }
    const change = firstChange(watches)
    if (!change) return commitOrSave(repository, drafts, message, flags)
    throw changedError(change, drafts.holdsOwn() ? adviceAfterChange(repository, flags) : 'Nothing was committed.')
  }

  if (!stagesAll) return askAndCommit()
  // Only a copy of the index changes until the commit is made, so a cancel or a failure leaves a partial staging intact.
  const status = await withTemporaryIndex(repository, askAndCommit)
  const isCommitted = status === EXIT.ok && !isDryRun
  if (!isCommitted || resetIndex(root)) return status
  throw new UserError(
    'the commit was made, but the index is locked and was not updated. When no other Git is running, run: git reset -q -- :/',
    EXIT.failed,
  )
}

function refuseOtherMessage({ options }: CommitArguments): void {
  const other = options.find(({ name = '', isNegated }) => BRINGS_MESSAGE.includes(name) && !isNegated)
  if (other) throw new UserError(`${other.words[0]} brings a message of its own. Pass it to "git commit" instead.`)
}

function commitOrSave(repository: Repository, drafts: Drafts, message: string, flags: RetriedFlags): number {
  // Under `--amend --no-edit` the message is the last commit's, and none is saved for this attempt.
  const args = [...(flags.amend ? ['--amend'] : []), ...(flags.gitArgs ?? [])]
  // Git also fails if it is killed once the commit is made, as by a closed pipe or during post-commit.
  const isMade = () =>
    readHead(repository).commit !== flags.head?.commit && lastMessage(repository.root)?.startsWith(message)
  if (commitWith(repository, message, args, drafts.env) || isMade()) {
    if (drafts.holdsOwn()) drafts.report({ type: 'committed' })
    return EXIT.ok
  }
  const advice = drafts.holdsOwn() ? ` Your message is saved: run "${composeCommand('--retry')}" to send it again.` : ''
  tell(`Git did not commit.${advice}`)
  return EXIT.failed
}

/** Whether to stage everything. With paths or `--allow-empty`, Git decides what there is to commit. */
async function settleStaging(
  repository: Repository,
  config: Config,
  { all, amend }: ComposeOptions,
  args: CommitArguments,
): Promise<boolean> {
  if (all && namesPaths(args)) {
    throw new UserError('-a stages everything, so it cannot be combined with paths. Give one of them.')
  }
  const isLeftToGit =
    amend ||
    operationInProgress(repository) ||
    namesPaths(args) ||
    hasOption(args, 'allow-empty', 'all', 'patch', 'interactive')
  if (isLeftToGit) return Boolean(all)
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
