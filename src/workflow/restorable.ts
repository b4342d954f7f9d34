import { lstatSync } from 'node:fs'
import { readStatus, type StatusEntry } from '../git/status.ts'
import { printableLine } from '../text/printable.ts'
import { readable } from './changed-files.ts'
import { withFolders } from './named-files.ts'

/** The tracked files that differ from the index. */
export function readUnstaged(root: string): StatusEntry[] {
  return readStatus(root, 'no', { encoding: 'latin1' }).flatMap((entry) => {
    const { unstaged, from } = entry
    // Git sees a deleted file and one announced by `git add -N` as a rename. Here each stands alone.
    if (unstaged === 'R' && from) {
      return [
        { ...entry, from: undefined, path: from, unstaged: 'D' },
        { ...entry, from: undefined, unstaged: 'A' },
      ]
    }
    return unstaged === '.' ? [] : { ...entry, from: undefined }
  })
}

/** Why a file must not be overwritten from the index, if there is a reason. */
export function obstacleTo(root: string, { path, unstaged, isSubmodule }: StatusEntry): string | undefined {
  if (unstaged === 'U') return 'it has a conflict'
  if (isSubmodule) return 'it is a submodule'
  // The index holds an empty file for it.
  if (unstaged === 'A') return 'it is new, and Git has no other version of it'
  // Git would delete whatever is in the way, tracked or not.
  for (const place of withFolders(path).slice(1)) {
    const location = Buffer.concat([Buffer.from(`${root}/`), Buffer.from(place, 'latin1')])
    const found = lstatSync(location, { throwIfNoEntry: false })
    if (!found) return undefined
    if (place === path) return found.isDirectory() ? 'a folder is in its place' : undefined
    if (!found.isDirectory()) return `${printableLine(readable(place))} is no longer a folder`
  }
  return undefined
}
