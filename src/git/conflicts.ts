import { existsSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { isFile } from '../system/files.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { printableLine } from '../text/printable.ts'
import { askGit, git, splitNul } from './run.ts'

const MARKER = /^(?:<{7,}|>{7,})(?: |\r?$)/m

export interface Conflict {
  path: string
  /** Whether someone has dealt with the file itself, so that only `git add` is missing. */
  isWorkedOn: boolean
}

/** The paths that the index holds as conflicts. */
export function readConflicts(root: string): Conflict[] {
  const sides = new Map<string, { ours?: string; theirs?: string }>()
  for (const record of splitNul(git(['ls-files', '--unmerged', '-z'], { cwd: root }))) {
    const [, id, stage, path = ''] = /^\d+ (\w+) (\d)\t(.*)$/s.exec(record) ?? []
    sides.set(path, { ...sides.get(path), ...(stage === '2' && { ours: id }), ...(stage === '3' && { theirs: id }) })
  }
  return [...sides].map(([path, { ours, theirs }]) => {
    if (!isFile(join(root, path))) return { path, isWorkedOn: !existsSync(join(root, path)) }
    const text = readFileSync(join(root, path), 'latin1')
    // Where Git cannot write markers, as for a binary file or a deletion, it leaves one side as it is.
    const hadMarkers = ours && theirs && !text.includes('\0')
    const isOneSide = () => askGit(['hash-object', '--', path], { cwd: root }) === (ours ?? theirs)
    return { path, isWorkedOn: !MARKER.test(text) && Boolean(hadMarkers || !isOneSide()) }
  })
}

/**
 * Git would refuse only after every question, and with `-a` it would commit the markers. `stagesFiles` says that the
 * commit does the missing `git add`.
 */
export function refuseConflicts(root: string, stagesFiles: boolean): void {
  const paths = readConflicts(root).flatMap(({ path, isWorkedOn }) => (stagesFiles && isWorkedOn ? [] : path))
  if (paths.length === 0) return
  const list = paths.map((path) => `  ${printableLine(relative('.', join(root, path)))}\n`).join('')
  throw new UserError(
    `nothing was committed, as these files have unresolved conflicts:\n${list}Resolve them and "git add" them first.`,
    EXIT.failed,
  )
}
