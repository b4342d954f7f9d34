import { join } from 'node:path'
import { readIfPresent } from '../../system/files.ts'
import { callsHook } from '../call.ts'
import { type Edit, valueAt } from '../edit/edit.ts'
import type { ManagerConfig } from '../manager-config.ts'
import { isOursAlone, withoutBlock } from '../shim.ts'
import type { Site } from '../site.ts'

/** A manager that writes the hook scripts itself, from a config, and so would write over ours. */
export interface Configured {
  name: string
  mark: RegExp
  find(site: Site): ManagerConfig | undefined
  /** For one that leaves its config behind when it is removed. */
  isPresent?(site: Site, config: ManagerConfig): boolean
  /** The edit that adds our call. Nothing for a hook that the config should not run. */
  adding(site: Site, config: ManagerConfig, hook: string): Edit | undefined
  /** The edits that replace a line of ours that no longer serves. */
  upgrading?(site: Site, config: ManagerConfig, hook: string): Edit[]
  /** The edit that takes out what `adding` put in. */
  removing(config: ManagerConfig, hook: string): Edit | undefined
  /** All that the config says about a hook, if it is not under the hook's name. */
  section?(config: ManagerConfig, hook: string): unknown
  /** Whether a hook's script holds a copy of the command, where others read the config each time. */
  copiesCommands?: boolean
  /** For one that never replaces a script: how to have it write its own, which ours must not be in the way of. */
  setUp?: string
  /** Where it runs a hook that it has displaced. */
  displacedSuffix?: string
}

/** A manager, as one repository has set it up. */
export interface Setup {
  manager: Configured
  site: Site
  config: ManagerConfig
}

export function commandsOf({ manager, config }: Setup, hook: string): string {
  if (config.data === undefined) return config.text.replace(/^\s*\/\/.*/gm, '')
  const textsIn = (value: unknown): unknown[] =>
    value && typeof value === 'object' ? Object.values(value).flatMap(textsIn) : [value]
  return textsIn(manager.section ? manager.section(config, hook) : valueAt(config.data, [...config.base, hook])).join(
    '\n',
  )
}

/** The edit that the config still lacks. */
export function lacking(setup: Setup, hook: string): Edit | undefined {
  return callsHook(commandsOf(setup, hook), hook) ? undefined : setup.manager.adding(setup.site, setup.config, hook)
}

export function scriptOf(setup: Setup, hook: string) {
  const { manager, site, config } = setup
  const path = join(site.gitHooksDir, hook)
  const script = readIfPresent(path)
  const rest = withoutBlock(script ?? '')
  const isManagers = manager.mark.test(rest)
  const isForConfig = callsHook(commandsOf(setup, hook), hook) || manager.adding(site, config, hook) !== undefined
  return {
    path,
    isMissing: script === undefined,
    isManagers,
    isUsers: script !== undefined && !isManagers && !isOursAlone(script),
    leadsToCall: manager.copiesCommands ? callsHook(rest, hook) : isManagers && isForConfig,
    /** Where our own hook goes if the script does not lead to the call. */
    ownPath: isManagers ? path + (manager.displacedSuffix ?? '') : path,
  }
}
