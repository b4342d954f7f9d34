import { join } from 'node:path'
import { type ConfigLocation, findManagerConfig } from '../manager-config.ts'
import { rangeOf, readManifest } from '../manifest.ts'
import type { HookSetup } from '../setup.ts'
import { configuredManager } from './configured.ts'
import { bareManifest, inVariable, oneCommand } from './one-command.ts'

const FILES = [
  ...['', '.json', '.yaml', '.yml', '.js', '.cjs'].map((ending) => `.huskyrc${ending}`),
  'husky.config.js',
  'husky.config.cjs',
]
const LOCATIONS: ConfigLocation[] = [
  ['package.json', 'husky', 'hooks'],
  ...FILES.map((name): ConfigLocation => [name, 'hooks']),
]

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
