import { join } from 'node:path'
import { isFile, readIfPresent } from '../../system/files.ts'
import { type ConfigLocation, findManagerConfig, type ManagerConfig, readManagerConfig } from '../manager-config.ts'
import { rangeOf, readManifest } from '../manifest.ts'
import type { HookSetup } from '../setup.ts'
import { configuredManager } from './configured.ts'
import { oneCommand, packageDependsOn } from './one-command.ts'

const FILES = [
  ...['', '.json', '.yaml', '.yml', '.js', '.cjs'].map((ending) => `.huskyrc${ending}`),
  'husky.config.js',
  'husky.config.cjs',
]
const LOCATIONS: ConfigLocation[] = [
  ['package.json', 'husky', 'hooks'],
  ...FILES.map((name): ConfigLocation => [name, 'hooks']),
]

/** For a variable that holds all of Git's arguments. Only commit-msg has just one, which can then be quoted. */
const inVariable = (name: string) => (hook: string) => (hook === 'commit-msg' ? `"$${name}"` : `$${name}`)

/** husky 1 to 4, which write every hook to Git's own folder and look the command up each time. */
export const HUSKY_4 = configuredManager({
  name: 'husky',
  mark: /^# husky$/m,
  find(setup) {
    const folder = packageOf(setup)
    return findManagerConfig(setup, LOCATIONS) ?? (folder ? bareManifest(setup, folder, ['husky', 'hooks']) : undefined)
  },
  isPresent: (setup) => setup.usesOwnFolder && packageOf(setup) !== undefined,
  offSwitches: { HUSKY_SKIP_HOOKS: /^(?:1|true)$/ },
  setUp: 'npm rebuild husky',
  ...oneCommand(inVariable('HUSKY_GIT_PARAMS'), 'package'),
})

function packageOf({ repository, project }: HookSetup): string | undefined {
  return [project, '.'].find((folder) => {
    const path = join(repository.root, folder)
    const range = rangeOf(readManifest(path), 'husky')
    const version = readManifest(join(path, 'node_modules', 'husky')).version ?? range
    return range !== undefined && /^[~^=v]*[1-4](?!\d)/.test(String(version))
  })
}

const YORKIE_MARK = /^#yorkie /m

/** The fork of husky that Vue CLI brings along, so a project seldom names it. */
export const YORKIE = configuredManager({
  name: 'yorkie',
  mark: YORKIE_MARK,
  find(setup) {
    const script = readIfPresent(join(setup.gitHooksDir, 'commit-msg')) ?? ''
    const folder = YORKIE_MARK.test(script)
      ? [setup.project, '.'].find((place) => isInstalledIn(setup, place))
      : undefined
    return (
      findManagerConfig(setup, [['package.json', 'gitHooks']]) ??
      (folder ? bareManifest(setup, folder, ['gitHooks']) : undefined)
    )
  },
  isPresent: (setup, config) =>
    setup.usesOwnFolder && (isInstalledIn(setup, config.folder) || packageDependsOn(setup, config, 'yorkie')),
  setUp: 'npm rebuild yorkie',
  ...oneCommand(inVariable('GIT_PARAMS'), 'package'),
})

function isInstalledIn({ repository }: HookSetup, folder: string): boolean {
  return isFile(join(repository.root, folder, 'node_modules', 'yorkie', 'package.json'))
}

/** A package.json that has no hooks yet, under a manager whose scripts are there all the same. */
function bareManifest({ repository }: HookSetup, folder: string, base: string[]): ManagerConfig {
  return readManagerConfig(join(repository.root, folder, 'package.json'), folder, base)
}
