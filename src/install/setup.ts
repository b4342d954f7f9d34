import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { foldersUpTo } from '../config/find/places.ts'
import { gitConfig, ownConfigScope, requireUsableRepository } from '../git/config.ts'
import { type Repository, requireRepository } from '../git/repository.ts'
import { isFile } from '../system/files.ts'
import { isOutside, slashPath } from '../system/paths.ts'
import { displayPath } from './file-change.ts'
import { dependsOn, type Manifest, readManifest } from './manifest.ts'

/** How hooks are set up in one repository. */
export interface HookSetup {
  repository: Repository
  /** The package's folder from the top of the worktree, with forward slashes. */
  project: string
  manifest: Manifest
  /** `core.hooksPath`, as it is written. */
  hooksPath?: string
  /** The folder in which Git looks for hooks. */
  gitHooksDir: string
  /** Whether that is `hooks` in the Git directory. */
  usesOwnFolder: boolean
  /** Why other repositories may use that folder too: a global `core.hooksPath`, or a path or link that leads outside. */
  sharedBy?: 'config' | 'path' | 'link'
  /** The folder of husky's scripts, if husky is in use. */
  huskyDir?: string
}

export function readHookSetup(cwd: string): HookSetup {
  const repository = requireRepository(realpathSync(cwd))
  const { root, commonDir } = repository
  requireUsableRepository(root)
  const packageDir = foldersUpTo(realpathSync(cwd), root).find((folder) => isFile(join(folder, 'package.json'))) ?? root
  const manifest = readManifest(packageDir)
  const hooksPath = gitConfig('core.hooksPath', root, 'path')
  const gitHooksDir = hooksPath === undefined ? join(commonDir, 'hooks') : resolve(root, hooksPath)
  const usesOwnFolder = gitHooksDir === join(commonDir, 'hooks')
  const isGlobal = hooksPath !== undefined && !ownConfigScope('core.hooksPath', root)
  const mainWorktree = basename(commonDir) === '.git' ? dirname(commonDir) : root
  const leadsOutside = ![root, mainWorktree, commonDir].some((folder) => liesIn(folder, gitHooksDir))
  const sharedBy = isGlobal ? 'config' : leadsOutside ? (usesOwnFolder ? 'link' : 'path') : undefined
  const byPath = [gitHooksDir, dirname(gitHooksDir)].find(
    (folder) => basename(folder) === '.husky' || (folder !== gitHooksDir && isFile(join(gitHooksDir, 'h'))),
  )
  // In a fresh clone, husky may be about to run in the same `prepare` script.
  const isAwaited = hooksPath === undefined && existsSync(join(packageDir, '.husky')) && dependsOn(manifest, 'husky')
  return {
    repository,
    project: slashPath(root, packageDir) || '.',
    manifest,
    hooksPath,
    gitHooksDir,
    usesOwnFolder,
    sharedBy,
    huskyDir: sharedBy ? undefined : (byPath ?? (isAwaited ? join(packageDir, '.husky') : undefined)),
  }
}

/** Whether a file is one that the team may commit, as opposed to one in the Git directory or outside. */
export function isInWorktree({ root, commonDir }: Repository, path: string): boolean {
  return liesIn(root, path) && !liesIn(commonDir, path)
}

/** Why the hooks folder may serve other repositories, as the start of a sentence. */
export function whyShared({ sharedBy, hooksPath, gitHooksDir }: HookSetup): string {
  if (sharedBy === 'config') return `core.hooksPath is set to ${hooksPath} for all your repositories`
  const how = sharedBy === 'link' ? `${displayPath(gitHooksDir)} is a link` : 'core.hooksPath leads'
  return `${how} to ${realPath(gitHooksDir)}, which other repositories may use too`
}

/** The command that unsets `core.hooksPath`, in the config file that sets it. */
export function hooksPathRemoval({ repository }: HookSetup): string {
  return `git config ${ownConfigScope('core.hooksPath', repository.root) ?? '--global'} --unset core.hooksPath`
}

const liesIn = (folder: string, path: string) => !isOutside(realPath(folder), realPath(path))

/** Follows the links in as much of a path as exists. */
export function realPath(path: string): string {
  if (existsSync(path)) return realpathSync(path)
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path))
}
