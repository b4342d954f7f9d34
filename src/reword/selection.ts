import { defaultBranch, remoteDefaultRefs } from '../git/default-branch.ts'
import { isAncestor, requireWholeRange, resolveRange, resolveRevision, shallowCommits, shortRef } from '../git/range.ts'
import type { Repository } from '../git/repository.ts'
import { git } from '../git/run.ts'
import { UserError } from '../text/errors.ts'
import type { Branch } from './branch.ts'

export interface Choice {
  from?: string[]
  revision?: string
  root?: boolean
}

export interface Selection {
  /** For `git log`: all that may get a new id. */
  revisions: string[]
  /** The one commit that was named, if one was. */
  only?: string
  /** Completes "the commits …". */
  description: string
  /** The refs that the branch grew from. */
  bases: string[]
  /** The remotes' default branches. */
  shared: string[]
}

export function select(repository: Repository, branch: Branch, { from, revision, root }: Choice): Selection {
  const cwd = repository.root
  const shared = remoteDefaultRefs(cwd)
  const bases = basesOf(repository, branch, shared)
  const found = (revisions: string[], description: string) => {
    requireWholeRange(cwd, revisions)
    return { revisions, description, bases, shared }
  }
  if (revision !== undefined) {
    if (revision.includes('..')) throw new UserError(`"${revision}" is a range. Give its start with --from.`)
    const only = resolveRevision(revision, cwd, shallowCommits(cwd).length > 0)
    if (!isAncestor(only, branch.tip, cwd)) {
      throw new UserError(`"${revision}" is not on ${branch.name ?? 'HEAD'}. Switch to a branch that has it.`)
    }
    const parents = git(['rev-parse', `${only}^@`], { cwd }).match(/\w+/g) ?? []
    return { ...found([branch.tip, ...parents.map((id) => `^${id}`)], `named "${revision}"`), only }
  }
  if (from) {
    const starts = from.flatMap((start) => resolveRange(cwd, start, branch.tip).slice(1))
    return found([branch.tip, ...starts], `after ${from.join(' and ')}`)
  }
  if (root) return found([branch.tip], `on ${branch.name ?? 'HEAD'}`)
  if (bases.length === 0) {
    const remedy = 'Say where to start with --from REV, name one commit, or take them all with --root.'
    throw new UserError(`there is no upstream or default branch to compare ${branch.name ?? 'HEAD'} with. ${remedy}`)
  }
  return found([branch.tip, ...bases.map((ref) => `^${ref}`)], `not on ${bases.map(shortRef).join(' or ')}`)
}

/** An upstream of the same name is only this branch as it was pushed, and holds the very commits that CI rejected. */
function basesOf(repository: Repository, { name, ref, upstream }: Branch, shared: string[]): string[] {
  const local = shared.length === 0 ? defaultBranch(repository)?.ref : undefined
  const parent = upstream?.name === name ? undefined : upstream?.ref
  return [...new Set([parent, ...shared, local])].filter((base): base is string => base !== undefined && base !== ref)
}
