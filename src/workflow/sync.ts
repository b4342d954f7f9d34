import { integrate, isValidBranchName, startBranch } from '../git/branches.ts'
import { operationInProgress, requireCleanTree } from '../git/clean-tree.ts'
import { defaultBranch } from '../git/default-branch.ts'
import { commitId, currentBranch } from '../git/refs.ts'
import { requireRepository } from '../git/repository.ts'
import { applyChanges } from '../system/changes.ts'
import { log } from '../system/log.ts'
import { say } from '../system/output.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { findSource, syncError } from './sync-source.ts'

export interface SyncOptions {
  /** The remote's default branch, if none is given. */
  source?: string
  rebase?: boolean
  newBranch?: string
  dryRun?: boolean
}

/** Updates the source branch from its remote, and merges it into the current branch or rebases onto it. */
export function sync(cwd: string, { source: named, rebase, newBranch, dryRun }: SyncOptions): number {
  const repository = requireRepository(cwd)
  const { root } = repository
  for (const name of [named, newBranch].filter((given) => given !== undefined)) {
    if (!isValidBranchName(name))
      throw new UserError(`"${name}" is not a valid branch name. See: git help check-ref-format`)
  }
  requireCleanTree(repository)
  const current = currentBranch(repository)
  const target = newBranch ?? current
  if (!target) throw syncError('HEAD is detached. Switch to a branch, or name a new one with --new-branch.')
  if (newBranch && commitId(`refs/heads/${newBranch}`, root)) {
    throw syncError(`the branch "${newBranch}" exists already. Switch to it, and sync without --new-branch.`)
  }
  const usual = named ? undefined : defaultBranch(repository, { asksRemote: true })
  const source = named ?? usual?.name
  if (!source) throw syncError('it is not known which branch is the default. Name the source with --branch.')
  log('git::branch', 'debug', `syncing ${target} with ${source} rebase=${Boolean(rebase)} dry_run=${Boolean(dryRun)}`)

  const { update, ref } = findSource(repository, source, current, usual)
  const verb = rebase ? 'rebase' : 'merge'
  function takeSource() {
    // The short name reads better in a merge's message, but a tag of that name would win.
    const short = ref().replace(/^refs\/(heads|remotes)\//, '')
    const name = commitId(short, root) === commitId(ref(), root) ? short : ref()
    if (integrate(verb, name, root)) return
    if (!operationInProgress(repository)) {
      throw syncError(`the ${verb} did not start, for the reason above. You are on ${target}.`)
    }
    throw syncError(
      `the ${verb} stopped. Resolve any conflicts, "git add" the files, and run: git ${verb} --continue\nOr go back with: git ${verb} --abort`,
    )
  }
  const changes = [
    ...update,
    // Made after the pull, so that a failed pull leaves no branch behind.
    ...(newBranch
      ? [{ description: `create the branch ${newBranch}`, apply: () => startBranch(repository, newBranch, true) }]
      : []),
    ...(target === source
      ? []
      : [
          {
            description: rebase ? `rebase ${target} onto ${source}` : `merge ${source} into ${target}`,
            apply: takeSource,
          },
        ]),
  ]
  if (update.length === 0) say(`${source} tracks no remote branch, so there is nothing to pull.`)
  applyChanges(changes, dryRun)
  return EXIT.ok
}
