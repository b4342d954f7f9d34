import { branchNames } from '../git/branches.ts'
import { type CommitObject, headerOf, readCommitObjects } from '../git/commit-object.ts'
import { defaultBranch } from '../git/default-branch.ts'
import { type Commit, listCommits, readHistory } from '../git/history.ts'
import { type BranchRoles, longLivedMatcher, type SharedTip, sharedTips } from '../git/long-lived.ts'
import {
  commitIds,
  excluding,
  isAncestor,
  parentsOf,
  requireWholeRange,
  resolveRange,
  resolveRevision,
  shallowCommits,
  shortRef,
} from '../git/range.ts'
import type { Repository } from '../git/repository.ts'
import { decodeMessage } from '../text/decode.ts'
import { UserError } from '../text/errors.ts'
import { LIMITS } from '../text/limits.ts'
import { someOf } from '../text/words.ts'
import type { CheckedOutBranch } from './branch.ts'

/** With none of these, the commits that the branch's bases lack. */
export interface SelectionOptions {
  from?: string[]
  revision?: string
  root?: boolean
}

/** The commits that may get a new id: from `tip` down to the `starts`, which stay. */
export interface CommitSelection {
  tip: string
  starts: string[]
  /** The one commit that was named, if one was. */
  only?: string
  /** Completes "the commits …". */
  description: string
  /** What the branch grew from. */
  bases: string[]
  shared: SharedTip[]
}

export interface StoredCommit extends Commit {
  object: CommitObject
  /** Whether a long-lived branch has it. */
  isShared: boolean
}

export function selectCommits(
  repository: Repository,
  branch: CheckedOutBranch,
  roles: BranchRoles,
  { from, revision, root }: SelectionOptions,
): CommitSelection {
  const cwd = repository.root
  const { tip, name = 'HEAD' } = branch
  const shared = sharedTips(cwd, roles, tip)
  const bases = basesOf(repository, branch, roles, shared)
  const startingAfter = (starts: string[], description: string) => {
    requireWholeRange(cwd, [tip, ...excluding(starts)])
    return { tip, starts, description, bases, shared }
  }
  if (revision !== undefined) {
    if (revision.includes('..')) throw new UserError(`"${revision}" is a range. Give its start with --from.`)
    const only = resolveRevision(revision, cwd, shallowCommits(cwd).length > 0)
    if (!isAncestor(only, tip, cwd))
      throw new UserError(`"${revision}" is not on ${name}. Switch to a branch that has it.`)
    return { ...startingAfter(parentsOf(only, cwd), `named "${revision}"`), only }
  }
  if (from) {
    const starts = from.map((start) => resolveRange(cwd, start, tip)[1]?.slice(1) ?? start)
    return startingAfter(starts, `after ${from.join(' and ')}`)
  }
  if (root) return startingAfter([], `on ${name}`)
  if (bases.length === 0) {
    const remedy = 'Say where to start with --from REV, name one commit, or take them all with --root.'
    throw new UserError(`there is no upstream or default branch to compare ${name} with. ${remedy}`)
  }
  const labels = bases.map((base) => shared.find(({ revision }) => revision === base)?.label ?? shortRef(base))
  return startingAfter(bases, `not on ${someOf([...new Set(labels)]).replace(/, | and /g, ' or ')}`)
}

/** An upstream of the same name is no base: it is this branch as it was pushed, with the commits that CI rejected. */
function basesOf(
  repository: Repository,
  { name, ref, upstream }: CheckedOutBranch,
  roles: BranchRoles,
  shared: SharedTip[],
): string[] {
  const parent = upstream?.name === name ? undefined : upstream?.ref
  const local = shared.some(({ kind }) => kind !== 'merged') ? [] : localBases(repository, name, roles)
  const bases = new Set([parent, ...shared.map(({ revision }) => revision), ...local])
  return [...bases].filter((base): base is string => base !== undefined && base !== ref)
}

/** Without a remote, a topic branch grew from a local long-lived branch, and a long-lived one from the default branch. */
function localBases(repository: Repository, current: string | undefined, roles: BranchRoles): string[] {
  const isLongLived = longLivedMatcher(roles)
  const main = roles.default ?? defaultBranch(repository)?.name
  const isTopic = !current || (current !== main && !isLongLived(current))
  return branchNames(repository.root)
    .filter((name) => name === main || (isTopic && isLongLived(name)))
    .map((name) => `refs/heads/${name}`)
}

/** Parents first, in the order of a rebase. */
export async function readSelection(
  cwd: string,
  selection: CommitSelection,
  withPaths: boolean,
): Promise<StoredCommit[]> {
  const { tip, starts, shared, description } = selection
  const revisions = [tip, ...excluding(starts)]
  if (commitIds([`--max-count=${LIMITS.rewordCommits + 1}`, ...revisions], cwd).length > LIMITS.rewordCommits) {
    const limit = LIMITS.rewordCommits.toLocaleString('en')
    throw new UserError(`the commits ${description} lead to more than the limit of ${limit}. Start later, with --from.`)
  }
  const own = new Set(commitIds([...revisions, ...excluding(shared.map(({ revision }) => revision))], cwd))
  const batches: Commit[][] = []
  for await (const batch of readHistory({ cwd, revisions, order: 'topo', withPaths })) batches.push(batch)
  const commits = batches.flat().reverse()
  const objects = readCommitObjects(
    commits.map(({ id }) => id),
    cwd,
  )
  return commits.map((commit, index) => {
    const object = objects[index] as CommitObject
    return { ...commit, message: wholeMessage(commit, object), object, isShared: !own.has(commit.id) }
  })
}

/** The commits before the selection that none of `stops` has, parents first. A `fixup!` or a revert may name one. */
export function commitsBefore(cwd: string, { starts }: CommitSelection, stops: string[]): Commit[] {
  if (starts.length === 0) return []
  const revisions = [...starts, ...excluding(stops)]
  return listCommits({ cwd, revisions, order: 'topo', most: LIMITS.rewordCommits }).reverse()
}

/** `git log` passes on bytes that it cannot convert, and reading those as UTF-8 would lose the letters for good. */
function wholeMessage({ message }: Commit, object: CommitObject): string {
  if (!message.includes('\ufffd')) return message
  return decodeMessage(Buffer.from(object.message, 'latin1'), headerOf(object, 'encoding'))
}
