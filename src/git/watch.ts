import { EXIT, UserError } from '../text/errors.ts'
import { printableLine } from '../text/printable.ts'
import { plural } from '../text/words.ts'
import { operationInProgress } from './clean-tree.ts'
import { type CommitArguments, commitsOtherFiles } from './commit-arguments.ts'
import { commitId, currentBranch } from './refs.ts'
import type { Repository } from './repository.ts'
import { git, splitNul } from './run.ts'
import { decodePath, editedPaths, statOfEntry } from './staging.ts'
import { indexFile } from './temporary-index.ts'

// A command that waits for the user and then writes starts its watches before it reads what it will show, and calls
// `requireUnchanged` just before it writes. Another terminal or an IDE may have used the repository in between.

/** Says what has changed since the watch was started, or nothing. */
export type Watch = () => string | undefined

/** Refuses if anything has changed. `advice` says what is saved and how to go on. */
export function requireUnchanged(watches: readonly Watch[], advice: string): void {
  const change = firstChange(watches)
  if (change) throw changedError(change, advice)
}

export function firstChange(watches: readonly Watch[]): string | undefined {
  for (const watch of watches) {
    const change = watch()
    if (change) return change
  }
  return undefined
}

export function changedError(change: string, advice: string): UserError {
  return new UserError(`${change} while this command was waiting. ${advice}`, EXIT.failed)
}

/** Watches any text, such as the id of a ref. */
export function watchValue(read: () => string | undefined, change: string): Watch {
  const before = read()
  return () => (read() === before ? undefined : change)
}

export interface Head {
  /** Empty before the first commit. */
  commit: string
  branch?: string
}

export function readHead(repository: Repository): Head {
  return { commit: commitId('HEAD', repository.root) ?? '', branch: currentBranch(repository) }
}

export function describeHead({ commit, branch }: Head): string {
  return `${commit.slice(0, 10) || 'no commit'}${branch ? ` on ${printableLine(branch)}` : ''}`
}

/** Watches the checked-out commit and branch, and whether a merge or rebase is under way. */
export function watchHead(repository: Repository, before: Head = readHead(repository)): Watch {
  const operation = operationInProgress(repository)
  return () => {
    const now = readHead(repository)
    if (now.commit !== before.commit || now.branch !== before.branch) {
      return `HEAD moved from ${describeHead(before)} to ${describeHead(now)}`
    }
    const current = operationInProgress(repository)
    if (current === operation) return undefined
    return current ? `"git ${current}" was started` : `"git ${operation}" was ended`
  }
}

/** Watches what is staged. It keeps to the index that is in use now, also if a temporary index takes its place. */
export function watchStaged(repository: Repository): Watch {
  const at = { cwd: repository.root, env: { GIT_INDEX_FILE: indexFile(repository) } }
  const read = () => {
    const fields = splitNul(git(['diff', '--cached', '--raw', '--no-abbrev', '--no-renames', '-z'], at))
    return new Map(fields.flatMap((field, index) => (index % 2 ? [[field, fields[index - 1] ?? '']] : [])))
  }
  return watchPaths(read, 'what is staged for')
}

/** Watches files of the worktree by their size and time, as Git does. The paths are `latin1`. */
export function watchFiles(root: string, listPaths: () => readonly string[]): Watch {
  const stateOf = (path: string) => {
    const stats = statOfEntry(root, path)
    return !stats || stats.isDirectory()
      ? `${stats?.mode}`
      : `${stats.mode} ${stats.size} ${stats.mtimeMs} ${stats.ino}`
  }
  return watchPaths(() => new Map(listPaths().map((path) => [decodePath(path), stateOf(path)])), 'the file')
}

/** Watches all that decides what `git commit` would commit, if it were run in `cwd` with these arguments. */
export function watchCommit(repository: Repository, cwd: string, args: CommitArguments, head?: Head): Watch[] {
  return [
    watchHead(repository, head),
    watchStaged(repository),
    ...(commitsOtherFiles(args) ? [watchFiles(repository.root, () => editedPaths(cwd, args.paths))] : []),
  ]
}

/** `read` gives each path's state. The first path that differs is named. */
function watchPaths(read: () => Map<string, string>, what: string): Watch {
  const before = read()
  return () => {
    const now = read()
    const [first, ...rest] = [...new Set([...before.keys(), ...now.keys()])].filter(
      (path) => before.get(path) !== now.get(path),
    )
    if (first === undefined) return undefined
    return `${what} ${printableLine(first)}${rest.length > 0 ? ` and ${plural(rest.length, 'more file')}` : ''} changed`
  }
}
