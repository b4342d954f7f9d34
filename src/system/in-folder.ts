import { sep } from 'node:path'

/**
 * `path.join` for a folder that is normal already and a plain name. That one goes through the whole path again letter by
 * letter, and a hook asks after some thirty paths.
 */
export function inFolder(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name
}
