import { basename, dirname, isAbsolute, join } from 'node:path'
import { userConfigDir } from '../config/find/places.ts'
import { loadHookConfig, projectDir } from '../config/load.ts'
import type { Config } from '../config/settings.ts'
import { configHooksOn } from '../git/config.ts'
import { hookPath } from '../git/refs.ts'
import { type Repository, stateDir } from '../git/repository.ts'
import { isFile, readIfPresent } from '../system/files.ts'
import { isOutside } from '../system/paths.ts'
import { reasonOf } from '../text/errors.ts'
import { takeStamps } from './stamps.ts'

/** The config of one repository, as it was when loaded. */
export interface Project {
  repository: Repository
  /** Either this or `error` is set. */
  config?: Config
  error?: string
  /** Whether the repository has our hooks or a config of its own. */
  isInUse(): boolean
  /** Whether the config was read as the hook reads it, code and all. */
  isAsInstalled: boolean
  isStale(): boolean
}

const MANIFEST = /\bpackage\.(json|yaml)\b/

export async function openProject(repository: Repository, isUntrusted = false): Promise<Project> {
  const folders = [repository.root, projectDir(repository)].flatMap((folder) => [folder, join(folder, '.config')])
  const marker = installMarker(repository)
  const stamps = takeStamps([...folders, userConfigDir('cc-hooks'), marker, join(repository.commonDir, 'hooks')])
  const read: string[] = []
  function onRead(path: string): void {
    stamps.add(path)
    read.push(path)
  }
  function projectOf(outcome: Pick<Project, 'config' | 'error'>, sources: string[]): Project {
    let isInUse: boolean | undefined = sources.some((source) => isOwnedBy(repository, source)) || undefined
    return {
      ...outcome,
      repository,
      isInUse: () => (isInUse ??= hasOurHooks(repository)),
      isAsInstalled: !isUntrusted && isFile(marker),
      isStale: stamps.haveChanged,
    }
  }

  try {
    const config = await loadHookConfig(repository, { isCautious: true, isUntrusted, isFresh: true, onRead })
    const sources = config.sources.map(({ source }) => source)
    return projectOf({ config }, sources)
  } catch (thrown) {
    const error = reasonOf(thrown)
    // package.json is always read, so it counts as a config only if the error names it.
    const suspects = read.filter((path) => !MANIFEST.test(path) || MANIFEST.test(error))
    return projectOf({ error }, suspects)
  }
}

/** The file in which `install` records the path of Node, and so the sign that it was run. */
function installMarker(repository: Repository): string {
  return join(stateDir(repository), 'node')
}

/** Whether `install` has been run, or a hook that was set up by hand calls us. */
function hasOurHooks(repository: Repository): boolean {
  if (isFile(installMarker(repository))) return true
  const hook = hookPath('commit-msg', repository.root)
  // husky gives Git a folder of stubs, each of which runs the script of its name in the folder above.
  const scripts = (hook ? [hook, join(dirname(hook), '..', basename(hook))] : []).filter(isFile).map(readIfPresent)
  const commands = configHooksOn('commit-msg', repository.root).map(({ command }) => command)
  return [...scripts, ...commands].some((text) => text?.includes('cc-hooks'))
}

/** Whether a config's source is a file of the repository, and not a preset or the user's own file. */
function isOwnedBy({ root }: Repository, source: string): boolean {
  return isAbsolute(source) && !isOutside(root, source)
}
