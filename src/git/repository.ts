import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { isFile, readIfPresent } from '../system/files.ts'
import { UserError } from '../text/errors.ts'

/** The hooks that cc-hooks installs. */
export const HOOK_NAMES = ['prepare-commit-msg', 'commit-msg']

export interface Repository {
  /** The top of the worktree. */
  root: string
  /** This worktree's own Git directory. */
  gitDir: string
  /** The Git directory that all worktrees share. */
  commonDir: string
}

/** Finds the worktree around a folder as Git does, without the cost of starting Git. */
export function findRepository(cwd: string): Repository | undefined {
  const found = climb(resolve(cwd))
  const { GIT_DIR, GIT_WORK_TREE } = process.env
  if (!GIT_DIR || resolve(GIT_DIR) === found?.gitDir || !isFile(join(resolve(GIT_DIR), 'HEAD'))) return found
  return repositoryAt(resolve(GIT_WORK_TREE ?? cwd), resolve(GIT_DIR))
}

export function requireRepository(cwd: string): Repository {
  const repository = findRepository(cwd)
  if (repository) return repository
  throw new UserError(`${cwd} is not in a Git repository. Change to one, or make one with: git init`)
}

export function repositoryAt(root: string, gitDir: string): Repository {
  const shared = readIfPresent(join(gitDir, 'commondir'))?.trim()
  return { root, gitDir, commonDir: shared ? resolve(gitDir, shared) : gitDir }
}

/** Where `install` keeps its files. */
export function stateDir({ commonDir }: Repository): string {
  return join(commonDir, 'cc-hooks')
}

function climb(folder: string): Repository | undefined {
  const dotGit = join(folder, '.git')
  if (existsSync(join(dotGit, 'HEAD'))) return repositoryAt(folder, dotGit)
  const link = /^gitdir: (.+)/.exec(readIfPresent(dotGit) ?? '')?.[1]
  if (link) return repositoryAt(folder, resolve(folder, link))
  return dirname(folder) === folder ? undefined : climb(dirname(folder))
}
