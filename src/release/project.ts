import { join, resolve } from 'node:path'
import { loadConfig, loadHookConfig, projectDir } from '../config/load.ts'
import type { Config } from '../config/settings.ts'
import { resolveRevision } from '../git/range.ts'
import { findRepository } from '../git/repository.ts'
import { isFolder, namesIn } from '../system/files.ts'
import { isOutside } from '../system/paths.ts'
import { UserError } from '../text/errors.ts'
import { once } from '../text/once.ts'
import { findLinks } from './changelog/find-links.ts'
import { requireFullHistory } from './releases.ts'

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
  path?: string
  tagPrefix?: string
  head: string
  repositoryName(): string | undefined
}

export async function openReleaseProject(
  cwd: string,
  { path, tagPrefix, notable }: ReleaseOptions,
): Promise<ReleaseProject> {
  requireFullHistory(cwd)
  if (path && !isFolder(path)) throw new UserError(`--path ${path} is not a folder. Check the path.`)
  const repository = findRepository(cwd)
  if (path && repository && isOutside(repository.root, resolve(cwd, path))) {
    throw new UserError(`--path ${path} is outside the repository. Name a folder in it.`)
  }
  const config = await (repository ? loadHookConfig(repository) : loadConfig({ cwd }))
  const top = repository ? projectDir(repository) : cwd
  const folder = path ? resolve(cwd, path) : top
  const existing = namesIn(folder)
    .sort()
    .find((name) => name.toLowerCase() === 'changelog.md')
  return {
    cwd,
    config,
    root: repository?.root ?? cwd,
    top,
    folder,
    isNotableOnly: notable || config.release.notable,
    changelogPath: join(folder, config.release.changelogFile ?? existing ?? 'CHANGELOG.md'),
    path,
    repositoryName: once(() => findLinks(cwd, [folder, top], config.release)?.repository),
    tagPrefix: tagPrefix ?? config.release.tagPrefix,
    head: resolveRevision('HEAD', cwd, false),
  }
}
