import {
  abortOperation,
  branchNames,
  checkOut,
  fastForward,
  isCheckedOutAnywhere,
  trackingOf,
} from '../git/branches.ts'
import { operationInProgress } from '../git/clean-tree.ts'
import { readConflicts } from '../git/conflicts.ts'
import type { DefaultBranch } from '../git/default-branch.ts'
import { isAncestor } from '../git/range.ts'
import { commitId } from '../git/refs.ts'
import type { Repository } from '../git/repository.ts'
import { fetchFrom, pull, pullQuietly, remoteNames } from '../git/transfer.ts'
import { readHead, requireUnchanged, watchHead } from '../git/watch.ts'
import type { Change } from '../system/changes.ts'
import { say } from '../system/output.ts'
import { EXIT, reasonOf, UserError } from '../text/errors.ts'
import { didYouMean } from '../text/nearest.ts'
import { printableLine } from '../text/printable.ts'
import { shellWord } from '../text/words.ts'

/** The source branch: what brings it up to date, and the ref to take afterwards. */
interface Source {
  update: Change[]
  ref(): string
}

export const syncError = (text: string) => new UserError(text, EXIT.failed)

export function findSource(
  repository: Repository,
  name: string,
  current: string | undefined,
  usual?: DefaultBranch,
): Source {
  const { root } = repository
  const local = `refs/heads/${name}`
  const fetch = (remote: string, ...refspecs: string[]): Change => ({
    description: `fetch ${remote}`,
    apply() {
      // A fetch may wait for a password.
      const head = watchHead(repository)
      if (!fetchFrom(remote, refspecs, root)) {
        throw syncError(
          `the fetch from ${remote} failed, for the reason above. Nothing was changed, and you are on ${current ?? 'the same commit'}.`,
        )
      }
      requireUnchanged([head], 'Nothing was merged. Run it again on the branch that you want to sync.')
    },
  })
  if (!commitId(local, root)) {
    // Named in full, since a clone of a single branch fetches no other by itself.
    if (usual?.remote) return { update: [fetch(usual.remote, `+${local}:${usual.ref}`)], ref: () => usual.ref }
    const remote = remoteNames(root).find((candidate) => commitId(`refs/remotes/${candidate}/${name}`, root))
    if (remote) return { update: [fetch(remote)], ref: () => `refs/remotes/${remote}/${name}` }
    throw syncError(
      `there is no branch "${name}".${didYouMean(name, branchNames(root))} Name the source with --branch, or fetch it first.`,
    )
  }

  const tracking = trackingOf(name, root)
  if (!tracking) return { update: [], ref: () => local }
  const { ref: upstream, remote } = tracking
  const isElsewhere = name !== current && isCheckedOutAnywhere(name, root)
  const contains = (a: string, b: string) => isAncestor(b, a, root)
  function update() {
    if (name !== current) fetch(remote).apply()
    // Switching there and back could overwrite ignored files, so a branch that is merely behind is moved in place.
    if (name === current || !(contains(upstream, local) || contains(local, upstream)))
      pullBranch(repository, name, current)
    else if (contains(upstream, local)) fastForward(name, upstream, root)
  }
  if (!isElsewhere) return { update: [{ description: `pull ${name}`, apply: update }], ref: () => local }
  // A branch that another worktree has checked out must not move, so take the newer of it and its upstream.
  function ref(): string {
    const newer = contains(local, upstream) ? local : contains(upstream, local) && upstream
    if (newer) return newer
    throw syncError(
      `${name} has diverged from its remote and is checked out in another worktree. Run "git pull" there first.`,
    )
  }
  return { update: [fetch(remote)], ref }
}

/** Pulls a branch and returns to the current one. A pull that stops at a conflict is undone. */
function pullBranch(repository: Repository, name: string, current: string | undefined): void {
  const { root } = repository
  const home = current ?? readHead(repository).commit
  try {
    checkOut(name, root, { sparesIgnored: true })
    const reason = tryPull(repository, name)
    if (!reason) return
    const conflicts = readConflicts(root).map(({ path }) => `  ${printableLine(path)}\n`)
    const operation = operationInProgress(repository)
    if (operation) abortOperation(operation, root)
    const state = `You are ${name === current ? 'still' : 'back'} on ${home}, and nothing was merged.`
    const byHand = name === current ? '"git pull"' : `"git checkout ${shellWord(name)}" and "git pull"`
    throw new UserError(
      conflicts.length === 0
        ? `${reason}\n${state}`
        : `the pull of ${name} was undone, as it conflicts in:\n${conflicts.join('')}${state} Run ${byHand}, resolve the conflicts, and sync again.`,
      EXIT.failed,
    )
  } finally {
    checkOut(home, root)
  }
}

/** Why the pull failed, if it did. */
function tryPull({ root }: Repository, name: string): string | undefined {
  const isMerelyBehind = isAncestor('HEAD', '@{upstream}', root)
  if (isMerelyBehind) return pull(root) ? undefined : `the pull of ${name} failed, for the reason above.`
  // At a conflict Git tells how to continue, which is untrue once the pull is undone. No context silences an older Git.
  try {
    say(pullQuietly(root))
    return undefined
  } catch (error) {
    return reasonOf(error)
  }
}
