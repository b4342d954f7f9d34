import { lstatSync, type Stats } from 'node:fs'
import { type CommitArguments, hasOption } from './commit-arguments.ts'
import type { Repository } from './repository.ts'
import { askGit, git, gitBytes, splitNul } from './run.ts'
import { isStaged, readStatus, type StatusEntry } from './status.ts'
import { withTemporaryIndex } from './temporary-index.ts'

// Paths here start at the top of the worktree and are `latin1`, one character a byte, so that any name survives.

export const pathsOf = ({ path, from }: StatusEntry) => (from ? [from, path] : [path])

export function decodePath(path: string): string {
  return Buffer.from(path, 'latin1').toString()
}

/** What is at this path in the worktree. A link is not followed. */
export function statOfEntry(root: string, path: string): Stats | undefined {
  try {
    return lstatSync(Buffer.concat([Buffer.from(`${root}/`), Buffer.from(path, 'latin1')]))
  } catch {
    return undefined
  }
}

/** A list for Git's stdin, where it has no length limit and no name is taken for a pattern. */
export function nulList(lines: readonly string[]): Buffer {
  return Buffer.from(lines.map((line) => `${line}\0`).join(''), 'latin1')
}

/** The tracked files that differ from the index. The pathspecs start at `cwd`, and none means the whole worktree. */
export function editedPaths(cwd: string, pathspecs: readonly string[]): string[] {
  const args = ['ls-files', '--modified', '--full-name', '-z', '--', ...(pathspecs.length > 0 ? pathspecs : [':/'])]
  return splitNul(gitBytes(args, { cwd }).toString('latin1'))
}

/** Runs `work` on a temporary index that holds what `git commit PATHS` would commit, for the prompt's file list and guess. */
export function withIndexOfCommit<Result>(
  repository: Repository,
  cwd: string,
  args: CommitArguments,
  work: () => Promise<Result>,
): Promise<Result> {
  const { root } = repository
  return withTemporaryIndex(repository, () => {
    const input = nulList(editedPaths(cwd, args.paths))
    // Where this fails, as for a folder in a file's place, the list is merely incomplete.
    askGit(['update-index', '-z', '--remove', '--stdin'], { cwd: root, input })
    if (hasOption(args, 'include')) return work()
    const diff = ['diff', '--cached', '--name-only', '--no-renames', '-z', '--', ...args.paths]
    const named = new Set(splitNul(gitBytes(diff, { cwd }).toString('latin1')))
    const others = readStatus(root, 'no', { encoding: 'latin1' }).filter(({ path }) => !named.has(path))
    unstageEntries(root, others)
    return work()
  })
}

export function stageAll(root: string): void {
  git(['add', '-A'], { cwd: root })
}

export function stageEntries(root: string, entries: readonly StatusEntry[]): void {
  const changed = entries.filter(({ unstaged }) => unstaged !== '.')
  // Deletions go first, as a folder may have taken a file's place.
  const gone = changed.flatMap(({ unstaged, path, from }) =>
    unstaged === 'D' ? path : unstaged === 'R' && from ? from : [],
  )
  const present = changed.filter(({ unstaged }) => unstaged !== 'D').map(({ path }) => path)
  const input = nulList([...gone, ...present])
  git(['update-index', '-z', '--add', '--remove', '--replace', '--stdin'], { cwd: root, input })
}

/** Gives the entries HEAD's content in the index. A conflict stays a conflict. */
export function unstageEntries(root: string, entries: readonly StatusEntry[]): void {
  const staged = entries.filter((entry) => isStaged(entry) && entry.staged !== 'U')
  git(['update-index', '-z', '--index-info'], { cwd: root, input: nulList(staged.flatMap(asInHead)) })
}

/** Makes the index equal to HEAD, and tells whether it could. A reset with no path would add to the reflog. */
export function resetIndex(root: string): boolean {
  return askGit(['reset', '-q', '--', '.'], { cwd: root }) !== undefined
}

/** Overwrites these files with what the index holds. */
export function checkOutFromIndex(root: string, paths: readonly string[]): void {
  git(['checkout-index', '-z', '--force', '--index', '--stdin'], { cwd: root, input: nulList(paths) })
}

/** Lines for `--index-info`, where mode 0 removes a path. */
function asInHead({ path, from, inHead }: StatusEntry): string[] {
  return from ? [`${inHead.replace(/\w/g, '0')}\t${path}`, `${inHead}\t${from}`] : [`${inHead}\t${path}`]
}
