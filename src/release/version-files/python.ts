import { join } from 'node:path'
import { foldersUpTo } from '../../config/find/places.ts'
import { isMap } from '../../config/schema/validate.ts'
import { EXIT, UserError } from '../../text/errors.ts'
import { pythonSpelling } from '../versions/spelling.ts'
import { declaring, openToml, ownVersion, REASONS, type Search, type VersionSpan } from './span.ts'

/** pyproject.toml, by the standard or by Poetry, and uv's lock file, which in a workspace lies further up. */
export function pythonSpans(search: Search): VersionSpan[] {
  const project = openToml(join(search.folder, 'pyproject.toml'), search)
  if (!project) return []
  const stated = ownVersion(project.at('project', 'version'), search)
  const { tool } = project.data
  const plugin = isMap(tool) && tool['poetry-dynamic-versioning']
  // That plugin takes the version from the tags, and the one in the file is a placeholder.
  const inPoetry =
    isMap(plugin) && plugin.enable ? undefined : ownVersion(project.at('tool', 'poetry', 'version'), search)
  const declared = [stated, inPoetry].flatMap(declaring)
  const name = project
    .at('project', 'name')
    ?.text.toLowerCase()
    .replace(/[-_.]+/g, '-')
  const inLocks = foldersUpTo(search.folder, search.root).flatMap((folder) => {
    const lock = stated && openToml(join(folder, 'uv.lock'), search)
    return (lock?.strings ?? []).flatMap(({ path: [table, index = 0, key], text }) => {
      const isOurs =
        table === 'package' && key === 'name' && text === name && !lock?.at(table, index, 'source', 'registry')
      return (isOurs && lock?.at(table, index, 'version')) || []
    })
  })
  return [...declared, ...inLocks].map((span) => ({ reason: REASONS.locked, ...span, spell: pythonVersion }))
}

function pythonVersion(version: string): string {
  const spelt = pythonSpelling(version)
  if (spelt) return spelt
  throw new UserError(`Python's tools refuse the version ${version}. Use --pre alpha, beta, rc or dev.`, EXIT.failed)
}
