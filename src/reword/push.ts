import { gitConfig } from '../git/config.ts'
import { type RemoteBranch, remoteBranches } from '../git/default-branch.ts'
import { isAncestor, shortId, shortRef } from '../git/range.ts'
import { type ReflogEntry, readReflog } from '../git/reflog.ts'
import { commitId } from '../git/refs.ts'
import { remoteNames } from '../git/transfer.ts'
import { shellWord } from '../text/words.ts'
import { type CheckedOutBranch, REFLOG_SUBJECT } from './branch.ts'

/**
 * What to say about the branch's copy on a remote, once the branch has moved to `newTip`.
 * A forced push is offered only if each commit that it drops has a reworded successor in the branch.
 */
export function pushAdvice(
  cwd: string,
  branch: CheckedOutBranch,
  newTip: string,
  isLongLived: (name: string) => boolean,
): { ref: string; line: string } | undefined {
  const reflog = readReflog(branch.ref, cwd)
  for (const { ref, remote, name } of remoteCopies(cwd, branch, reflog)) {
    if (name !== branch.name && isLongLived(name)) continue
    const pushed = commitId(ref, cwd)
    if (!pushed || isAncestor(pushed, newTip, cwd)) continue
    if (!rewordedTips(cwd, branch, reflog).some((tip) => isAncestor(pushed, tip, cwd))) {
      return { ref, line: `${shortRef(ref)} has commits that this branch lacks, and a forced push would drop them.` }
    }
    // With the id, the lease holds even after a fetch. With both full names, no tag or `push.default` redirects the push.
    const words = [`--force-with-lease=${name}:${shortId(pushed)}`, remote, `${branch.ref}:refs/heads/${name}`]
    return { ref, line: `To push: git push ${words.map(shellWord).join(' ')}` }
  }
  return undefined
}

/** The tips that this run and earlier ones replaced, as long as the branch still has all that replaced them. */
function rewordedTips(cwd: string, branch: CheckedOutBranch, reflog: ReflogEntry[]): string[] {
  const tips = [branch.tip]
  for (const [index, { id, subject }] of reflog.entries()) {
    const before = reflog[index + 1]?.id
    if (before && subject === REFLOG_SUBJECT && tips.some((tip) => isAncestor(id, tip, cwd))) tips.push(before)
  }
  return tips
}

/** The remote branches that may be this branch as it was pushed, the likeliest first. */
function remoteCopies(cwd: string, { name, upstream }: CheckedOutBranch, reflog: ReflogEntry[]): RemoteBranch[] {
  if (!name) return []
  const tracked = upstream?.remote === '.' ? undefined : upstream
  const pushRemote = gitConfig(`branch.${name}.pushRemote`, cwd) ?? gitConfig('remote.pushDefault', cwd)
  const remotes = pushRemote ? [pushRemote] : [...(tracked ? [tracked.remote] : []), ...remoteNames(cwd)]
  const namesakes = [...new Set(remotes)].map((remote) =>
    tracked?.remote === remote && tracked.name === name
      ? tracked
      : { remote, name, ref: `refs/remotes/${remote}/${name}` },
  )
  return tracked && tracked.name !== name && wasPushedAs(cwd, tracked, reflog) ? [...namesakes, tracked] : namesakes
}

/** An upstream of another name is usually what the branch grew from, unless its tip was made on the branch and pushed. */
function wasPushedAs(cwd: string, { ref, name }: RemoteBranch, reflog: ReflogEntry[]): boolean {
  const isDefault = remoteBranches(cwd).some((other) => other.isDefault && other.ref === ref)
  if (isDefault || commitId(`refs/heads/${name}`, cwd)) return false
  const [last] = readReflog(ref, cwd)
  if (last?.subject !== 'update by push') return false
  const arrival = reflog.findLast(({ id }) => id === last.id)?.subject
  return arrival !== undefined && !/^(?:branch|reset):|: Fast-forward/.test(arrival) && !arrival.endsWith(last.id)
}
