import picomatch from 'picomatch'
import { LIMITS } from '../text/limits.ts'
import { firstLine } from '../text/words.ts'
import { remoteBranches } from './default-branch.ts'
import { listCommits } from './history.ts'
import { shortRef } from './range.ts'
import { readReflog } from './reflog.ts'

// A long-lived branch is one that others build on, so its commits are not rewritten.

/** The config's `branch.default` and `branch.longLived`. */
export interface BranchRoles {
  default?: string
  longLived?: readonly string[]
}

const USUAL_LONG_LIVED = [
  ...['main', 'master', 'trunk', 'develop', 'development', 'dev', 'next', 'beta', 'alpha'],
  ...[
    'staging',
    'production',
    'prod',
    'stable',
    'canary',
    'maint',
    'release',
    'release/**',
    'releases/**',
    'support/**',
  ],
  // A bare number is an issue's.
  ...['v+([0-9])', '?(v|release-|stable-)+([0-9.]).@(x|+([0-9]))'],
]

/** As in .gitignore, the last glob that matches a name decides, and one that starts with `!` says no. */
export function longLivedMatcher(roles: BranchRoles): (name: string) => boolean {
  const rules = [...USUAL_LONG_LIVED, ...(roles.longLived ?? [])].flatMap((written) => {
    const glob = written.replace(/^!/, '')
    return glob ? { matches: picomatch(glob, { dot: true }), isLongLived: glob === written } : []
  })
  return (name) => name === roles.default || (rules.findLast(({ matches }) => matches(name))?.isLongLived ?? false)
}

/** The tip of some history that others build on. */
export interface SharedTip {
  revision: string
  /** For the user, such as `origin/develop`. */
  label: string
  kind: 'default' | 'long-lived' | 'merged'
}

/**
 * Each remote's default and long-lived branches, and what merges of such a branch brought into `head`. A fork's clone
 * may have no ref for the latter, or a stale one.
 */
export function sharedTips(cwd: string, roles: BranchRoles, head: string): SharedTip[] {
  const isLongLived = longLivedMatcher(roles)
  const branches = remoteBranches(cwd)
  if (branches.length === 0) return []
  const tips = branches
    .filter(({ name, isDefault }) => isDefault || isLongLived(name))
    .sort((a, b) => Number(b.isDefault) - Number(a.isDefault))
    .map(({ ref, name, isDefault }): SharedTip => {
      const kind = isDefault || name === roles.default ? 'default' : 'long-lived'
      return { revision: ref, label: shortRef(ref), kind }
    })
  const merged = mergedBranches(cwd, [head, ...tips.map(({ revision }) => `^${revision}`)], isLongLived)
  return [
    ...tips,
    ...merged.map(({ tip, name }): SharedTip => ({ revision: tip, label: `the merged ${name}`, kind: 'merged' })),
  ]
}

/** The long-lived branches that the merges in a range brought in, by each merge's header or its entry in the reflog. */
export function mergedBranches(cwd: string, revisions: string[], isLongLived: (name: string) => boolean) {
  const merges = listCommits({ cwd, revisions: ['--merges', ...revisions], most: LIMITS.rewordCommits })
  const reflog = new Map((merges.length > 0 ? readReflog('HEAD', cwd) : []).map(({ id, subject }) => [id, subject]))
  return merges.flatMap(({ id, parents, message }) => {
    const command = /^(?:merge|pull)\b.* (\S+): Merge made/.exec(reflog.get(id) ?? '')?.[1]
    const name = [firstLine(message), `Merge ${command ?? ''}`].flatMap(mergeSources).find(isLongLived)
    return name ? parents.slice(1).map((tip) => ({ tip, name })) : []
  })
}

const MERGE_SOURCE =
  /\b(?:merged?|sync)(?: (?:remote-tracking|branch|pull request #\d+|from|in|with|the|latest))* ['"`]?([^\s'"`]+)/i

/** What a merge's header may call its source: `main` for `upstream/main`, and for GitHub's `owner:main`. */
export function mergeSources(header: string): string[] {
  const source = MERGE_SOURCE.exec(header)?.[1]
  if (!source) return []
  // `git pull URL` merges that repository's default branch, and names only the URL.
  if (/^(?:\w+:\/\/|\w+@|\.{0,2}\/|[\w-]+\.[\w.-]+:)/.test(source)) return ['main']
  const name = shortRef(source).replace(/^[^:]*:/, '')
  // In "Merge branch 'fix/next'" the first part is no remote.
  return /\bbranch ['"`]/.test(header) && !header.includes('remote-tracking')
    ? [name]
    : [name, name.replace(/^[^/]*\//, '')]
}
