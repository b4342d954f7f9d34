import { join } from 'node:path'
import { isFile, readIfPresent } from '../../system/files.ts'
import { findManagerConfig } from '../manager-config.ts'
import type { HookSetup } from '../setup.ts'
import { configuredManager } from './configured.ts'
import { bareManifest, inVariable, oneCommand, packageDependsOn } from './one-command.ts'

const MARK = /^#yorkie /m

/** The fork of husky that Vue CLI brings along, so a project seldom names it. */
export const YORKIE = configuredManager({
  name: 'yorkie',
  mark: MARK,
  find(setup) {
    const script = readIfPresent(join(setup.gitHooksDir, 'commit-msg')) ?? ''
    const folder = MARK.test(script) ? [setup.project, '.'].find((place) => isInstalledIn(setup, place)) : undefined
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
