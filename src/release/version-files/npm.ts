import { dirname, join, relative } from 'node:path'
import satisfies from 'semver/functions/satisfies.js'
import { valueAt } from '../../config/edit/path.ts'
import { foldersUpTo } from '../../config/find/places.ts'
import { workspacePackages } from '../../suggest/workspace.ts'
import { isFile } from '../../system/files.ts'
import { slashPath } from '../../system/paths.ts'
import { someOf } from '../../text/words.ts'
import { manifestAt } from '../text-file.ts'
import { semverSpelling } from '../versions/spelling.ts'
import { declaring, isLearned, jsonSpans, ownVersion, REASONS, type Search, type VersionSpan } from './span.ts'

/** A lock file that we cannot edit, and the command that brings it up to date. */
export interface StaleLock {
  file: string
  command: string
}

export interface WorkspaceMember {
  folder: string
  name?: string
  isPrivate: boolean
  /** The names of all its dependencies. */
  requires: string[]
  version?: VersionSpan
}

/** What a member requires of a released package. `keys` are the kind of dependency and the package's name. */
type Requirement = VersionSpan & { of: WorkspaceMember; keys: string[] }

const DEPENDENCY_KINDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies']
const NPM_LOCKS = ['package-lock.json', 'npm-shrinkwrap.json']
const OTHER_LOCKS = { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun', 'bun.lockb': 'bun' }

/** The released packages' versions, what their siblings require of them, and the copies of both in npm's lock file. */
export function npmSpans(search: Search): VersionSpan[] {
  const { folder, lernaFolders } = search
  // Under Lerna the package.json beside lerna.json is never published, and its version means nothing.
  const [lerna] = jsonSpans(join(folder, 'lerna.json'), [['version']], search)
  if (lerna?.text === 'independent') return []
  const members = workspaceMembers(search)
  const own = lerna ? undefined : ownVersion(members.find((member) => member.folder === folder)?.version, search)
  const released = members.filter(
    ({ folder: at, version }) => version && (version === own || lernaFolders?.has(at) || isLearned(version, search)),
  )
  const requirements = members.flatMap((member) => requirementsOf(member, released, search))
  if (!lernaFolders && (lerna || released.length > 1)) noteLeftBehind(members, released, search)
  return [
    ...declaring(lerna ?? own),
    ...released.flatMap(({ folder: at, version }) =>
      version && lernaFolders?.has(at) ? { ...version, reason: REASONS.lerna } : [],
    ),
    ...requirements,
    ...(released.length > 0 ? lockSpans(released, requirements, search) : []),
  ]
}

/** The package in the released folder, and all others of its workspace. */
export function workspaceMembers(search: Search): WorkspaceMember[] {
  const { folder, root, skipsSiblings } = search
  const workspace = (skipsSiblings ? [] : foldersUpTo(folder, root))
    .map((top) => [top, ...workspacePackages(top, '').map((member) => join(top, member.folder))])
    .find((folders) => folders.length > 1 && folders.includes(folder))
  return [...new Set(workspace ?? [folder])].map((at) => {
    const strings = jsonSpans(join(at, 'package.json'), [['name'], ['version']], search)
    const [name, version] = ['name', 'version'].map((key) => strings.find(({ path }) => path[0] === key))
    const manifest = manifestAt(join(at, 'package.json'))
    const requires = DEPENDENCY_KINDS.flatMap((kind) => Object.keys(manifest[kind] ?? {}))
    return { folder: at, name: name?.text, version, isPrivate: manifest.private === true, requires }
  })
}

/** A requirement that the present version does not meet is on a release from the registry, and stays. */
function requirementsOf(member: WorkspaceMember, released: readonly WorkspaceMember[], search: Search): Requirement[] {
  const versions = new Map(released.map(({ name, version }) => [name, version?.text ?? '']))
  const file = join(member.folder, 'package.json')
  const manifest = manifestAt(file)
  const paths = DEPENDENCY_KINDS.flatMap((kind) =>
    Object.keys(manifest[kind] ?? {}).flatMap((name) => (versions.has(name) ? [[kind, name]] : [])),
  )
  return jsonSpans(file, paths, search).flatMap((span) => {
    const keys = span.path.map(String)
    const [, protocol = '', range = ''] = /^(workspace:)?(.*)/.exec(span.text) ?? []
    if (/^\*?$/.test(range) || !satisfies(versions.get(keys[1]) ?? '', range)) return []
    // A devDependency decides what is installed, so the peer's range need not admit each pre-release.
    const includePrerelease =
      keys[0] === 'peerDependencies' && valueAt(manifest, ['devDependencies', keys[1] ?? '']) !== undefined
    const isLockstep = search.lernaFolders?.has(member.folder) || isLearned(span, search)
    const operator = /^(?:[=^~]|>=|)(?=\d+\.\d+\.\d\S*$)/.exec(range)?.[0] ?? '^'
    function spell(text: string): string {
      const version = semverSpelling(text)
      const isMet = satisfies(version, range, { includePrerelease })
      if (range.includes('||')) return isMet ? span.text : `${span.text} || ^${version}`
      return isMet && !isLockstep ? span.text : protocol + operator + version
    }
    return {
      ...span,
      isNpmRequirement: true,
      of: member,
      keys,
      spell,
      reason: isLockstep ? undefined : REASONS.required,
    }
  })
}

/** In a workspace the lock file lies further up. Its version 2 repeats each requirement under `dependencies`. */
function lockSpans(
  released: readonly WorkspaceMember[],
  requirements: readonly Requirement[],
  search: Search,
): VersionSpan[] {
  return lockFiles(NPM_LOCKS, search).flatMap((file) => {
    const entry = ({ folder }: WorkspaceMember) => ['packages', slashPath(dirname(file), folder)]
    const copies: { path: string[]; source?: VersionSpan }[] = [
      ...released.map((member) => ({ path: [...entry(member), 'version'] })),
      ...released.flatMap(({ folder }) => (folder === dirname(file) ? { path: ['version'] } : [])),
      ...requirements.flatMap((source) => [
        { path: [...entry(source.of), ...source.keys], source },
        { path: ['dependencies', source.of.name ?? '', 'requires', source.keys[1] ?? ''], source },
      ]),
    ]
    const sources = new Map(copies.map(({ path, source }) => [path.join('\n'), source]))
    const spans = jsonSpans(
      file,
      copies.map(({ path }) => path),
      search,
    )
    return spans.map((span) => ({ ...span, spell: sources.get(span.path.join('\n'))?.spell, reason: REASONS.locked }))
  })
}

/** The other package managers record the requirements too, apart from Yarn 1. The last release may have shown where. */
export function staleLocks(changing: readonly VersionSpan[], search: Search): StaleLock[] {
  const requirements = changing.filter(({ isNpmRequirement }) => isNpmRequirement)
  if (requirements.length === 0) return []
  const areAllLearned = requirements.every((span) => isLearned(span, search))
  return Object.entries(OTHER_LOCKS).flatMap(([name, manager]) =>
    lockFiles([name], search)
      .filter((file) => name !== 'yarn.lock' || search.open(file).text.includes('\n__metadata:'))
      .filter((file) => !(areAllLearned && changing.some((span) => span.file === file)))
      .map((file) => ({ file, command: `${manager} install` })),
  )
}

export function isNpmFile(name: string): boolean {
  return ['package.json', ...NPM_LOCKS, ...Object.keys(OTHER_LOCKS)].includes(name)
}

function lockFiles(names: readonly string[], { folder, root }: Search): string[] {
  return foldersUpTo(folder, root).flatMap((parent) => names.map((name) => join(parent, name)).filter(isFile))
}

/** In a fixed-version workspace, a member that stays may be new since the last release. */
function noteLeftBehind(
  members: readonly WorkspaceMember[],
  released: readonly WorkspaceMember[],
  search: Search,
): void {
  const files = members
    .slice(1)
    .filter((member) => !released.includes(member) && (!member.isPrivate || member.version?.text === search.current))
    .flatMap(({ version }) =>
      version && version.text !== '0.0.0' ? `${version.text} in ${relative('.', version.file)}` : [],
    )
  if (files.length > 0)
    search.notices.push(`left ${someOf(files)}. To update such a file too, list it in release.files.`)
}
