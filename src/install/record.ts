import { existsSync, realpathSync, rmdirSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { findRepository, type Repository, repositoryAt, stateDir } from '../git/repository.ts'
import type { Change } from '../system/changes.ts'
import { isFile, namesIn, readIfPresent, writeAtomically } from '../system/files.ts'
import { type HookSetup, realPath } from './setup.ts'

/** What `install` changed that cannot be told from the files themselves, so that `uninstall` can undo just that. */
export interface InstallRecord {
  format: number
  /** The folders that hold our hooks, from the top of the worktree. */
  hookDirs?: string[]
  /** Folders that did not exist before. */
  createdDirs?: string[]
  /** Set if `install` turned husky on. */
  husky?: { dir: string }
  prepare?: { file: string; before: string; after: string; previousScript?: string }
  /** The text of each hook manager's config around our edit, by its path from the top of the worktree. */
  configs?: Record<string, { before: string; after: string }>
}

const pathOf = (repository: Repository) => join(stateDir(repository), 'install.json')

export function readRecord(repository: Repository): InstallRecord {
  try {
    return { format: 1, ...JSON.parse(readIfPresent(pathOf(repository)) ?? '{}') }
  } catch {
    return { format: 1 }
  }
}

export function updateRecord(repository: Repository, update: (record: InstallRecord) => Partial<InstallRecord>): void {
  const record = readRecord(repository)
  writeAtomically(pathOf(repository), `${JSON.stringify({ ...record, ...update(record) }, null, 2)}\n`)
}

/** Notes the folder before each change, so that `uninstall` finds it even if `core.hooksPath` changes meanwhile. */
export function recordingFolder(repository: Repository, folder: string, changes: Change[]): Change[] {
  const isNew = !existsSync(folder)
  const add = (list: string[] = [], isWanted = true) => [
    ...new Set([...list, ...(isWanted ? [relative(repository.root, folder)] : [])]),
  ]
  const note = () =>
    updateRecord(repository, (old) => ({ hookDirs: add(old.hookDirs), createdDirs: add(old.createdDirs, isNew) }))
  return changes.map((change) => ({ ...change, apply: () => [note(), change.apply()] }))
}

/** Every folder that may hold hooks of this repository's install. */
export function installedFolders({ repository, sharedBy, huskyDir, gitHooksDir }: HookSetup): string[] {
  const current = sharedBy ? [] : [huskyDir ?? gitHooksDir]
  const own = sharedBy === 'link' ? [] : [join(repository.commonDir, 'hooks')]
  const { hookDirs = [] } = readRecord(repository)
  return ownFolders(repository, [...current, ...own, ...hookDirs])
}

/** Returns the step that removes the folders that `install` made, if they are empty by then. */
export function folderRemoval(repository: Repository): () => void {
  const folders = ownFolders(repository, readRecord(repository).createdDirs ?? [])
  return () => {
    for (const folder of folders) if (existsSync(folder) && namesIn(folder).length === 0) rmdirSync(folder)
  }
}

/** A copy of a repository has the original's record and settings, whose paths may lead back to the original. */
function ownFolders({ root, commonDir }: Repository, paths: string[]): string[] {
  const isOthers = (folder: string) => {
    const parent = dirname(folder)
    const owner = isFile(join(parent, 'HEAD')) ? repositoryAt(parent, parent) : findRepository(folder)
    return (
      owner !== undefined && existsSync(stateDir(owner)) && realpathSync(owner.commonDir) !== realpathSync(commonDir)
    )
  }
  const folders = new Map(paths.map((path) => [realPath(resolve(root, path)), resolve(root, path)]))
  return [...folders.values()].filter((folder) => !isOthers(folder))
}
