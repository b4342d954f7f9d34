import { join } from 'node:path'
import { callLine, withCall, withoutCall } from '../call.ts'
import { valueAt } from '../edit/edit.ts'
import { type ManagerConfig, readConfig } from '../manager-config.ts'
import { dependsOn, readManifest, type Site } from '../site.ts'
import type { Configured } from './setup.ts'

/** The edits for a config that maps each hook to one line of shell. */
export function oneCommand(
  argsOf: (hook: string) => string,
  runsIn: 'top' | 'package',
): Pick<Configured, 'adding' | 'removing'> {
  const commandOf = ({ data, base }: ManagerConfig, hook: string) => {
    const command = valueAt(data, [...base, hook])
    return typeof command === 'string' ? command : undefined
  }
  return {
    adding(site, config, hook) {
      const call = callLine(hook, argsOf(hook), site, runsIn === 'top' ? '.' : config.folder)
      return { path: [...config.base, hook], value: withCall(commandOf(config, hook), call) }
    },
    removing(config, hook) {
      const command = commandOf(config, hook)
      const value = command && withoutCall(command)
      return value === command ? undefined : { path: [...config.base, hook], value }
    },
  }
}

/** For a variable that holds all of Git's arguments. Only commit-msg has just one, which can then be quoted. */
export const inVariable = (name: string) => (hook: string) => (hook === 'commit-msg' ? `"$${name}"` : `$${name}`)

export function packageDependsOn({ repository }: Site, { folder }: ManagerConfig, name: string): boolean {
  return dependsOn(readManifest(join(repository.root, folder)), name)
}

/** A package.json that has no hooks yet, under a manager whose scripts are there all the same. */
export function bareManifest({ repository }: Site, folder: string, base: string[]): ManagerConfig {
  return readConfig(join(repository.root, folder, 'package.json'), folder, base)
}
