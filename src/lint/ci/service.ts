export type Variables = Record<string, string | undefined>

export interface PullRequest {
  /** Commits of the target branch. Each that the clone has bounds the range. */
  bases: (string | undefined)[]
  target?: string
  title?: string
  /** What a squash puts after the title. */
  suffix?: string
  /** The account that opened it. */
  author?: string
  /** Set in a merge queue, where there are several requests and no title. */
  isQueued?: boolean
}

/** What a service says about the run. */
export interface Build {
  /** The latest commit to check, which is not the trial merge that may be checked out. HEAD by default. */
  head?: string
  pullRequest?: PullRequest
  branch?: string
  defaultBranch?: string
  /** Where the branch was before the push. */
  before?: string
  /** The oldest commit that the push brought. */
  firstPushed?: string
  isDeletion?: boolean
}

export interface Service {
  name: string
  isRunning(env: Variables): boolean
  format: 'text' | 'github' | 'azure'
  /** Completes "To fetch all of it, …". */
  deepen: string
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
