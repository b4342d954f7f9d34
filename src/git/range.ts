import { resolve } from 'node:path'
import { readIfPresent } from '../system/files.ts'
import { UserError } from '../text/errors.ts'
import { commitId } from './refs.ts'
import { findRepository } from './repository.ts'
import { askGit, complaintOf, git } from './run.ts'

const DEEPEN =
  'Fetch the rest with: git fetch --unshallow --tags\nIn GitHub Actions, set fetch-depth: 0; in GitLab CI, GIT_DEPTH: 0. A later "git fetch" with --depth also makes a full clone shallow.'

/** The commits at which a shallow clone is cut off. Also proves that `cwd` is in a repository, bare or not. */
export function shallowCommits(cwd: string): string[] {
  const path = askGit(['rev-parse', '--git-path', 'shallow'], { cwd })
  if (path === undefined) throw noRepository(cwd)
  return readIfPresent(resolve(cwd, path))?.split('\n').filter(Boolean) ?? []
}

/** Git's own words tell a missing repository from a broken config or a format that it cannot read. */
function noRepository(cwd: string): UserError {
  const cause = complaintOf(['rev-parse', '--git-dir'], { cwd })
  return new UserError(
    findRepository(cwd)
      ? `Git will not work here: ${cause}`
      : `${cwd} is not in a Git repository. Change to one.\n${cause}`,
  )
}

export function shallowError(what: string, remedy = DEEPEN): UserError {
  return new UserError(`the history is incomplete: this is a shallow clone, and ${what}. ${remedy}`)
}

/** Resolves `from..to` to `[ID, ^ID]`, or explains why the range, as `logArgs` narrow it, cannot be trusted. */
export function resolveRange(cwd: string, from: string | undefined, to: string, logArgs: string[] = []): string[] {
  const { isShallow, ids } = resolveRevisions(from === undefined ? [to] : [to, from], cwd)
  const [end = '', start] = ids
  if (isShallow && start && !mergeBase([start, end], cwd)) {
    throw shallowError(`"${from}" and "${to}" do not meet in it`)
  }
  const revisions = [end, ...(start ? [`^${start}`] : [])]
  if (isShallow) requireWholeRange(cwd, [...revisions, ...logArgs])
  return revisions
}

/** One call to Git is enough when all revisions resolve. Only asking for each alone tells what is wrong with one. */
export function resolveRevisions(revisions: string[], cwd: string): { isShallow: boolean; ids: string[] } {
  const question = ['rev-parse', '--is-shallow-repository', ...revisions.map((name) => `${name}^{commit}`), '--']
  const answer = revisions.some((name) => name.startsWith('-')) ? undefined : askGit(question, { cwd })
  const [shallow, ...ids] = answer?.split('\n').slice(0, -1) ?? []
  const isPlain = shallow === 'false' && ids.length === revisions.length && ids.every((id) => /^[\da-f]+$/.test(id))
  if (isPlain) return { isShallow: false, ids }
  const isShallow = shallowCommits(cwd).length > 0
  return { isShallow, ids: revisions.map((revision) => resolveRevision(revision, cwd, isShallow)) }
}

/** Refuses a range that a shallow clone cuts short. */
export function requireWholeRange(cwd: string, revisions: readonly string[], remedy?: string): void {
  const shallow = shallowCommits(cwd)
  if (shallow.length === 0) return
  const inRange = new Set(commitIds(revisions, cwd))
  if (shallow.some((id) => inRange.has(id) && storedParents(id, cwd).length > 0)) {
    throw shallowError('the range runs past its oldest commit', remedy)
  }
}

/** The ids that `git log` lists for these revisions and options, newest first. */
export function commitIds(revisions: readonly string[], cwd: string): string[] {
  return git(['log', ...revisions, '--no-patch', '--format=%H', '--'], { cwd }).match(/\w+/g) ?? []
}

/** The revisions that leave out these commits and their ancestors. */
export function excluding(commits: readonly string[]): string[] {
  return commits.map((commit) => `^${commit}`)
}

export function parentsOf(commit: string, cwd: string): string[] {
  return git(['rev-parse', `${commit}^@`], { cwd }).match(/\w+/g) ?? []
}

/** The parents that a commit names, also those that a shallow clone lacks. */
export function storedParents(commit: string, cwd: string): string[] {
  const [headers = ''] = git(['cat-file', 'commit', commit], { cwd }).split('\n\n', 1)
  return headers.match(/(?<=^parent )\w+/gm) ?? []
}

/** The parents of a range's commits that lie outside it, without those that another of them descends from. */
export function boundaryOf(revisions: readonly string[], cwd: string, most: number): string[] {
  const listing = git(['log', '--boundary', ...revisions, '--no-patch', '--format=%m%H', '--'], { cwd })
  const ids = listing.match(/(?<=^-)\w+$/gm)?.slice(0, most) ?? []
  return ids.length > 1 ? git(['merge-base', '--independent', ...ids], { cwd }).split('\n') : ids
}

/** The latest commit that all of these descend from. */
export function commonAncestor(commits: readonly string[], cwd: string): string | undefined {
  return askGit(['merge-base', '--octopus', ...commits], { cwd })
}

/** The latest commit that the first one shares with any of the others. */
export function mergeBase(commits: readonly string[], cwd: string): string | undefined {
  return askGit(['merge-base', ...commits], { cwd })
}

export function isAncestor(older: string, newer: string, cwd: string): boolean {
  return askGit(['merge-base', '--is-ancestor', older, newer], { cwd }) !== undefined
}

/** Ten digits, as in the reports. */
export function shortId(id: string): string {
  return id.slice(0, 10)
}

export function shortRef(ref: string): string {
  return ref.replace(/^refs\/(?:heads|remotes|tags)\//, '')
}

export function resolveRevision(revision: string, cwd: string, isShallow: boolean): string {
  if (/^0{7,}$/.test(revision)) {
    const remedy = 'Give the base branch instead, or --to alone to check from the first commit.'
    throw new UserError(`an all-zero id names no commit: Git sends it for a new or deleted branch. ${remedy}`)
  }
  const id = commitId(revision, cwd)
  if (id) return id
  if (revision === 'HEAD') throw new UserError('this branch has no commits yet. Make one first.')
  if (isShallow) throw shallowError(`"${revision}" is not in it`)
  const [, base] = /^(.+?)[~^][\d~^]*$/.exec(revision) ?? []
  if (base && commitId(base, cwd)) {
    throw new UserError(`"${revision}" is before the first commit. Use --to ${base} alone to include the first commit.`)
  }
  throw new UserError(`unknown revision "${revision}". Check the spelling, or fetch it first with git fetch.`)
}

/** The latest tag on the first-parent line. */
export function lastTag(cwd: string): string | undefined {
  const tag = askGit(['describe', '--tags', '--first-parent', '--abbrev=0'], { cwd })
  if (!tag && shallowCommits(cwd).length > 0) throw shallowError('no tag is in it')
  return tag && `refs/tags/${tag}`
}
