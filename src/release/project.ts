import { join, relative, resolve } from 'node:path'
import { loadConfig, loadHookConfig, projectDir } from '../config/load.ts'
import type { Config } from '../config/settings.ts'
import { resolveRevision } from '../git/range.ts'
import { findRepository } from '../git/repository.ts'
import { isFolder } from '../system/files.ts'
import { UserError } from '../text/errors.ts'
import { requireFullHistory } from './releases.ts'

export interface ReleaseOptions {
  /** One package of a monorepo. */
  path?: string
  tagPrefix?: string
}

/** What is being released. */
export interface ReleaseProject {
  cwd: string
  config: Config
  /** The folder of its package.json and its changelog. */
  folder: string
  changelogPath: string
  path?: string
  tagPrefix?: string
  head: string
}

export async function openReleaseProject(cwd: string, { path, tagPrefix }: ReleaseOptions): Promise<ReleaseProject> {
  requireFullHistory(cwd)
  if (path && !isFolder(path)) throw new UserError(`--path ${path} is not a folder. Check the path.`)
  const repository = findRepository(cwd)
  if (path && repository && relative(repository.root, resolve(cwd, path)).startsWith('..')) {
    throw new UserError(`--path ${path} is outside the repository. Name a folder in it.`)
  }
  const config = await (repository ? loadHookConfig(repository) : loadConfig({ cwd }))
  const folder = path ? resolve(cwd, path) : repository ? projectDir(repository) : cwd
  return {
    cwd,
    config,
    folder,
    changelogPath: join(folder, config.release.changelogFile ?? 'CHANGELOG.md'),
    path,
    tagPrefix: tagPrefix ?? config.release.tagPrefix,
    head: resolveRevision('HEAD', cwd, false),
  }
}
