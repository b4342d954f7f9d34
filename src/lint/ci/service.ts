export type Variables = Record<string, string | undefined>

export interface PullRequest {
  /** Commits of the target branch. Each that the clone has bounds the range. */
  bases?: (string | undefined)[]
  target?: string
  source?: string
  /** Whether the source branch is in another repository. Undefined where the service does not say. */
  isFork?: boolean
  /** Tells a remote that is the fork. Its branches say nothing about the target's. */
  isForkRemote?(remote: string, url: string): boolean
  /** Where to fetch the target from if `origin` is the fork. */
  targetUrl?: string
  /** Set in a merge queue, where the base is the entry ahead, and there is no title. */
  isQueued?: boolean
  title?: string
  /** What a squash puts after the title. */
  suffix?: string
  /** The account that opened it. */
  author?: string
  /** Set where a request of one commit is squashed under that commit's header, and not under the title. */
  squashesLoneCommit?: boolean
  commitCount?: number
}

/** What a service says about the run. */
export interface Build {
  /** The latest commit to check, which is not the trial merge that may be checked out. HEAD by default. */
  head?: string
  pullRequest?: PullRequest
  branch?: string
  /** The tip of `branch`, where the job may have checked out another commit. */
  branchTip?: string
  defaultBranch?: string
  /** Where the branch was before the push, or at its last build. */
  before?: string
  /** All commits that the push brought, in any order. */
  pushed?: string[]
  /** Set if there is no `before` because no part of the history has passed yet. */
  startsAtRoot?: boolean
  isDeletion?: boolean
  /** Set where one run is both for a push to `branch` and for its pull request. */
  hasRequest?: boolean
  /** Set where the runner reuses a clone, and fetches only the commit to build. */
  mayBeStale?: boolean
}

export interface Service {
  name: string
  isRunning(env: Variables): boolean
  /** `text` by default. */
  format?: 'github' | 'azure'
  /** How to turn off the shallow clone. Completes "To fetch all of it, …". */
  deepen: string
  /** The remotes that may be the target's repository, the likeliest first. */
  remotes?: string[]
  read(env: Variables, cwd: string): Build
}

/** The services send zeros, or nothing, where there is no commit. */
export function asId(value: unknown): string | undefined {
  const text = typeof value === 'string' ? value.trim() : ''
  return /^[\da-f]{7,64}$/i.test(text) && /[^0]/.test(text) ? text : undefined
}

export function asBranch(value: unknown): string | undefined {
  return (typeof value === 'string' && value.replace(/^refs\/heads\//, '')) || undefined
}

export function numberSuffix(number: unknown): string | undefined {
  return /^\d+$/.test(String(number)) ? ` (#${number})` : undefined
}

/** `owner/name`, which is the same in a repository's HTTPS and SSH addresses. */
export function repositoryPath(url: string | undefined): string | undefined {
  return url?.toLowerCase().match(/[^/:]+\/[^/]+?(?=(?:\.git)?\/?$)/)?.[0]
}

/** Undefined unless both are known. */
export function differ(one: string | undefined, other: string | undefined): boolean | undefined {
  return one && other ? one !== other : undefined
}
