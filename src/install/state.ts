import { join } from 'node:path'
import { type Repository, stateDir } from '../git/repository.ts'
import { readIfPresent } from '../system/files.ts'
import { VERSION } from '../system/package.ts'
import { dependencyOnUs, readManifest } from './manifest.ts'

// Questions about what `install` left in the Git directory. The hooks ask them too, so this file imports little.

/** The copy of the package, for worktrees and projects that have none in `node_modules`. */
export const copyFolder = (repository: Repository) => join(stateDir(repository), 'package')

/** Holds `yes` if package.json listed cc-hooks when the copy was made. */
export const dependencyNote = (repository: Repository) => join(stateDir(repository), 'was-dependency')

/** The folder of the package that the hooks serve, from the top of the worktree. */
export function servedProject(repository: Repository): string {
  return readIfPresent(join(stateDir(repository), 'project')) ?? '.'
}

/** The copy's version, if it is of an earlier release than the one that is running. */
export function staleCopyVersion(repository: Repository): string | undefined {
  const { version } = readManifest(copyFolder(repository))
  if (typeof version !== 'string' || version === VERSION) return undefined
  const [theirs, ours] = [version, VERSION].map((text) => text.replace(/\d+/g, (digits) => digits.padStart(9, '0')))
  // The tilde sorts a release after its own prereleases.
  return `${theirs}~` < `${ours}~` ? version : undefined
}

/** Whether the project has dropped cc-hooks, and only the copy keeps the hooks running. */
export function isDropped(repository: Repository): boolean {
  return (
    readIfPresent(dependencyNote(repository)) === 'yes' && !dependencyOnUs(repository.root, servedProject(repository))
  )
}
