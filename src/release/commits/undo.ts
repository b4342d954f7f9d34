import type { Entry } from '../entry.ts'
import { withoutHost } from './host-message.ts'

/** How a revert names its target: by commit id, by pull request, or by title. */
export interface Undo {
  /** Perhaps abbreviated. */
  commits: string[]
  request?: string
  /** The repository of that request, where the message names one. */
  repository?: string
  title?: string
}

const QUOTING = /^(Revert|Reapply) (["'])(.*)\2(?: \((?:pull request )?[#!]\d+\))?$/
// `core.abbrev` allows 4 digits. So short an id must follow "commit", or else be neither a number nor a word.
const COMMIT_ID = /\b[\da-f]{7,64}\b|(?<=commit `?)[\da-f]{4,6}\b|(?<=[ ,`])(?!\d+\b|[a-f]+\b)[\da-f]{4,6}\b/g
const BY_COMMIT = /^(?:This reverts commit|Reverted commit) `?([\da-f]{4,64})\b`?(?=\.?$|\. |, reversing| \()/gm
const BY_COMMIT_LOOSELY = /^(?:This reverts commits?|Reverted commit|Refs:) .*/gim
const BY_REQUEST = /^(?:Reverts|This reverts (?:merge|pull) request) ([\w./-]{1,200})?([#!]\d+)\.?$/m

/** The title in `Revert "…"`. Git writes `Reapply "…"` for the revert of a revert. */
export function revertedTitle(header: string): string | undefined {
  const [, verb, , title] = QUOTING.exec(header) ?? []
  return verb === 'Reapply' ? `Revert "${title}"` : title
}

/** The title that a conventional header reverts: `revert: feat: a`, or `fix: revert "feat: a"`. */
export function revertedSubject({ type, subject }: Entry): string | undefined {
  const quoted = revertedTitle(subject.replace(/^revert /, 'Revert '))
  // Of two numbers, the last is that of the revert's own request.
  return quoted ?? (type === 'revert' ? unquoted(subject).replace(/(?<=#\d{1,9}\)?) \(#\d+\)$/, '') : undefined)
}

export function unquoted(subject: string): string {
  return /^(["'`])(.*)\1(?: \(#\d+\))?$/.exec(subject)?.[2] ?? subject
}

/**
 * Reads Git's, GitHub's, GitLab's and Azure's forms. `title` is what a revert's header quotes. Any other commit
 * has none, and counts as a revert only if its body has a tool's exact words.
 */
export function undoOf(body: string, title?: string): Undo | undefined {
  if (title === undefined && !/^(?:This r|R)evert/m.test(body)) return undefined
  const lines = body.match(title === undefined ? BY_COMMIT : BY_COMMIT_LOOSELY) ?? []
  // In "This reverts commit A, reversing changes made to B", B stays.
  const commits = lines.flatMap((line) => line.replace(/, reversing.*| \(.*/, '').match(COMMIT_ID) ?? [])
  const [, repository, request] = BY_REQUEST.exec(body) ?? []
  if (title === undefined) return commits.length > 0 || request ? { commits, request, repository } : undefined
  return { commits, request: request ?? /^[#!]\d+$/.exec(title)?.[0] ?? withoutHost(title).request, repository, title }
}
