import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { isFile } from '../../system/files.ts'
import { decodeMessage } from '../../text/decode.ts'
import type { Session } from '../session.ts'
import { COMMITIZEN_PLACES } from './places.ts'

/** The first config of a tool in these folders. cosmiconfig is loaded only if there is a file for it to judge. */
export async function findConfigFile(tool: string, places: string[], folders: string[], session: Session) {
  for (const folder of folders) {
    // One directory listing is cheaper than a stat for each of some fifty names.
    // Names are compared in lower case here, and `isFile` below applies the file system's own case rule.
    const names = new Set([...session.namesIn(folder)].map((name) => name.toLowerCase()))
    const listed = places.filter((place) => names.has(place.startsWith('.config/') ? '.config' : place))
    const candidates = listed.flatMap((place) => {
      const path = join(folder, place)
      if (!isFile(path)) return []
      session.onRead(path)
      return place.startsWith('package.') && !mentions(path, tool) ? [] : [{ place, text: session.textOf(path) }]
    })
    if (candidates.length === 0) continue
    const found = await session.cache(`search ${tool} ${folder}`, JSON.stringify(candidates), async () => {
      const { explore } = await import('./cosmiconfig.ts')
      return explore(
        tool,
        folder,
        candidates.map(({ place }) => place),
      )
    })
    if (found) return found
  }
  return undefined
}

/** The files of commitizen and its adapters in the nearest folder that has any, weakest first. */
export function findCommitizenFiles(folders: string[], session: Session): string[] {
  for (const folder of folders) {
    const names = session.namesIn(folder)
    const paths = COMMITIZEN_PLACES.filter((place) => names.has(place))
      .map((place) => join(folder, place))
      .filter((path) => isFile(path) && isForCommitizen(path))
    if (paths.length > 0) return paths
  }
  return []
}

function isForCommitizen(path: string): boolean {
  if (path.endsWith('package.json')) return mentions(path, 'commitizen|cz-customizable')
  // Changelog tools use the same file name as git-cz.
  return (
    !/changelog\.config\.\w+$/.test(path) ||
    /\b(disableEmoji|maxMessageLength|list)["']?\s*:/.test(readFileSync(path, 'latin1'))
  )
}

/** A manifest without the tool's key is never parsed, so conflict markers or a stray byte in it block no commit. */
function mentions(manifest: string, keys: string): boolean {
  return new RegExp(`"(${keys})"\\s*:\\s*\\{|^(${keys}):`, 'm').test(decodeMessage(readFileSync(manifest)))
}
