import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { foldersUpTo } from '../config/find/places.ts'
import { isMap } from '../config/schema/validate.ts'
import { gitConfig } from '../git/queries.ts'
import { type Repository, requireRepository } from '../git/repository.ts'
import { askGit, git } from '../git/run.ts'
import { isFile, readSavedText } from '../system/files.ts'
import { slashPath } from '../system/paths.ts'

/** How hooks are set up in one repository. */
export interface HookSetup {
  repository: Repository
  /** The package's folder from the top of the worktree, with forward slashes. */
  project: string
  manifest: Record<string, unknown>
  /** `core.hooksPath`, as it is written. */
  hooksPath?: string
  /** Whether `core.hooksPath` comes from outside this repository's own config. */
  isSharedPath: boolean
  /** The folder in which Git looks for hooks. */
  gitHooksDir: string
  /** Whether that is the one in the Git directory. */
  usesOwnFolder: boolean
  /** The folder of husky's scripts, if husky is in use. */
  huskyDir?: string
}

export function readHookSetup(cwd: string): HookSetup {
  const repository = requireRepository(realpathSync(cwd))
  const { root, commonDir } = repository
  // Fails in Git's own words where Git will not work here, as for a repository that another user owns.
  git(['rev-parse', '--git-dir'], { cwd: root })
  const packageDir = foldersUpTo(realpathSync(cwd), root).find((folder) => isFile(join(folder, 'package.json'))) ?? root
  const manifest = readManifest(packageDir)
  const hooksPath = gitConfig('core.hooksPath', root, 'path')
  const isOwn = ['--local', '--worktree'].some(
    (scope) => askGit(['config', scope, '--includes', 'core.hooksPath'], { cwd: root }) !== undefined,
  )
  const gitHooksDir = hooksPath === undefined ? join(commonDir, 'hooks') : resolve(root, hooksPath)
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
    isSharedPath: hooksPath !== undefined && !isOwn,
    gitHooksDir,
    usesOwnFolder: gitHooksDir === join(commonDir, 'hooks'),
    huskyDir: byPath ?? (isAwaited ? join(packageDir, '.husky') : undefined),
  }
}

export function scriptsOf({ manifest }: HookSetup): Record<string, string> {
  const entries = Object.entries(isMap(manifest.scripts) ? manifest.scripts : {})
  return Object.fromEntries(entries.map(([name, script]) => [name, String(script)]))
}

/** Shell, and after it the package scripts that it names. */
export function withCalledScripts(setup: HookSetup, commands: string): string {
  const words = new Set(commands.split(/[\s"';&|()]+/))
  const called = Object.entries(scriptsOf(setup)).flatMap(([name, script]) => (words.has(name) ? script : []))
  return [commands, ...called].join('\n')
}

export function dependsOn(manifest: HookSetup['manifest'], name: string): boolean {
  return [manifest.dependencies, manifest.devDependencies].some((group) => isMap(group) && name in group)
}

export function readManifest(folder: string): HookSetup['manifest'] {
  try {
    return { ...JSON.parse(readSavedText(join(folder, 'package.json'))) }
  } catch {
    return {}
  }
}

export function runsInstall(setup: HookSetup): boolean {
  return /cc-hooks install/.test(scriptsOf(setup).prepare ?? '')
}
