import { lstatSync, realpathSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { type Repository, requireRepository } from '../git/repository.ts'
import { decodePath, pathsOf } from '../git/staging.ts'
import { readStatus, type StatusEntry } from '../git/status.ts'
import { requireUnchanged, watchFiles, watchHead, watchStaged } from '../git/watch.ts'
import { isFolder } from '../system/files.ts'
import { say, tell } from '../system/output.ts'
import { isOutside, slashPath } from '../system/paths.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { printableLine } from '../text/printable.ts'
import { quoted, shellWord } from '../text/words.ts'

// Helpers for the entries of `git status`. They take entries that were read as `latin1`, so that a name that is not UTF-8 can be handed back to Git.

const CHANGES: Record<string, string> = {
  A: 'new',
  D: 'deleted',
  R: 'renamed',
  T: 'retyped',
  U: 'conflict',
}

export const entryName = (entry: StatusEntry) => printableLine(pathsOf(entry).map(decodePath).join(' -> '))
export const changeName = (letter: string) => CHANGES[letter] ?? 'modified'

interface Folders {
  root: string
  cwd: string
}

/**
 * The entries that are these files or lie in these folders. Names are paths from the current folder and never patterns,
 * so `[id].tsx` is one file. A missing file stops the command, and one with no entry gets the note `whyNot`.
 */
export function namedFiles(
  entries: StatusEntry[],
  names: string[],
  { root, cwd }: Folders,
  whyNot: string,
): StatusEntry[] {
  const placesOf = (entry: StatusEntry) => pathsOf(entry).flatMap((path) => withFolders(decodePath(path)))
  const changed = new Set(entries.flatMap(placesOf))
  const wanted = new Set<string>()
  for (const name of names) {
    // An unset variable in a script must not come to mean the whole folder.
    if (!name) throw new UserError('a file name is empty. For the current folder, write "."')
    const absolute = withRealFolder(resolve(cwd, name))
    const path = slashPath(root, absolute)
    if (isOutside(root, absolute)) throw new UserError(`${quoted(name)} is outside the worktree.`)
    if (changed.has(path)) wanted.add(path)
    else if (exists(absolute)) tell(`${quoted(name)} ${whyNot}.`)
    else {
      const hint = changed.has(name) ? ` Did you mean ${shellWord(slashPath(cwd, join(root, name)))}?` : ''
      throw new UserError(`there is no file ${quoted(name)} here, so nothing was changed.${hint}`, EXIT.failed)
    }
  }
  return entries.filter((entry) => placesOf(entry).some((place) => wanted.has(place)))
}

/** `a/b` gives the top of the worktree as an empty path, `a` and `a/b`. */
export function withFolders(path: string): string[] {
  const names = path.split('/')
  return ['', ...names.map((_, index) => names.slice(0, index + 1).join('/'))]
}

export function withRealFolder(path: string): string {
  return isFolder(dirname(path)) ? join(realpathSync(dirname(path)), basename(path)) : path
}

function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path))
  } catch {
    return false
  }
}

/**
 * Starts to watch the entries that a question will show. The function that it returns refuses if HEAD, the index or the
 * file of a chosen entry has changed since.
 */
export function watchEntries(repository: Repository, entries: StatusEntry[]): (chosen: StatusEntry[]) => void {
  const shared = [watchHead(repository), watchStaged(repository)]
  const files = new Map(entries.map((entry) => [entry, watchFiles(repository.root, () => pathsOf(entry))]))
  return (chosen) =>
    requireUnchanged(
      [...shared, ...chosen.flatMap((entry) => files.get(entry) ?? [])],
      'Nothing was changed. Run it again to see the files as they are now.',
    )
}

/** `list-status`: prints the changed files that still exist. */
export function listStatus(cwd: string): number {
  const status = readStatus(requireRepository(cwd).root, 'normal', { submodules: 'shown' })
  const present = status.filter(({ staged, unstaged }) => staged !== 'D' && unstaged !== 'D')
  if (present.length > 0) say(present.map(({ path }) => printableLine(path)).join('\n'))
  return EXIT.ok
}
