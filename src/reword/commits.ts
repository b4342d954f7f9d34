import { type CommitObject, headerOf, readCommitObjects } from '../git/commit-object.ts'
import { type Commit, readHistory } from '../git/history.ts'
import { git } from '../git/run.ts'
import { decodeMessage } from '../text/decode.ts'
import { UserError } from '../text/errors.ts'
import { LIMITS } from '../text/limits.ts'
import type { Selection } from './selection.ts'

export interface StoredCommit extends Commit {
  object: CommitObject
  /** Whether a remote's default branch has it. */
  isShared: boolean
}

/** Parents first, in the order of a rebase. */
export async function readCommits(cwd: string, selection: Selection, withPaths: boolean): Promise<StoredCommit[]> {
  const { revisions, shared, description } = selection
  const list = (...args: string[]) => git(['rev-list', ...revisions, ...args, '--'], { cwd }).match(/\w+/g) ?? []
  if (list(`--max-count=${LIMITS.rewordCommits + 1}`).length > LIMITS.rewordCommits) {
    const limit = LIMITS.rewordCommits.toLocaleString('en')
    throw new UserError(`the commits ${description} lead to more than the limit of ${limit}. Start later, with --from.`)
  }
  const own = new Set(list(...shared.map((ref) => `^${ref}`)))
  const commits = await inRebaseOrder(cwd, revisions, withPaths)
  const objects = readCommitObjects(
    commits.map(({ id }) => id),
    cwd,
  )
  return commits.map((commit, index) => {
    const object = objects[index] as CommitObject
    return { ...commit, message: wholeMessage(commit, object), object, isShared: !own.has(commit.id) }
  })
}

/** The branch's commits below the selection. They stay as they are, but a `fixup!` may mean one of them. */
export async function commitsBelow(cwd: string, { revisions, bases }: Selection): Promise<Commit[]> {
  const starts = revisions.filter((revision) => revision.startsWith('^')).map((revision) => revision.slice(1))
  if (starts.length === 0 || bases.length === 0) return []
  return inRebaseOrder(cwd, [`--max-count=${LIMITS.rewordCommits}`, ...starts, ...bases.map((ref) => `^${ref}`)], false)
}

async function inRebaseOrder(cwd: string, revisions: string[], withPaths: boolean): Promise<Commit[]> {
  const batches: Commit[][] = []
  for await (const batch of readHistory({ cwd, revisions: ['--topo-order', ...revisions], withPaths })) {
    batches.push(batch)
  }
  return batches.flat().reverse()
}

/** Git passes on bytes that it cannot convert, and reading those as UTF-8 would lose the letters for good. */
function wholeMessage({ message }: Commit, object: CommitObject): string {
  if (!message.includes('\ufffd')) return message
  return decodeMessage(Buffer.from(object.message, 'latin1'), headerOf(object, 'encoding'))
}
