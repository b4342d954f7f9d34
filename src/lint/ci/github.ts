import { statSync } from 'node:fs'
import { isFile, readSavedText } from '../../system/files.ts'
import { reasonOf, UserError } from '../../text/errors.ts'
import { MIB } from '../../text/limits.ts'
import { printableLine } from '../../text/printable.ts'
import {
  asBranch,
  asId,
  type Build,
  differ,
  numberSuffix,
  type PullRequest,
  repositoryPath,
  type Service,
  type Variables,
} from './service.ts'

// GitHub itself sends no event that is larger.
const MOST_EVENT_BYTES = 25 * MIB
const REMEDY = 'Check GITHUB_EVENT_PATH, or give the range with --from and --to.'

// GitHub lists at most this many commits of a push. Gitea lists 5, and gives the total.
const MOST_LISTED = 2048

interface RequestEnd {
  sha?: unknown
  ref?: unknown
  repo?: { full_name?: unknown; clone_url?: unknown }
}

/** The fields that we read. None is trusted to be there, or to be of its type. */
interface Event {
  pull_request?: {
    number?: unknown
    title?: unknown
    commits?: unknown
    user?: { login?: unknown }
    base?: RequestEnd
    head?: RequestEnd
  }
  merge_group?: { base_sha?: unknown; base_ref?: unknown; head_sha?: unknown }
  repository?: { default_branch?: unknown }
  ref?: unknown
  before?: unknown
  after?: unknown
  deleted?: unknown
  commits?: { id?: unknown }[]
  total_commits?: unknown
}

export const GITHUB: Service = {
  name: 'GitHub Actions',
  isRunning: (env) => env.GITHUB_ACTIONS === 'true',
  format: 'github',
  deepen: 'add this to the actions/checkout step:\n  with: { fetch-depth: 0 }',
  read: (env) => readBuild(env, { squashesLoneCommit: true }),
}

/** Their runners set GitHub's variables too, and send its events. The report is text, to be read in the log. */
export const GITEA: Service = {
  name: 'Gitea or Forgejo Actions',
  isRunning: (env) => env.GITEA_ACTIONS === 'true' || env.FORGEJO_ACTIONS === 'true',
  deepen: GITHUB.deepen,
  read: (env) => readBuild(env, {}),
}

function readBuild(env: Variables, habits: PullRequest): Build {
  const event = readEvent(env.GITHUB_EVENT_PATH)
  const { pull_request: request, merge_group: group } = event
  const name = env.GITHUB_EVENT_NAME ?? ''
  const required = (value: unknown, field: string) => {
    const id = asId(value)
    if (id) return id
    throw new UserError(`the ${name} event has no commit id in ${field}. ${REMEDY}`)
  }
  if (request || name.startsWith('pull_request')) {
    const isUnnamed = request && request.head === undefined
    const head = isUnnamed ? undefined : required(request?.head?.sha, 'pull_request.head.sha')
    return { head, pullRequest: { ...habits, ...readRequest(request ?? {}, env) } }
  }
  if (group || name === 'merge_group') {
    const queue = { bases: [required(group?.base_sha, 'merge_group.base_sha')], target: asBranch(group?.base_ref) }
    return { pullRequest: { ...queue, isQueued: true }, head: required(group?.head_sha, 'merge_group.head_sha') }
  }
  const branches = {
    branch: asBranch(env.GITHUB_REF ?? event.ref),
    defaultBranch: asBranch(event.repository?.default_branch),
  }
  // Events such as issue_comment and workflow_run name the default branch, whatever the job checks out.
  if (name !== 'push') return { ...branches, branchTip: asId(env.GITHUB_SHA) }
  // Gitea has no `deleted`.
  if (event.deleted === true || /^0{40,64}$/.test(asText(event.after) ?? '')) return { isDeletion: true }
  const listed = Array.isArray(event.commits) ? event.commits.flatMap((commit) => asId(commit?.id) ?? []) : undefined
  const isCut = listed && (listed.length >= MOST_LISTED || Number(event.total_commits) > listed.length)
  const before = asId(event.before)
  return {
    ...branches,
    head: required(event.after, 'after'),
    before,
    pushed: isCut ? undefined : listed,
    startsAtRoot: isCut && !before,
  }
}

function readRequest(
  { base, head, title, number, user, commits }: NonNullable<Event['pull_request']>,
  env: Variables,
): PullRequest {
  const [from, into] = [head, base].map((end) => asText(end?.repo?.full_name)?.toLowerCase())
  const isFork = differ(from, into)
  return {
    bases: [asId(base?.sha)],
    target: asBranch(base?.ref ?? env.GITHUB_BASE_REF),
    source: asBranch(head?.ref),
    isFork,
    // actions/checkout makes the fork `origin` if it is given as `repository`.
    isForkRemote: (_, url) => isFork === true && repositoryPath(url) === from,
    targetUrl: asText(base?.repo?.clone_url),
    title: asText(title),
    suffix: numberSuffix(number),
    author: asText(user?.login),
    commitCount: typeof commits === 'number' ? commits : undefined,
  }
}

function asText(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined
}

function readEvent(path: string | undefined): Event {
  if (!path || !isFile(path)) {
    const cause = path ? `${path} is missing` : 'is not named'
    throw new UserError(`GitHub's event file ${cause}, as may happen in a container. ${REMEDY}`)
  }
  if (statSync(path).size > MOST_EVENT_BYTES) {
    throw new UserError(`${path} is larger than the limit of ${MOST_EVENT_BYTES / MIB} MiB. ${REMEDY}`)
  }
  const text = readSavedText(path, MOST_EVENT_BYTES)
  let event: unknown
  try {
    event = JSON.parse(text)
  } catch (error) {
    throw new UserError(`${path} is not JSON: ${printableLine(reasonOf(error))}. ${REMEDY}`)
  }
  if (event && typeof event === 'object' && !Array.isArray(event)) return event
  throw new UserError(`${path} holds no event. ${REMEDY}`)
}
