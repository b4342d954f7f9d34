import { statSync } from 'node:fs'
import { isFile, readSavedText } from '../../system/files.ts'
import { reasonOf, UserError } from '../../text/errors.ts'
import { MIB } from '../../text/limits.ts'
import { printableLine } from '../../text/printable.ts'
import { asBranch, asId, type Build, numberSuffix, type Service } from './service.ts'

// GitHub itself sends no event that is larger.
const MOST_EVENT_BYTES = 25 * MIB
const REMEDY = 'Check GITHUB_EVENT_PATH, or give the range with --from and --to.'

/** The fields that we read. None is trusted to be there, or to be of its type. */
interface Event {
  pull_request?: {
    number?: unknown
    title?: unknown
    user?: { login?: unknown }
    base?: { sha?: unknown; ref?: unknown }
    head?: { sha?: unknown }
  }
  merge_group?: { base_sha?: unknown; base_ref?: unknown; head_sha?: unknown }
  repository?: { default_branch?: unknown }
  ref?: unknown
  before?: unknown
  after?: unknown
  deleted?: unknown
  commits?: { id?: unknown }[]
}

export const GITHUB: Service = {
  name: 'GitHub Actions',
  isRunning: (env) => env.GITHUB_ACTIONS === 'true',
  format: 'github',
  deepen: 'add this to the actions/checkout step:\n  with: { fetch-depth: 0 }',
  read(env): Build {
    const event = readEvent(env.GITHUB_EVENT_PATH)
    const { pull_request: request, merge_group: group } = event
    const name = env.GITHUB_EVENT_NAME ?? ''
    const required = (value: unknown, field: string) => {
      const id = asId(value)
      if (id) return id
      throw new UserError(`the ${name} event has no commit id in ${field}. ${REMEDY}`)
    }
    if (request || name.startsWith('pull_request')) {
      const pullRequest = {
        bases: [asId(request?.base?.sha)],
        target: asBranch(request?.base?.ref ?? env.GITHUB_BASE_REF),
        title: asText(request?.title),
        suffix: numberSuffix(request?.number),
        author: asText(request?.user?.login),
      }
      const isUnnamed = request && request.head === undefined
      return { pullRequest, head: isUnnamed ? undefined : required(request?.head?.sha, 'pull_request.head.sha') }
    }
    if (group || name === 'merge_group') {
      const queue = { bases: [required(group?.base_sha, 'merge_group.base_sha')], target: asBranch(group?.base_ref) }
      return { pullRequest: { ...queue, isQueued: true }, head: required(group?.head_sha, 'merge_group.head_sha') }
    }
    const place = {
      branch: asBranch(env.GITHUB_REF ?? event.ref),
      defaultBranch: asBranch(event.repository?.default_branch),
    }
    if (name !== 'push') return place
    if (event.deleted === true) return { isDeletion: true }
    const firstPushed = asId(event.commits?.[0]?.id)
    return { ...place, head: required(event.after, 'after'), before: asId(event.before), firstPushed }
  },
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
