import { join } from 'node:path'
import type { Change } from '../system/changes.ts'
import { readIfPresent, writeAtomically } from '../system/files.ts'
import type { Repository } from './repository.ts'
import { askGit, git, gitBytes, splitNul } from './run.ts'

// All paths here start at the top of the worktree, and have forward slashes.

const asInput = (paths: readonly string[]) => paths.map((path) => `${path}\0`).join('')

/** Those of the paths that are untracked and ignored. */
export function ignoredAmong(root: string, paths: readonly string[]): string[] {
  // The `./` keeps a name that starts with a colon from being read as a pathspec's magic.
  const input = asInput(paths.map((path) => `./${path}`))
  return splitNul(askGit(['check-ignore', '-z', '--stdin'], { cwd: root, input })).map((path) => path.slice(2))
}

/** The tracked files whose changes Git has been told to overlook, each with its flags of `git update-index`. */
export function overlookedFiles(root: string): Map<string, ('assume-unchanged' | 'skip-worktree')[]> {
  const flagged = splitNul(git(['ls-files', '-v', '-z'], { cwd: root })).filter((line) => /^[a-zS]/.test(line))
  return new Map(
    flagged.map((line) => [
      line.slice(2),
      [
        ...(/^[a-z]/.test(line) ? ['assume-unchanged' as const] : []),
        ...(/^s/i.test(line) ? ['skip-worktree' as const] : []),
      ],
    ]),
  )
}

/** A file of a commit as a checkout would write it, with its filters and line ends. */
export function checkedOutBytes(root: string, commit: string, path: string): Buffer {
  return gitBytes(['cat-file', '--filters', `${commit}:${path}`], { cwd: root })
}

/** The object id of each file of a commit. */
export function fileIdsIn(root: string, commit: string): Map<string, string> {
  const lines = splitNul(git(['ls-tree', '-r', '-z', '--full-tree', commit], { cwd: root }))
  return new Map(lines.map((line) => [line.slice(line.indexOf('\t') + 1), line.split(/[ \t]/, 3)[2] ?? '']))
}

/** Stages exactly these files. They go through stdin, as a command line has a limit. */
export function stageFiles(root: string, paths: readonly string[]): void {
  git(['update-index', '--add', '-z', '--stdin'], { cwd: root, input: asInput(paths) })
}

export function unstageAll(root: string): void {
  git(['reset', '-q', '--', '.'], { cwd: root })
}

/** Commits the index, even with no change in it. What the hooks print is shown only if the commit fails. */
export function commitIndex(root: string, message: Buffer): void {
  git(['commit', '-q', '--allow-empty', '-F', '-'], { cwd: root, input: message })
}

export function trackedFiles(root: string, pathspecs: readonly string[]): string[] {
  return splitNul(askGit(['ls-files', '-z', '--', ...pathspecs], { cwd: root }))
}

/** The files under a folder that match these pathspecs and are tracked or could be, as paths from that folder. */
export function unignoredFiles(folder: string, pathspecs: readonly string[]): string[] {
  return splitNul(
    git(['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--', ...pathspecs], { cwd: folder }),
  )
}

/** The text files under a folder that have this text, as paths from that folder. Ignored files never count. */
export function filesContaining(folder: string, text: string, { withUntracked = false } = {}): string[] {
  const grep = ['-c', 'grep.fullName=false', 'grep', '--no-color', '-lzIF']
  return splitNul(askGit([...grep, ...(withUntracked ? ['--untracked'] : []), '-e', text], { cwd: folder }))
}

/** Those of the files that are new or differ from HEAD. An ignored file is neither. */
export function uncommittedAmong(root: string, paths: readonly string[]): string[] {
  if (paths.length === 0) return []
  const status = ['--no-optional-locks', 'status', '--porcelain', '-z', '--no-renames', '--untracked-files=all']
  const output = askGit([...status, '--', ...paths.map((path) => `:(literal)${path}`)], { cwd: root })
  const changed = splitNul(output).map((entry) => entry.slice(3))
  return paths.filter((path) => changed.includes(path))
}

/** Keeps files at the top of the worktree out of Git, for this clone only. */
export function excludeChanges({ commonDir }: Repository, names: readonly string[]): Change[] {
  const path = join(commonDir, 'info', 'exclude')
  const current = readIfPresent(path) ?? ''
  const listed = current.split(/\r?\n/).map((line) => line.replace(/^\//, ''))
  const missing = names.filter((name) => !listed.includes(name))
  if (missing.length === 0) return []
  const content = `${current}${/(^|\n)$/.test(current) ? '' : '\n'}${missing.map((name) => `/${name}\n`).join('')}`
  return [{ description: `add ${missing.join(' and ')} to info/exclude`, apply: () => writeAtomically(path, content) }]
}
