import { dirname, join, posix, resolve } from 'node:path'
import picomatch from 'picomatch'
import satisfies from 'semver/functions/satisfies.js'
import { foldersUpTo } from '../../config/find/places.ts'
import { isMap } from '../../config/schema/validate.ts'
import { unignoredFiles } from '../../git/tracked-files.ts'
import { isOutside } from '../../system/paths.ts'
import { declaring, openToml, type Search, type Toml, type VersionSpan } from './span.ts'

/** The crates that are released, their entries in Cargo.lock, and what the other crates require of them. */
export function cargoSpans(search: Search): VersionSpan[] {
  const own = openToml(join(search.folder, 'Cargo.toml'), search)
  if (!own) return []
  const { top, manifests } = cargoWorkspace(own, search)
  const shared = own.at('workspace', 'package', 'version')
  const hasNoVersion = own === top && !shared && !own.at('package', 'version')
  const released = manifests.flatMap((crate) => {
    const stated = crate.at('package', 'version')
    const inherits = isMap(crate.data.package) && isMap(crate.data.package.version)
    // With no version at the top of a workspace, the crates that are at the latest tag's move together.
    const moves = crate === own || (hasNoVersion && stated?.text === search.current)
    const version = inherits ? shared : moves ? stated : undefined
    return version ? { crate, version, name: crate.at('package', 'name')?.text } : []
  })
  const lock = openToml(join(dirname(top.file), 'Cargo.lock'), search)
  const folders = new Set(released.map(({ crate }) => dirname(crate.file)))
  return [
    ...[...new Set([shared, ...released.map(({ version }) => version)])].flatMap(declaring),
    ...manifests.flatMap((manifest) => requirementsOn(folders, manifest)),
    ...(lock ? lockSpans(lock, new Set(released.map(({ name }) => name))) : []),
  ]
}

/** Cargo refuses to build if a crate no longer meets what its sibling requires. A requirement that still holds stays. */
function requirementsOn(folders: Set<string>, manifest: Toml): VersionSpan[] {
  return manifest.strings.flatMap(({ path, text }) => {
    const isOnReleased = path.at(-1) === 'path' && folders.has(resolve(dirname(manifest.file), text))
    const requirement = isOnReleased && manifest.at(...path.slice(0, -1), 'version')
    if (!requirement) return []
    const range = requirement.text.replace(/(^|,)\s*(?=\d[^*,]*(?:,|$))/g, ' ^').replaceAll(',', ' ')
    const operator = /^[=^~] ?/.exec(requirement.text)?.[0] ?? ''
    return { ...requirement, spell: (version) => (satisfies(version, range) ? requirement.text : operator + version) }
  })
}

/** A crate from a registry has a `source`, and may have the name and the version of one of ours. */
function lockSpans(lock: Toml, names: Set<string | undefined>): VersionSpan[] {
  const entries = lock.strings.flatMap(({ path: [table, index = 0, key], text: name }) => {
    const isOurs = table === 'package' && key === 'name' && names.has(name) && !lock.at(table, index, 'source')
    const span = isOurs && lock.at(table, index, 'version')
    return span ? { name, span } : []
  })
  // Where two crates share a name, those that depend on one give its version too.
  const mentioned = new Map(entries.map(({ name, span }) => [`${name} ${span.text}`, name]))
  const mentions = lock.strings.filter(({ path, text }) => path[2] === 'dependencies' && mentioned.has(text))
  return [
    ...entries.map(({ span }) => span),
    ...mentions.map((span) => ({ ...span, spell: (version: string) => `${mentioned.get(span.text)} ${version}` })),
  ]
}

/** The manifest at the top of a crate's workspace, and all the manifests of that workspace. */
function cargoWorkspace(own: Toml, search: Search): { top: Toml; manifests: Toml[] } {
  const open = (file: string) => (file === own.file ? own : openToml(file, search))
  for (const folder of foldersUpTo(search.folder, search.root)) {
    const top = open(join(folder, 'Cargo.toml'))
    if (!top?.data.workspace) continue
    const manifests = membersOf(top, open)
    if (manifests.includes(own)) return { top, manifests }
    break
  }
  return { top: own, manifests: [own] }
}

function membersOf(top: Toml, open: (file: string) => Toml | undefined): Toml[] {
  const folder = dirname(top.file)
  const listed = (key: string) =>
    top.strings.filter(({ path }) => path[0] === 'workspace' && path[1] === key).map(({ text }) => text)
  const isMember = picomatch(
    listed('members').map((glob) => posix.join(glob, 'Cargo.toml')),
    { dot: true, ignore: listed('exclude').map((path) => posix.join(path, '**')) },
  )
  const known = unignoredFiles(folder, ['*Cargo.toml'])
  const files = new Set([top.file, ...known.flatMap((path) => (isMember(path) ? join(folder, path) : []))])
  const manifests: Toml[] = []
  for (const file of files) {
    const manifest = file === top.file ? top : open(file)
    if (!manifest) continue
    manifests.push(manifest)
    // A crate in the workspace's folder that a member depends on is a member too.
    for (const { path, text } of manifest.strings) {
      const isDependency = path.at(-1) === 'path' && /dependencies$/.test(`${path.at(-3)}`)
      const target = resolve(dirname(file), text, 'Cargo.toml')
      if (isDependency && !isOutside(folder, target)) files.add(target)
    }
  }
  return manifests
}
