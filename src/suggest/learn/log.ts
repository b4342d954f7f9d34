import { streamOffline } from '../../git/stream.ts'
import type { LoggedCommit } from './example.ts'

/** A commit of `OLD...NEW`. One on the left is in OLD's history alone. `false` ends the listing. */
export type Visit = (commit: LoggedCommit, isLeft: boolean) => unknown

// A path cannot be empty, so an empty field can mark the start of a commit.
const FORMAT = '--format=%x00%m %H %ct %P%x00%aN <%aE>%x00%s'
/** Renames would need the files' contents, which are slow to read and which a partial clone lacks. */
const WITH_FILES = ['--name-status', '--no-renames']
/** The longest that a key has to wait for us. */
const TURN_MS = 2
const LONGEST_HEADER = 500

/** Past this many commits between the kept head and HEAD, it is better to start afresh. */
export const LONGEST_MOVE = 300

/** Selects the commits that are in only one of the histories of `head` and HEAD. */
export const moveFrom = (head: string) => ['--left-right', `-${LONGEST_MOVE}`, `${head}...HEAD`]

export function logOf(selection: string[], withFiles: boolean): string[] {
  return ['log', '-z', '--no-notes', FORMAT, ...(withFiles ? WITH_FILES : []), ...selection, '--']
}

/** Visits the commits that `git log` lists for these arguments. Resolves with false if Git failed. */
export async function readLog(root: string, selection: string[], withFiles: boolean, visit: Visit): Promise<boolean> {
  const reader = fieldReader(visit)
  let rest = ''
  const isWhole = await streamOffline(logOf(selection, withFiles), root, async (text) => {
    const fields = (rest + text).split('\0')
    rest = fields.pop() ?? ''
    let turnEnds = Date.now() + TURN_MS
    for (const field of fields) {
      if (!reader.take(field)) return false
      if (Date.now() < turnEnds) continue
      await new Promise((resolve) => setImmediate(resolve))
      turnEnds = Date.now() + TURN_MS
    }
    return true
  })
  if (isWhole) reader.finish()
  return isWhole
}

function fieldReader(visit: Visit) {
  let fields: string[] = []
  /** Visits the commit that was read, and tells whether to go on. */
  function finish(): boolean {
    const [line, author = '', header = '', ...changes] = fields
    fields = []
    if (!line) return true
    const [side, id = '', time, ...parents] = line.split(' ')
    const files = []
    for (let index = 0; index + 1 < changes.length; index += 2) {
      files.push({ status: (changes[index] ?? '').trim(), path: changes[index + 1] ?? '' })
    }
    const commit = { id, time: Number(time), author, parents, header: header.slice(0, LONGEST_HEADER), files }
    return visit(commit, side === '<') !== false
  }
  // The third field is the header, which may be empty.
  const take = (field: string) => (field || fields.length === 2 ? fields.push(field) > 0 : finish())
  return { take, finish }
}
