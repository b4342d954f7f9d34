import { readdirSync } from 'node:fs'
import { sep } from 'node:path'
import { isFile, readSavedText } from '../system/files.ts'
import type { Session } from './session.ts'

/** The first config of a tool in these folders. cosmiconfig is loaded only if there is a file for it to judge. */
export async function findConfigFile(tool: string, places: string[], folders: string[], session: Session) {
  for (const folder of folders) {
    const names = namesIn(folder)
    const candidates = places.flatMap((place) => {
      const path = folder + sep + place
      if (!names.has(place.split('/', 1).join()) || !isFile(path)) return []
      session.onRead(path)
      const text = readSavedText(path)
      // A manifest without our key is not parsed, so one with conflict markers does not block a commit.
      const isOtherManifest =
        place.startsWith('package.') && !new RegExp(`"${tool}"\\s*:\\s*\\{|^${tool}:`, 'm').test(text)
      return isOtherManifest ? [] : [{ place, text }]
    })
    if (candidates.length === 0) continue
    const found = await session.cache(`search ${tool} ${folder}`, JSON.stringify(candidates), async () => {
      const { explore } = await import('./explore.ts')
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

/** One listing is cheaper than asking after each of some fifty names. */
function namesIn(folder: string): Set<string> {
  try {
    return new Set(readdirSync(folder))
  } catch {
    return new Set()
  }
}
