import type { TouchedFile } from './changed-files.ts'
import { OFFLINE } from './environment.ts'
import { askGit, type GitOptions, git, streamGit } from './run.ts'

export interface Commit {
  id: string
  parents: string[]
  author: { name: string; email: string }
  /** The committer's date, in seconds. */
  time: number
  message: string
  /** Under `LEFT...RIGHT`, whether the commit is in LEFT's history alone. */
  isLeft?: boolean
  /** Set under `withPaths`. A rename is a deletion and an addition, as finding one would need the files' contents. */
  files?: TouchedFile[]
}

export interface HistoryQuery {
  cwd: string
  /** Revisions and ranges, and the user's own options for `git log`. By default HEAD. */
  revisions?: readonly string[]
  /** Just these commits, in this order, in place of `revisions`. An id that Git does not know is passed over. */
  ids?: readonly string[]
  most?: number
  skip?: number
  /** Either shows no parent before its children. `topo` also keeps each line of history together, as a rebase does. */
  order?: 'topo' | 'date'
  /** Keeps only the commits that touch these paths. */
  pathspecs?: readonly string[]
  /** Keeps only the commits that changed how often a file has this text. No merge is among them. */
  changing?: string
  withPaths?: boolean
  /** Gives authors as `.mailmap` names them. */
  usesMailmap?: boolean
  /** Fails where a partial clone would fetch what it lacks. */
  isOffline?: boolean
}

/** Streams commits, newest first, in batches as one `git log` delivers them. A failure is an error in Git's words. */
export async function* readHistory(query: HistoryQuery): AsyncGenerator<Commit[]> {
  let pending = ''
  for await (const chunk of streamGit(...logCall(query))) {
    // A separator that is split between two chunks is missed here. The commits before it then join the next batch.
    const cut = chunk.lastIndexOf('\0\0') + 1
    if (cut > 0) yield toCommits(pending + chunk.slice(0, cut), query)
    pending = cut > 0 ? chunk.slice(cut) : pending + chunk
  }
  if (pending) yield toCommits(pending, query)
}

/** The same commits at once, for a short list. There are none where Git fails, as on a branch with no commit yet. */
export function listCommits(query: HistoryQuery): Commit[] {
  const output = query.ids?.length === 0 ? '' : askGit(...logCall(query))
  return output ? toCommits(output, query) : []
}

/** The latest messages of HEAD's history, without their final newline. */
export function recentMessages(cwd: string, most: number): string[] {
  return listCommits({ cwd, most }).map(({ message }) => message.trimEnd())
}

/** How many commits the revision has, itself included: none before the first commit. */
export function countCommits(cwd: string, revision = 'HEAD'): number {
  return Number(askGit(['rev-list', '--count', revision, '--'], { cwd }) ?? 0)
}

/** The ids of the commits that touch a path, also on a side of a merge that Git would simplify away. */
export function idsTouching(cwd: string, revisions: readonly string[], path: string): Set<string> {
  return new Set(
    git(['--literal-pathspecs', 'rev-list', '--full-history', ...revisions, '--', path], { cwd }).split('\n'),
  )
}

function logCall(query: HistoryQuery): [string[], GitOptions] {
  const { cwd, revisions = [], ids, most, skip, order, pathspecs = [], withPaths, usesMailmap, isOffline } = query
  const args = [
    'log',
    ...(most === undefined ? [] : [`--max-count=${most}`]),
    ...(skip ? [`--skip=${skip}`] : []),
    ...(query.changing ? [`-S${query.changing}`, '--no-textconv'] : []),
    ...(order ? [`--${order}-order`] : []),
    // If it knows none of the ids, Git 2.20 shows HEAD. A glob that matches nothing stops that.
    ...(ids ? ['--no-walk=unsorted', '--ignore-missing', '--glob=refs/cc-hooks-none', '--stdin'] : revisions),
    '-z',
    // With -z, an empty field can only be the one that this format puts before each commit.
    `--format=%x00%m%H%n%P%n${usesMailmap ? '%aN%n%aE' : '%an%n%ae'}%n%ct%n%B`,
    ...(withPaths ? ['--name-status', '--no-renames'] : ['--no-patch']),
    '--',
    ...pathspecs,
  ]
  return [args, { cwd, input: ids?.map((id) => `${id}\n`).join(''), env: isOffline ? OFFLINE : undefined }]
}

function toCommits(text: string, { withPaths }: HistoryQuery): Commit[] {
  return text
    .slice(1, -1)
    .split('\0\0')
    .map((record) => toCommit(record, withPaths))
}

function toCommit(record: string, withPaths?: boolean): Commit {
  let at = 1
  const line = () => {
    const start = at
    at = record.indexOf('\n', start) + 1
    return record.slice(start, at - 1)
  }
  const id = line()
  const parents = line()
  const author = { name: line(), email: line() }
  const time = Number(line())
  const end = record.indexOf('\0', at)
  const message = end === -1 ? record.slice(at) : record.slice(at, end)
  const files = withPaths ? toFiles(end === -1 ? [] : record.slice(end + 1).split('\0')) : undefined
  return {
    id,
    parents: parents ? parents.split(' ') : [],
    author,
    time,
    message,
    isLeft: record[0] === '<',
    files,
  }
}

function toFiles(fields: string[]): TouchedFile[] {
  const files: TouchedFile[] = []
  for (let index = 0; index + 1 < fields.length; index += 2) {
    files.push({ status: (fields[index] ?? '').trim(), path: fields[index + 1] ?? '' })
  }
  return files
}

export function lastMessage(cwd: string): string | undefined {
  return recentMessages(cwd, 1)[0]
}
