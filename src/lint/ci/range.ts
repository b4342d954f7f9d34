import { defaultBranch } from '../../git/default-branch.ts'
import { OFFLINE } from '../../git/environment.ts'
import { listCommits } from '../../git/history.ts'
import { type BranchRoles, longLivedMatcher, mergedBranches } from '../../git/long-lived.ts'
import {
  commitIds,
  excluding,
  isAncestor,
  mergeBase,
  requireWholeRange,
  resolveRevision,
  shallowCommits,
  shallowError,
  shortId,
  shortRef,
  storedParents,
} from '../../git/range.ts'
import { commitId, currentBranch, ignoreSubstitutes, refsContaining } from '../../git/refs.ts'
import { findRepository, type Repository, repositoryAt } from '../../git/repository.ts'
import { remoteNames } from '../../git/transfer.ts'
import { type Clone, openClone } from './clone.ts'
import type { Build, PullRequest, Service } from './service.ts'
import { isOtherService } from './services.ts'

// The evidence, strongest first: the ids that the service gives, the remote-tracking ref of a branch that it names, and
// a guess at the default branch. An empty range is believed only on the service's word.

export interface CiRange {
  head: string
  /** For `git log`. */
  revisions: string[]
  /** Such as "after origin/main (1a2b3c4d5e), up to 6f7a8b9c0d". */
  ends: string
  /** The long-lived branches whose commits get a notice at most, as `revision` and `label`. */
  longLived: { revision: string; label: string }[]
  /** Set if the range may hold commits of a branch that is missing or stale. `except` is known to be new. */
  doubt?: { branch: string; command: string; except?: string }
  /** The fetch of all branches, if the runner left some out and it could matter. */
  widen?: string
}

interface Bounds extends Partial<Pick<CiRange, 'longLived' | 'doubt'>> {
  /** Undefined where nothing says where the new commits begin. */
  bases: string[] | undefined
  mayBeEmpty?: boolean
}

interface Evidence {
  build: Build
  clone: Clone
  head: string
  roles: BranchRoles
  repository: Repository
}

const NAME_THE_DEFAULT = '\nIf it has an unusual name, set branch.default in the config, or give --from.'

/** The commits that a run is about, from the refs and objects that are here. Nothing if a branch was deleted. */
export function findRange(cwd: string, service: Service | undefined, roles: BranchRoles): CiRange | undefined {
  // A partial clone would try to fetch each commit that is looked for.
  Object.assign(process.env, OFFLINE)
  const isLocal = !service && !isOtherService()
  const isShallow = shallowCommits(cwd).length > 0
  const repository = findRepository(cwd) ?? repositoryAt(cwd, cwd)
  const build = service?.read(process.env, cwd) ?? { branch: currentBranch(repository) }
  if (build.isDeletion) return undefined
  if (!isLocal) ignoreSubstitutes(cwd)
  const clone = openClone(cwd, build, service)
  const head = build.head ? commitId(build.head, cwd) : resolveRevision('HEAD', cwd, isShallow)
  if (!head) throw clone.lacks(`the commit to check, ${build.head},`, clone.fetchCommand({ commit: build.head ?? '' }))

  const evidence = { build, clone, head, roles, repository }
  const { pullRequest } = build
  const bounds = isLocal
    ? localBounds(evidence)
    : pullRequest
      ? requestBounds(evidence, pullRequest)
      : branchBounds(evidence, Boolean(service))
  const { bases, longLived = [] } = bounds
  const isEmpty = bases?.some((base) => isAncestor(head, base, cwd))
  if (!bases || (isEmpty && !bounds.mayBeEmpty)) {
    return {
      head,
      longLived,
      revisions: ['-1', head],
      ends: `only the latest, ${shortId(head)}, as nothing here says which are new`,
    }
  }

  const revisions = [head, ...excluding(bases)]
  if (isShallow) requireDepth(evidence, bases)
  const labels = new Map(bases.map((base) => [shortId(commitId(base, cwd) ?? base), base]))
  const names = [...labels].map(([id, base]) => (base.startsWith('refs/') ? `${shortRef(base)} (${id})` : id))
  const start = names.length > 0 ? `after ${names.join(' and ')}` : 'from the first commit'
  const isNarrow = bounds.longLived && clone.isNarrow
  return {
    head,
    revisions,
    ends: `${start}, up to ${shortId(head)}`,
    longLived,
    doubt: bounds.doubt ?? (isNarrow ? mergeDoubt(evidence, revisions) : undefined),
    widen: isNarrow ? clone.fetchCommand({ branch: '*' }) : undefined,
  }
}

/** Outside CI, what the default branch lacks. */
function localBounds({ clone, roles, repository }: Evidence): Bounds {
  const named = [`refs/remotes/origin/${roles.default}`, `refs/heads/${roles.default}`]
  const main = roles.default ? named.find((ref) => commitId(ref, clone.cwd)) : defaultBranch(repository)?.ref
  if (main) return { bases: [main], mayBeEmpty: true }
  throw lacksDefault(clone, roles.default)
}

function requestBounds(evidence: Evidence, request: PullRequest): Bounds {
  const { clone, head, roles } = evidence
  const { target, source, isFork, isQueued } = request
  const ids = [...new Set(request.bases?.flatMap((base) => (base && commitId(base, clone.cwd)) || []))]
  const ref = target && clone.refOf(target, head)
  if (!ref && (ids.length === 0 || isQueued)) {
    throw clone.lacks(`the target branch${target ? `, ${target},` : ''}`, clone.fetchCommand({ branch: target ?? '*' }))
  }
  // The request has been merged, or the ref is a fork's after all. Only the service can rule out the second.
  const hasHead = ref && isAncestor(head, ref, clone.cwd)
  const longLived = hasHead && isFork !== false ? [] : longLivedOf(evidence)
  const isFromLongLived = source !== undefined && longLivedMatcher(roles)(source)
  if (isFromLongLived && isFork === false) longLived.push({ revision: head, label: source })
  if (hasHead) return { bases: ids.length > 0 ? ids : undefined, longLived, mayBeEmpty: true }

  // The target's ref adds what was merged into the branch after the service noted its base. A queue's base is the entry
  // ahead, which the target lacks too.
  const bases = [...(isQueued ? [] : ids), ...(ref ? [ref] : [])]
  const bounds = { bases, longLived, mayBeEmpty: true }
  if (isFromLongLived && isFork === undefined && clone.isNarrow && !clone.hasBranch(source)) {
    return { ...bounds, doubt: { ...doubtAbout(evidence, source), except: undefined } }
  }
  // Behind a merge the target may have more than one id shows: a base that was noted earlier, or one of two merge bases.
  const isUnsure = ref ? ids.length === 0 && clone.isStale(target, head) : hasMerge(evidence, ids)
  return target && isUnsure ? { ...bounds, doubt: doubtAbout(evidence, target) } : bounds
}

function hasMerge({ clone, head }: Evidence, bases: string[]): boolean {
  return commitIds(['--merges', '-1', head, ...excluding(bases)], clone.cwd).length > 0
}

function branchBounds(evidence: Evidence, isNamedService: boolean): Bounds {
  const { build, clone, head, roles, repository } = evidence
  const { cwd } = clone
  const name =
    build.defaultBranch ||
    roles.default ||
    clone.branches.find(({ isDefault }) => isDefault)?.name ||
    defaultBranch(repository)?.name
  const isNamedDefault = name !== undefined && build.branch === name
  const tip = isNamedDefault && build.branchTip ? commitId(build.branchTip, cwd) : undefined
  const local = name && remoteNames(cwd).length === 0 && commitId(`refs/heads/${name}`, cwd)
  const main = tip || (name && clone.refOf(name, head)) || local || undefined
  const hasHead = main !== undefined && isAncestor(head, main, cwd)
  const isOnDefault = build.head !== undefined || (main ? hasHead : isNamedService && !build.branchTip)
  const mayBeEmpty = build.pushed?.includes(head) === false
  const known = build.before && commitId(build.before, cwd)
  // A second run on one commit names that commit as the one before.
  const before = known === head ? undefined : known
  if (isNamedDefault && isOnDefault) {
    // A job may build a change under its target's name. What the fetched branch lacks is then new.
    const isAhead = !hasHead && !clone.isStale(name, head)
    return { bases: before ? [before] : pushBases(evidence, isAhead ? main : undefined), mayBeEmpty }
  }

  // A push to a long-lived branch is the one time that its commits can fail. Unless the service says what it
  // builds, a ref that has `head` may be this branch.
  const isLongLived = build.branch !== undefined && longLivedMatcher(roles)(build.branch) && !isNamedDefault
  if (isLongLived && build.hasRequest) return { bases: pushBases(evidence) }
  const holders = build.head ? [] : refsContaining([head], cwd)
  const longLived = isLongLived
    ? undefined
    : longLivedOf(evidence).filter(({ revision }) => !holders.includes(revision))
  // After a forced push the old tip is gone or lies off the branch, and all of the branch is checked again.
  const isFastForward = before && isAncestor(before, head, cwd)
  if (main) {
    const bases = isFastForward ? [before, ...(hasHead ? [] : [main])] : [main]
    return {
      bases,
      longLived,
      mayBeEmpty,
      doubt: name && clone.isStale(name, head) ? doubtAbout(evidence, name) : undefined,
    }
  }
  if (!before) throw lacksDefault(clone, name)
  const mayHoldDefault = !isFastForward || hasMerge(evidence, [before])
  return { bases: [before], longLived, mayBeEmpty, doubt: mayHoldDefault ? doubtAbout(evidence, name) : undefined }
}

/** Where a push to the default branch began, if the clone lacks the old tip or the service names none. */
function pushBases({ build, clone, head }: Evidence, fetchedTip?: string): string[] | undefined {
  const { cwd } = clone
  const { before, pushed = [], startsAtRoot } = build
  if (startsAtRoot) return []
  const commits = listCommits({ cwd, ids: pushed })
  if (clone.isShallow && commits.length < pushed.length)
    throw clone.lacks('the start of the push', clone.fetchCommand({ commit: head }))
  if (commits.length > 0)
    return [...new Set(commits.flatMap(({ parents }) => parents))].filter((id) => !pushed.includes(id))
  if (before && !commitId(before, cwd) && !build.pushed) {
    throw clone.lacks(
      `the branch's previous tip, ${before},`,
      clone.fetchCommand({ commit: before }),
      '\nOr give --from.',
    )
  }
  if (fetchedTip) return [fetchedTip]
  // What the latest commit merged is as new as it is.
  const [first, ...merged] = storedParents(head, cwd)
  return first && merged.length > 0 ? [first] : undefined
}

function longLivedOf({ clone, roles, build }: Evidence): CiRange['longLived'] {
  const isLongLived = longLivedMatcher(roles)
  return clone.branches
    .filter(({ name, isDefault }) => isDefault || name === build.defaultBranch || isLongLived(name))
    .map(({ ref }) => ({ revision: ref, label: shortRef(ref) }))
}

function doubtAbout({ build, clone, head }: Evidence, name: string | undefined): NonNullable<CiRange['doubt']> {
  // Only the last fetch shows what is up to date, so fetching a missing branch alone would make the others look stale.
  const needsAll = build.mayBeStale && !clone.hasBranch(name)
  const command = clone.fetchCommand({ branch: needsAll ? '*' : (name ?? '*') })
  return { branch: name ?? 'the default branch', command, except: head }
}

/** The range has a merge of a long-lived branch that was not fetched. */
function mergeDoubt(evidence: Evidence, revisions: string[]): CiRange['doubt'] {
  const { clone, roles, build } = evidence
  const isMissing = (name: string) => name !== build.pullRequest?.target && !clone.hasBranch(name)
  const merged = mergedBranches(clone.cwd, revisions, longLivedMatcher(roles)).find(({ name }) => isMissing(name))
  return merged && doubtAbout(evidence, merged.name)
}

function lacksDefault(clone: Clone, name: string | undefined) {
  const command = clone.fetchCommand({ branch: name ?? '*' })
  return clone.lacks(`the default branch${name ? `, ${name},` : ''}`, command, name ? '' : NAME_THE_DEFAULT)
}

/** A cut in the branch hides new commits. A cut in its base makes the base's older commits look new, down to the root. */
function requireDepth({ clone, head }: Evidence, bases: string[]): void {
  const { cwd } = clone
  const revisions = [head, ...excluding(bases)]
  const remedy = clone.deepen(clone.fetchCommand({ commit: head }))
  const reachesRoot = () => commitIds(['--max-parents=0', ...revisions], cwd).length > 0
  if (bases.length > 0 && !mergeBase([head, ...bases], cwd))
    throw shallowError('the branch and its base do not meet in it', remedy)
  requireWholeRange(cwd, revisions, remedy)
  if (bases.length > 0 && reachesRoot()) throw shallowError("the base's history is cut off", remedy)
}
