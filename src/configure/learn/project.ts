import { join } from 'node:path'
import { findConfigFile } from '../../config/find/config-file.ts'
import { COMMITLINT_PLACES, foldersUpTo, OWN_PLACES } from '../../config/find/places.ts'
import { projectDir } from '../../config/load.ts'
import { openSession } from '../../config/session.ts'
import type { Repository } from '../../git/repository.ts'
import { isFile } from '../../system/files.ts'

/** Where a config is learned, and the configs that are there already. */
export interface ProjectLayout {
  root: string
  /** From the package's folder up to the top of the worktree. */
  folders: string[]
  /** Where the learned config goes. */
  target: string
  ownConfig?: string
  /** That of commitlint or Rona, which the hooks read as it is. */
  otherConfig?: string
}

export async function findProject(repository: Repository, folder = projectDir(repository)): Promise<ProjectLayout> {
  const { root } = repository
  const folders = foldersUpTo(folder, root)
  const find = (tool: string, places: string[]) => findConfigFile(tool, places, folders, openSession())
  return {
    root,
    folders,
    target: join(folder, '.cc-hooksrc.yaml'),
    ownConfig: await find('cc-hooks', OWN_PLACES),
    otherConfig:
      (await find('commitlint', COMMITLINT_PLACES)) ?? folders.map((at) => join(at, '.rona.toml')).find(isFile),
  }
}
