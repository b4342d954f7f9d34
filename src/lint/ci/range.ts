import { defaultBranch } from '../../git/default-branch.ts'
import { commitId } from '../../git/queries.ts'
import {
  isAncestor,
  mergeBase,
  parentsOf,
  requireWholeRange,
  resolveRevision,
  shallowCommits,
  shallowError,
  shortId,
  shortRef,
} from '../../git/range.ts'
import { findRepository, repositoryAt } from '../../git/repository.ts'
import { UserError } from '../../text/errors.ts'
import { shellWord } from '../../text/words.ts'
import type { Build, PullRequest, Service } from './service.ts'

export interface FoundRange {
  revisions: string[]
  /** Completes "checking …". */
  description: string
}

interface Clone {
  cwd: string
  head: string
  isShallow: boolean
  /** The error for something that was not fetched. */
  lacks(what: string, remedy: string): UserError
}

/** The commits that a run is about, from the refs and objects that are here. Nothing if a branch was deleted. */
export function findRange(cwd: string, service: Service | undefined): FoundRange | undefined {
  // A partial clone would try to fetch each commit that is looked for. Older Gits know only the second variable.
  Object.assign(process.env, { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '' })
  const isShallow = shallowCommits(cwd).length > 0
  const build = service?.read(process.env, cwd) ?? {}
  if (build.isDeletion) return undefined
  const deepen = service && `To fetch all of it, ${service.deepen}`
  const lacks = (what: string, remedy: string) =>
    isShallow ? shallowError(`${what} is not in it`, deepen) : new UserError(`${what} is not in this clone. ${remedy}`)
  const head = build.head ? commitId(build.head, cwd) : resolveRevision('HEAD', cwd, isShallow)
  if (!head) {
    throw lacks(`the commit to check, ${build.head},`, `Fetch it first: git fetch origin ${build.head}`)
  }
  const clone = { cwd, head, isShallow, lacks }
  const bases = build.pullRequest ? basesOfRequest(clone, build.pullRequest) : basesOfBranch(clone, build)
  if (bases === 'latest') return { revisions: ['-1', head], description: `the latest commit, ${shortId(head)}` }

  const revisions = [head, ...bases.map((base) => `^${base}`)]
  if (isShallow && bases.length > 0 && !mergeBase([head, ...bases], cwd)) {
    throw shallowError('the branch and its base do not meet in it', deepen)
  }
  requireWholeRange(cwd, revisions, deepen)
  const names = bases.map((base) => (base.startsWith('refs/') ? shortRef(base) : shortId(base)))
  const bound = names.length > 0 ? ` that are not on ${names.join(' or ')}` : ''
  return { revisions, description: `the commits up to ${shortId(head)}${bound}` }
}

function basesOfRequest(clone: Clone, { bases, target }: PullRequest): string[] {
  const ids = bases.flatMap((base) => (base && commitId(base, clone.cwd)) || [])
  const ref = target && branchRef(target, clone.cwd)
  if (ids.length > 0) return withBranch(clone, [...new Set(ids)], ref)
  if (ref) return [ref]
  throw clone.lacks(`the target branch${target ? `, ${target},` : ''}`, fetchAdvice(target))
}

function basesOfBranch(clone: Clone, build: Build): string[] | 'latest' {
  const { cwd, head, isShallow } = clone
  const found = build.defaultBranch ? undefined : defaultBranch(findRepository(cwd) ?? repositoryAt(cwd, cwd))
  const name = build.defaultBranch ?? found?.name
  const main = found?.ref ?? (name && branchRef(name, cwd))
  const known = build.before && commitId(build.before, cwd)
  // A second run on one commit names that commit as the one before.
  const before = known === head ? undefined : known

  if (name !== undefined && build.branch === name) {
    if (before) return [before]
    const first = build.firstPushed && commitId(build.firstPushed, cwd)
    if (isShallow && (build.firstPushed ? !first : build.before && !known)) {
      throw clone.lacks('the start of the push', '')
    }
    return first ? parentsOf(first, cwd) : 'latest'
  }
  // After a forced push the old tip is gone or lies off the branch, and all of the branch is checked again.
  if (before && (!main || isAncestor(before, head, cwd))) return withBranch(clone, [before], main)
  if (main) return [main]
  throw clone.lacks(`the default branch${name ? `, ${name},` : ''}`, fetchAdvice(name))
}

/** Adds a branch whose commits may have been merged in since, unless it has taken all of ours and would hide them. */
function withBranch({ cwd, head }: Clone, bases: string[], ref: string | undefined): string[] {
  return ref && !isAncestor(head, ref, cwd) ? [...bases, ref] : bases
}

/** Jenkins fetches the target of a fork's request as `upstream`. */
function branchRef(name: string, cwd: string): string | undefined {
  return ['remotes/upstream', 'remotes/origin', 'heads']
    .map((at) => `refs/${at}/${name}`)
    .find((ref) => commitId(ref, cwd))
}

function fetchAdvice(name: string | undefined): string {
  if (!name) return 'Fetch it first, or name it with --from.'
  return `Fetch it first: git fetch origin ${shellWord(`+refs/heads/${name}:refs/remotes/origin/${name}`)}`
}
