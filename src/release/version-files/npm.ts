import { join } from 'node:path'
import { foldersUpTo } from '../../config/find/places.ts'
import { slashPath } from '../../system/paths.ts'
import { declaring, jsonSpans, type Search, type VersionSpan } from './span.ts'

/** package.json and npm's lock file, which in a workspace lies further up. Other lock files hold no such version. */
export function npmSpans(search: Search): VersionSpan[] {
  const { folder, root } = search
  const versionIn = (name: string) => jsonSpans(join(folder, name), [['version']], search)[0]
  // Under Lerna the package.json beside lerna.json is never published, and its version means nothing.
  const lerna = versionIn('lerna.json')
  if (lerna) return lerna.text === 'independent' ? [] : declaring(lerna)
  const own = versionIn('package.json')
  if (!own) return []
  const inLocks = foldersUpTo(folder, root).flatMap((parent) => {
    const key = slashPath(parent, folder)
    const paths = [...(key ? [] : [['version']]), ['packages', key, 'version']]
    return ['package-lock.json', 'npm-shrinkwrap.json'].flatMap((name) => jsonSpans(join(parent, name), paths, search))
  })
  return [...declaring(own), ...inLocks]
}
