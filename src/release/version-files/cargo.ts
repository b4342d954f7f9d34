import { dirname, join, posix, resolve } from 'node:path'
import picomatch from 'picomatch'
import satisfies from 'semver/functions/satisfies.js'
import type { StringSpan } from '../../config/edit/strings.ts'
import { foldersUpTo } from '../../config/find/places.ts'
import { isMap } from '../../config/schema/validate.ts'
import { unignoredFiles } from '../../git/tracked-files.ts'
import { isOutside } from '../../system/paths.ts'
import { semverSpelling } from '../versions/spelling.ts'
import {
  declaring,
  isLearned,
  openToml,
  ownVersion,
  REASONS,
  type Search,
  type Toml,
  type VersionSpan,
} from './span.ts'

/** The crates that are released, their entries in Cargo.lock, and what the other crates require of them. */
export function cargoSpans(search: Search): VersionSpan[] {
  const own = openToml(join(search.folder, 'Cargo.toml'), search)
  if (!own) return []
  const { top, manifests } =
    search.skipsSiblings && !own.data.workspace ? { top: own, manifests: [own] } : cargoWorkspace(own, search)
  const inTop = top.at('workspace', 'package', 'version')
  const shared = own === top || isLearned(inTop, search) ? inTop : undefined
  const hasNoVersion = own === top && !shared && !own.at('package', 'version')
  const released = manifests.flatMap((crate) => {
    const stated = crate.at('package', 'version')
    const inherits = isMap(crate.data.package) && isMap(crate.data.package.version)
    // With no version at the top of a workspace, the crates that are at the latest tag's move together.
    const moves =
      (crate === own && ownVersion(stated, search)) ||
      isLearned(stated, search) ||
      (hasNoVersion && stated?.text === search.current)
    const version = inherits ? shared : moves ? stated : undefined
    return version ? { crate, version, name: crate.at('package', 'name')?.text } : []
  })
  const lock = openToml(join(dirname(top.file), 'Cargo.lock'), search)
  const versions = new Map(released.map(({ crate, version }) => [dirname(crate.file), version.text]))
  const patched = patchedNames(top, versions)
  return [
    ...[...new Set([shared, ...released.map(({ version }) => version)])].flatMap(declaring),
    ...manifests.flatMap((manifest) => requirementsOn(versions, patched, manifest)),
    ...(lock ? lockSpans(lock, new Set(released.map(({ name }) => name))) : []).map((span) => ({
      ...span,
      reason: REASONS.locked,
    })),
  ]
}

/** The released crates that `[patch]` puts in place of a registry's, each with its present version. */
function patchedNames(top: Toml, versions: Map<string, string>): Map<string, string> {
  return new Map(
    top.strings.flatMap(({ path, text }) => {
      const version = path[0] === 'patch' && path.at(-1) === 'path' && versions.get(resolve(dirname(top.file), text))
      return version ? [[crateName(top, path.slice(0, -1)), version] as const] : []
    }),
  )
}

/** A dependency's key is the crate's name, unless `package` gives another. */
function crateName(manifest: Toml, dependency: StringSpan['path']): string {
  return manifest.at(...dependency, 'package')?.text ?? `${dependency.at(-1)}`
}

/** Cargo refuses to build if a crate no longer meets what its sibling requires. A requirement that still holds stays. */
function requirementsOn(versions: Map<string, string>, patched: Map<string, string>, manifest: Toml): VersionSpan[] {
  return manifest.strings.flatMap((requirement) => {
    const { path, text } = requirement
    const isTable = (key: unknown) => /dependencies$/.test(`${key}`)
    const dependency = isTable(path.at(-2)) ? path : path.at(-1) === 'version' ? path.slice(0, -1) : undefined
    if (!dependency) return []
    const range = text.replace(/(^|,)\s*(?=\d[^*,]*(?:,|$))/g, ' ^').replaceAll(',', ' ')
    const folder = manifest.at(...dependency, 'path')?.text
    // A patch applies only to a requirement that its version meets.
    const isOnReleased = folder
      ? versions.has(resolve(dirname(manifest.file), folder))
      : isTable(dependency.at(-2)) && satisfies(patched.get(crateName(manifest, dependency)) ?? '', range)
    if (!isOnReleased) return []
    const operator = /^[=^~] ?/.exec(text)?.[0] ?? ''
    const spell = (version: string) =>
      satisfies(semverSpelling(version), range) ? text : operator + semverSpelling(version)
    return { ...requirement, reason: REASONS.required, spell }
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
    ...mentions.map((span) => ({
      ...span,
      spell: (version: string) => `${mentioned.get(span.text)} ${semverSpelling(version)}`,
    })),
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
  const isIn = (key: string, ending: string) =>
    picomatch(
      listed(key).map((glob) => posix.join(glob, ending)),
      { dot: true },
    )
  const [isListed, isExcluded] = [isIn('members', 'Cargo.toml'), isIn('exclude', '**')]
  // `exclude` does not reach into a member that is listed without a glob.
  const isNamed = (path: string) => listed('members').some((member) => path.startsWith(posix.join(member, '/')))
  const members = unignoredFiles(folder, ['*Cargo.toml']).filter(
    (path) => isListed(path) && (isNamed(path) || !isExcluded(path)),
  )
  const files = new Set([top.file, ...members.map((path) => join(folder, path))])
  const manifests: Toml[] = []
  for (const file of files) {
    const manifest = file === top.file ? top : open(file)
    if (!manifest) continue
    manifests.push(manifest)
    // A crate in the workspace's folder that a member depends on, or that patches one, is built with it.
    for (const { path, text } of manifest.strings) {
      const isDependency = path.at(-1) === 'path' && (path[0] === 'patch' || /dependencies$/.test(`${path.at(-3)}`))
      const target = resolve(dirname(file), text, 'Cargo.toml')
      if (isDependency && !isOutside(folder, target)) files.add(target)
    }
  }
  return manifests
}
