import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Repository } from '../git/repository.ts'
import type { Change } from '../system/changes.ts'
import { isFile, readIfPresent, rename } from '../system/files.ts'
import { log } from '../system/log.ts'
import { PACKAGE_ROOT, VERSION } from '../system/package.ts'
import { EXIT, reasonOf, UserError } from '../text/errors.ts'
import { launcherChanges } from './call-line.ts'
import { displayPath, fileChange } from './file-change.ts'
import { findingIf, runInstall, type SetupFinding } from './findings.ts'
import { launcherAliasChanges } from './git-settings.ts'
import { dependencyOnUs } from './manifest.ts'
import { copyFolder, dependencyNote, servedProject, staleCopyVersion } from './state.ts'

/** Keeps a copy of the package for worktrees and projects that have none in `node_modules`. */
export function packageCopyChanges(repository: Repository): Change[] {
  const target = copyFolder(repository)
  const inFolder = (folder: string) => readdirSync(join(PACKAGE_ROOT, folder)).map((name) => join(folder, name))
  const files = ['package.json', 'LICENSE', ...['bin', 'sh', 'dist', 'dist/lib'].flatMap(inFolder)]
    .filter((file) => isFile(join(PACKAGE_ROOT, file)))
    .map((file) => ({ file, bytes: readFileSync(join(PACKAGE_ROOT, file)) }))
  if (files.every(({ file, bytes }) => isFile(join(target, file)) && bytes.equals(readFileSync(join(target, file))))) {
    return []
  }

  function apply() {
    const [fresh, old] = [`${target}.${process.pid}.new`, `${target}.${process.pid}.old`]
    const clear = () => {
      for (const folder of [fresh, old]) rmSync(folder, { recursive: true, force: true })
    }
    try {
      clear()
      for (const { file, bytes } of files) {
        mkdirSync(dirname(join(fresh, file)), { recursive: true })
        writeFileSync(join(fresh, file), bytes, { mode: file.startsWith('bin') ? 0o755 : 0o644 })
      }
      if (existsSync(target)) rename(target, old)
      rename(fresh, target)
    } catch (error) {
      throw new UserError(
        `cannot copy cc-hooks to ${target} (${reasonOf(error)}). Check the space and permissions there.`,
        EXIT.failed,
      )
    } finally {
      clear()
    }
  }
  return [{ description: `copy cc-hooks ${VERSION} to ${displayPath(target)}`, apply }]
}

export function dependencyNoteChanges(repository: Repository, project: string): Change[] {
  const path = dependencyNote(repository)
  const isListed = dependencyOnUs(repository.root, project) !== undefined
  if (!isListed && readIfPresent(path) === undefined) return []
  return fileChange(
    path,
    isListed ? 'yes' : 'no',
    `note that package.json ${isListed ? 'lists' : 'does not list'} cc-hooks`,
  )
}

/** Brings the copy, and the alias that runs it, up to this release. `npm install` alone upgrades only `node_modules`. */
export function refreshCopy(repository: Repository): void {
  const project = servedProject(repository)
  try {
    const changes = [
      ...packageCopyChanges(repository),
      ...dependencyNoteChanges(repository, project),
      ...launcherChanges(repository, project),
      ...launcherAliasChanges(repository),
    ]
    for (const change of changes) change.apply()
  } catch (error) {
    // The commit does not depend on it, and `doctor` names a stale copy.
    log('hooks', 'warn', `the copy was not refreshed: ${reasonOf(error)}`)
  }
}

export function inspectCopy(repository: Repository): SetupFinding[] {
  const version = staleCopyVersion(repository)
  const where = displayPath(copyFolder(repository))
  return findingIf(
    version,
    'warning',
    `the copy in ${where}, which runs where node_modules has no cc-hooks, is ${version} and not ${VERSION}. ${runInstall()}`,
  )
}
