import { join, relative, resolve } from 'node:path'
import { loadConfig, loadHookConfig, projectDir } from '../config/load.ts'
import type { Config } from '../config/settings.ts'
import { resolveRevision } from '../git/range.ts'
import { findRepository } from '../git/repository.ts'
import { listTags, type Tag } from '../git/tags.ts'
import { isFolder, namesIn } from '../system/files.ts'
import { isOutside } from '../system/paths.ts'
import { UserError } from '../text/errors.ts'
import { once } from '../text/once.ts'
import { findLinks } from './changelog/find-links.ts'
import { findPackages, isAt, type Package, type TaggedPackage, taggedPackages } from './packages.ts'
import { requireFullHistory } from './releases.ts'
import { namedPrefix, newerTags, type VersionTag, versionTags } from './versions/tags.ts'

export interface ReleaseOptions {
  /** One package of a monorepo. */
  path?: string
  tagPrefix?: string
  notable?: boolean
}

/** What is being released. */
export interface ReleaseProject {
  cwd: string
  config: Config
  /** The top of the worktree. */
  root: string
  /** The folder of the config. */
  top: string
  /** The folder of its version files and its changelog. */
  folder: string
  isNotableOnly?: boolean
  changelogPath: string
  /** Set for a package: only the commits that touch this path count. */
  path?: string
  tagPrefix?: string
  head: string
  /** Every tag that HEAD reaches, newest first. */
  reachableTags: Tag[]
  /** Its own version tags among them, highest first. */
  tags: VersionTag[]
  /**
   * Tags such as `ui@1.2.3` that are newer than the last plain one, if no prefix was chosen. `bump` then writes
   * nothing.
   */
  rivalTags: Tag[]
  packages(): Package[]
  taggedPackages(): TaggedPackage[]
  repositoryName(): string | undefined
}

export async function openReleaseProject(cwd: string, options: ReleaseOptions): Promise<ReleaseProject> {
  const { path } = options
  requireFullHistory(cwd)
  if (path && !isFolder(resolve(cwd, path))) throw new UserError(`--path ${path} is not a folder. Check the path.`)
  const repository = findRepository(cwd)
  if (path && repository && isOutside(repository.root, resolve(cwd, path))) {
    throw new UserError(`--path ${path} is outside the repository. Name a folder in it.`)
  }
  const config = await (repository ? loadHookConfig(repository) : loadConfig({ cwd }))
  const root = repository?.root ?? cwd
  const head = resolveRevision('HEAD', cwd, false)
  const reachableTags = listTags(cwd, head)
  const packages = once(() => (repository ? findPackages(root) : []))
  const whole = {
    cwd,
    config,
    root,
    top: repository ? projectDir(repository) : cwd,
    isNotableOnly: options.notable || config.release.notable,
    head,
    reachableTags,
    packages,
    taggedPackages: once(() => taggedPackages(root, packages, reachableTags)),
  }
  return projectIn(whole, targetOf(whole, options))
}

/** The folder and the tags that a release is about. */
type Target = Pick<ReleaseProject, 'path' | 'tagPrefix' | 'rivalTags'>
type WholeProject = Omit<ReleaseProject, keyof Target | 'folder' | 'changelogPath' | 'tags' | 'repositoryName'>

export function projectIn(whole: WholeProject, target: Target): ReleaseProject {
  const { cwd, top, config } = whole
  const folder = target.path ? resolve(cwd, target.path) : top
  const existing = namesIn(folder)
    .sort()
    .find((name) => name.toLowerCase() === 'changelog.md')
  return {
    ...whole,
    ...target,
    folder,
    changelogPath: join(folder, config.release.changelogFile ?? existing ?? 'CHANGELOG.md'),
    tags: versionTags(whole.reachableTags, target.tagPrefix),
    repositoryName: once(() => findLinks(cwd, [folder, top], config.release)?.repository),
  }
}

function targetOf(whole: WholeProject, { path, tagPrefix: given }: ReleaseOptions): Target {
  const { cwd, top, reachableTags } = whole
  const [plain] = versionTags(reachableTags)
  const isAtTop = resolve(cwd, path ?? '.') === top
  const own = isAtTop ? undefined : packageHere(whole, path, plain)
  if (own && (given ?? own.latest.prefix) === own.latest.prefix) {
    return { path: relative(cwd, own.folder) || '.', tagPrefix: namedPrefix(own.latest) ?? given, rivalTags: [] }
  }
  const tagPrefix = given ?? whole.config.release.tagPrefix
  const rivalTags = tagPrefix === undefined ? newerTags(reachableTags.filter(namedPrefix), plain, cwd) : []
  if (rivalTags.length === 0 || (path && !isAtTop)) return { path, tagPrefix, rivalTags }
  // A repository of one package may put its name in its tags too.
  const atTop = whole.taggedPackages().find(({ folder }) => folder === top)?.latest.prefix
  return rivalTags.every((tag) => namedPrefix(tag) === atTop)
    ? { path, tagPrefix: atTop, rivalTags: [] }
    : { path, rivalTags }
}

/** The package at `--path`, or else the innermost one around the current folder, if it has tags of its own. */
function packageHere(whole: WholeProject, path: string | undefined, plain?: VersionTag): TaggedPackage | undefined {
  const here = resolve(whole.cwd, path ?? '.')
  const isHere = ({ folder }: Package) =>
    path ? folder === here : !isOutside(folder, here) && isOutside(folder, whole.top)
  const tagged = whole.taggedPackages()
  // A package may have given up its own tags for the repository's.
  const own = tagged.findLast((found) => isHere(found) && (isAt(found, found.latest) || !isAt(found, plain)))
  if (own || !plain || !whole.reachableTags.some(namedPrefix) || whole.config.release.tagPrefix !== undefined)
    return own
  // The main package may have the plain tags while the others have named ones. Several at that version share the tags.
  const atPlain = whole.packages().filter((found) => isAt(found, plain))
  const main = atPlain.find(isHere)
  return main && (path || atPlain.length === 1) ? { ...main, latest: plain } : undefined
}
