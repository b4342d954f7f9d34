import { join } from 'node:path'
import { valueAt } from '../../config/edit/path.ts'
import { callLine, withCall, withoutCall } from '../call-line.ts'
import type { ManagerConfig } from '../manager-config.ts'
import { dependsOn, readManifest } from '../manifest.ts'
import type { HookSetup } from '../setup.ts'
import type { ConfiguredManager } from './configured.ts'

/** The edits for a config that maps each hook to one line of shell. */
export function oneCommand(
  argsOf: (hook: string) => string,
  runsIn: 'top' | 'package',
): Pick<ConfiguredManager, 'adding' | 'removing'> {
  const commandOf = ({ data, base }: ManagerConfig, hook: string) => {
    const command = valueAt(data, [...base, hook])
    return typeof command === 'string' ? command : undefined
  }
  return {
    adding(setup, config, hook) {
      const call = callLine(hook, argsOf(hook), setup, runsIn === 'top' ? '.' : config.folder)
      return { path: [...config.base, hook], value: withCall(commandOf(config, hook), call) }
    },
    removing(config, hook) {
      const command = commandOf(config, hook)
      const value = command && withoutCall(command)
      return value === command ? [] : [{ path: [...config.base, hook], value }]
    },
  }
}

export function packageDependsOn({ repository }: HookSetup, { folder }: ManagerConfig, name: string): boolean {
  return dependsOn(readManifest(join(repository.root, folder)), name)
}
