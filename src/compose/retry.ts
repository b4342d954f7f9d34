import { join } from 'node:path'
import type { Draft, RetriedFlags } from '../drafts/draft.ts'
import { type CommitOption, formatCommitArguments, namesPaths, parseCommitArguments } from '../git/commit-arguments.ts'
import { currentBranch } from '../git/refs.ts'
import type { Repository } from '../git/repository.ts'
import { describeHead, type Head, watchHead } from '../git/watch.ts'
import { isFolder } from '../system/files.ts'
import { slashPath } from '../system/paths.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { type ComposeOptions, composeCommand } from './options.ts'

/** The options of `git commit` that say which files it takes. They stay or go together with the paths. */
const WITH_PATHS = ['include', 'only', 'pathspec-from-file', 'pathspec-file-nul']

/** All that a later `--retry` needs to mean the same commit. */
export function flagsToRetry({ root }: Repository, { amend, all, gitArgs }: ComposeOptions, head: Head): RetriedFlags {
  return { amend, all, gitArgs, folder: slashPath(root, process.cwd()), head }
}

/** Lays the given options over those of the failed try. Changes to the folder that its paths start from. */
export function resumeTry(repository: Repository, given: ComposeOptions, draft: Draft | undefined): ComposeOptions {
  if (!draft?.flags) return given
  const { flags } = draft
  const [before, now] = [parseCommitArguments(flags.gitArgs ?? []), parseCommitArguments(given.gitArgs)]
  const choosesFiles = given.all || namesPaths(now)
  const inherited = { amend: flags.amend && !given.amend, all: flags.all && !choosesFiles }
  const head = headOf(repository, draft)
  if ((inherited.amend || inherited.all) && watchHead(repository, head)()) {
    const meant = flags.amend ? `amend ${describeHead(head)}` : `commit all changes since ${describeHead(head)}`
    const advice = adviceAfterChange(repository, { ...flags, all: flags.all && !namesPaths(now), head })
    throw new UserError(`the failed try was to ${meant}, and HEAD has moved since. ${advice}`, EXIT.failed)
  }
  if (!choosesFiles && namesPaths(before)) findPaths(repository, flags)

  // An option that Git does not know may be why the try failed, so any new argument drops it.
  const stays = ({ name }: CommitOption) =>
    name === undefined
      ? given.gitArgs.length === 0
      : !(choosesFiles && WITH_PATHS.includes(name)) && !now.options.some((option) => option.name === name)
  const gitArgs = formatCommitArguments({
    options: [...before.options.filter(stays), ...now.options],
    paths: choosesFiles ? now.paths : before.paths,
  })
  return { ...given, gitArgs, amend: given.amend || inherited.amend, all: given.all || inherited.all }
}

/** How to send the saved message, now that the repository is not as it was when the message was written. */
export function adviceAfterChange(repository: Repository, { amend, all, head }: RetriedFlags): string {
  const saved = 'Nothing was committed, and your message is saved.\n'
  const hasMoved = watchHead(repository, head)() !== undefined
  const retry = composeCommand('--retry', ...(hasMoved && all ? ['-a'] : []))
  if (!hasMoved || !amend) return `${saved}Check "git status", and then send it with: ${retry}`
  return `${saved}Go back there and run "${composeCommand('--retry')}", amend this commit with "${retry} --amend", or make a new one with "${composeCommand()}".`
}

function headOf(repository: Repository, { flags, lastMove }: Draft): Head {
  // A message that an earlier release saved may name the commit only in its reflog entry.
  return flags?.head ?? flags?.amended ?? { commit: lastMove?.split(' ')[1] ?? '', branch: currentBranch(repository) }
}

/** Changes to the folder that the failed try's paths start from. With no paths, Git would commit all that is staged. */
function findPaths({ root }: Repository, { folder, gitArgs = [] }: RetriedFlags): void {
  const lost = (cause: string) =>
    new UserError(
      `the failed try ${cause}. Your message is saved. Name the paths again: ${composeCommand('--retry', 'PATHS')}`,
      EXIT.failed,
    )
  const list = parseCommitArguments(gitArgs).options.findLast(({ name }) => name === 'pathspec-from-file')
  if (list && /[= ](?:-|\/dev\/stdin)$/.test(list.words.join(' '))) throw lost('read its paths from stdin')
  if (folder === undefined) return
  if (!isFolder(join(root, folder))) throw lost(`ran in ${folder}/, which is gone`)
  process.chdir(join(root, folder))
}
