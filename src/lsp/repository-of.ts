import { realpathSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import type { InitializeParams } from 'vscode-languageserver'
import { configuredWorktree } from '../git/config.ts'
import { findRepository, type Repository, repositoryAt } from '../git/repository.ts'
import { isFile, isFolder, readIfPresent } from '../system/files.ts'
import { BOX_LANGUAGE, folderOfBox, pathOf } from './commit-box.ts'

/** The repositories of the folders that the editor has open. */
export function workspaceRepositories({ workspaceFolders, rootUri, rootPath }: InitializeParams): Repository[] {
  const uris = [...(workspaceFolders ?? []).map(({ uri }) => uri), rootUri]
  return [...uris.map(pathOf), rootPath].flatMap((folder) => (folder && findRepository(folder)) || [])
}

/** The repository whose message a document holds. A box may belong to another kind of source control, and has none then. */
export function repositoryOfDocument(
  { uri, languageId }: { uri: string; languageId: string },
  known: readonly Repository[],
  warn: (text: string) => void,
): Repository | undefined {
  if (languageId !== BOX_LANGUAGE) return repositoryOfFile(pathOf(uri) ?? resolve('COMMIT_EDITMSG'), known, warn)
  const folder = folderOfBox(uri)
  return folder === undefined ? undefined : findRepository(folder)
}

/**
 * Git's message files lie in the Git directory, which may be far from the worktree. That of a linked worktree or a
 * submodule names its worktree. One made by `--separate-git-dir` does not, so it has to be among the `known` ones.
 */
function repositoryOfFile(file: string, known: readonly Repository[], warn: (text: string) => void): Repository {
  const folder = dirname(file)
  const hasHead = isFile(join(folder, 'HEAD'))
  const owner = hasHead && known.find(({ gitDir }) => isFolder(gitDir) && realpathSync(gitDir) === realpathSync(folder))
  if (owner) return owner
  const isGitDir = hasHead && basename(folder) !== '.git'
  const link = isGitDir && readIfPresent(join(folder, 'gitdir'))?.trim()
  const worktree = link ? dirname(link) : isGitDir && configuredWorktree(folder)
  if (isGitDir && !worktree)
    warn(`${folder} names no worktree, so its config may be missed. Open the worktree in the editor.`)
  // Search again from the worktree, so that tracked files laid out like a Git directory cannot fake an install.
  return findRepository(resolve(folder, worktree || '.')) ?? repositoryAt(folder, join(folder, '.git'))
}
