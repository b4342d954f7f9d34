import { basename, dirname, join } from 'node:path'
import { valueAt } from '../config/edit/path.ts'
import type { Tag } from '../git/tags.ts'
import { unignoredFiles } from '../git/tracked-files.ts'
import { isFolder } from '../system/files.ts'
import { slashPath } from '../system/paths.ts'
import { once } from '../text/once.ts'
import { manifestAt } from './text-file.ts'
import { readVersion } from './versions/spelling.ts'
import { namedPrefix, type VersionTag, versionTags } from './versions/tags.ts'

/** A folder with a manifest. */
export interface Package {
  folder: string
  name?: string
  version?: string
}

/** A package with tags of its own, such as `ui@1.2.3`. */
export interface TaggedPackage extends Package {
  latest: VersionTag
}

/** The tables that hold `name` and `version`. The other manifests only mark a folder as a package. */
const MANIFESTS: Record<string, string[][]> = {
  'package.json': [[]],
  'Cargo.toml': [['package']],
  'pyproject.toml': [['project'], ['tool', 'poetry']],
  'Chart.yaml': [[]],
  'pubspec.yaml': [[]],
  'composer.json': [[]],
  'go.mod': [],
  'pom.xml': [],
  'setup.py': [],
}

/** Every package of the worktree, nearest to the top first. */
export function findPackages(root: string): Package[] {
  const globs = Object.keys(MANIFESTS).map((name) => `:(glob)**/${name}`)
  return unignoredFiles(root, [...globs, ':(exclude,glob)**/node_modules/**'])
    .sort((a, b) => a.split('/').length - b.split('/').length)
    .map((path) => {
      const file = join(root, path)
      const tables = MANIFESTS[basename(path)] ?? []
      const data = tables.length > 0 ? manifestAt(file) : {}
      const text = (key: string) =>
        tables.map((table) => valueAt(data, [...table, key])).find((value) => typeof value === 'string')
      return { folder: dirname(file), name: text('name'), version: text('version') }
    })
}

/** What a tag may call a package, the surest first. */
export function namesOf({ folder, name }: Package, root: string): (string | undefined)[] {
  const path = slashPath(root, folder)
  return [name, path || undefined, name?.replace(/^@/, ''), name && basename(name), path && basename(path)]
}

/** The package's name in a tag prefix: `ui` in `ui-v`, `ui@` and `ui/v`. */
export function nameInPrefix(prefix: string): string {
  return prefix.replace(/[-_@/.]+v?$/, '')
}

/** The packages that the tags name. Where a package has changed its prefix, that of its highest version counts. */
export function taggedPackages(root: string, packages: () => Package[], tags: readonly Tag[]): TaggedPackage[] {
  const key = (name: string) => name.toLowerCase().replace(/[_/]/g, '-')
  // Indexed once, as a monorepo has as many prefixes as packages.
  const byName = once(() => {
    const named = new Map<string, { found: Package; rank: number }[]>()
    for (const found of packages()) {
      for (const [rank, name] of namesOf(found, root).entries())
        if (name) named.set(key(name), [...(named.get(key(name)) ?? []), { found, rank }])
    }
    return named
  })
  const byFolder = new Map<string, TaggedPackage>()
  for (const prefix of new Set(tags.flatMap((tag) => namedPrefix(tag) ?? []))) {
    const [latest] = versionTags(tags, prefix)
    const name = nameInPrefix(prefix)
    if (!latest || !name) continue
    const [best] = (byName().get(key(name)) ?? []).toSorted(
      (a, b) => Number(isAt(b.found, latest)) - Number(isAt(a.found, latest)) || a.rank - b.rank,
    )
    const found = best?.found ?? folderNamed(root, name)
    const known = found && byFolder.get(found.folder)
    if (found && (!known || known.latest.version.compare(latest.version) < 0)) {
      byFolder.set(found.folder, { ...found, latest })
    }
  }
  return [...byFolder.values()].sort((a, b) => a.folder.localeCompare(b.folder))
}

/** Whether the package's manifest has the version of this tag. */
export function isAt({ version = '' }: Package, tag?: VersionTag): boolean {
  return tag !== undefined && readVersion(version)?.version.compare(tag.version) === 0
}

/** A package need not have a manifest. But `release/1.2.3` names no package, even beside a folder `release`. */
function folderNamed(root: string, name: string): Package | undefined {
  const folder = [join(root, name), join(root, 'packages', name)].find(isFolder)
  return folder && !/^(?:releases?|versions?)$/i.test(name) ? { folder } : undefined
}
