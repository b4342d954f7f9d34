import { git } from '../git/run.ts'
import { isStaged, type StatusEntry } from '../git/status.ts'
import { printableLine } from '../text/printable.ts'

// These take entries that were read as `latin1`, so that a name that is not UTF-8 can be handed back to Git.

const CHANGES: Record<string, string> = {
  A: 'new',
  D: 'deleted',
  R: 'renamed',
  T: 'retyped',
  U: 'conflict',
}

export const readable = (bytes: string) => Buffer.from(bytes, 'latin1').toString()
export const pathsOf = ({ path, from }: StatusEntry) => (from ? [from, path] : [path])
export const nameOf = (entry: StatusEntry) => printableLine(pathsOf(entry).map(readable).join(' -> '))
export const changeOf = (letter: string) => CHANGES[letter] ?? 'modified'

/** Gives Git a list on stdin, where there is no limit to its length and no name is taken for a pattern. */
export function feedGit(root: string, [command = '', ...args]: string[], lines: string[]): void {
  git([command, '-z', ...args], { cwd: root, input: Buffer.from(lines.map((line) => `${line}\0`).join(''), 'latin1') })
}

/** Gives the entries HEAD's content in the index. A conflict stays a conflict. */
export function unstage(root: string, entries: StatusEntry[]): void {
  const staged = entries.filter((entry) => isStaged(entry) && entry.staged !== 'U')
  feedGit(root, ['update-index', '--index-info'], staged.flatMap(asInHead))
}

/** Mode 0 removes a path. */
function asInHead({ path, from, inHead }: StatusEntry): string[] {
  return from ? [`${inHead.replace(/\w/g, '0')}\t${path}`, `${inHead}\t${from}`] : [`${inHead}\t${path}`]
}
