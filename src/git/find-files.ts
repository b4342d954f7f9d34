import { askGit, splitNul } from './run.ts'

// All paths here start at the top of the worktree, and have forward slashes.

/** Those of the files that are new or differ from HEAD. An ignored file is neither. */
export function uncommittedAmong(root: string, paths: readonly string[]): string[] {
  if (paths.length === 0) return []
  const status = ['--no-optional-locks', 'status', '--porcelain', '-z', '--no-renames', '--untracked-files=all']
  const output = askGit([...status, '--', ...paths.map((path) => `:(literal)${path}`)], { cwd: root })
  const changed = splitNul(output).map((entry) => entry.slice(3))
  return paths.filter((path) => changed.includes(path))
}

/** The text files of the worktree that hold a string, but for ignored ones. */
export function filesContaining(root: string, text: string): string[] {
  return splitNul(askGit(['grep', '-lIFz', '--untracked', '-e', text], { cwd: root }))
}
