import { lstatSync, realpathSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import type { StatusEntry } from '../git/status.ts'
import { isFolder } from '../system/files.ts'
import { isOutside } from '../system/is-outside.ts'
import { tell } from '../system/output.ts'
import { slashPath } from '../system/slash-path.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { quoted, shellWord } from '../text/words.ts'
import { pathsOf, readable } from './changed-files.ts'

export interface Place {
  root: string
  cwd: string
}

/**
 * The entries that are these files or lie in these folders. Names are paths from the current folder and never patterns,
 * so `[id].tsx` is one file. One that does not exist stops the command; `lack` is said of one that has no entry.
 */
export function namedFiles(entries: StatusEntry[], names: string[], { root, cwd }: Place, lack: string): StatusEntry[] {
  const placesOf = (entry: StatusEntry) => pathsOf(entry).flatMap((path) => withFolders(readable(path)))
  const changed = new Set(entries.flatMap(placesOf))
  const wanted = new Set<string>()
  for (const name of names) {
    // An unset variable in a script must not come to mean the whole folder.
    if (!name) throw new UserError('a file name is empty. For the current folder, write "."')
    const absolute = withRealFolder(resolve(cwd, name))
    const path = slashPath(root, absolute)
    if (isOutside(root, absolute)) throw new UserError(`${quoted(name)} is outside the worktree.`)
    if (changed.has(path)) wanted.add(path)
    else if (exists(absolute)) tell(`${quoted(name)} ${lack}.`)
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
