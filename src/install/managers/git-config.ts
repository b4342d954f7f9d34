import { join } from 'node:path'
import { HOOK_NAMES } from '../../git/repository.ts'
import { askGit, splitNul } from '../../git/run.ts'
import { isGitAtLeast } from '../../git/version.ts'
import { readIfPresent } from '../../system/files.ts'
import { callsHook, LAUNCHER } from '../call-line.ts'
import { displayPath } from '../file-change.ts'
import { REINSTALL, type SetupFinding } from '../findings.ts'
import { gitConfigEntry, runFromState } from '../git-settings.ts'
import { blockFormat } from '../hook-block.ts'
import { inspectHook, othersInScript, removalChanges } from '../hook-files.ts'
import type { HookSetup } from '../setup.ts'
import type { HookManager } from './manager.ts'

export const hasConfigHooks = () => isGitAtLeast(2, 54)

const ourName = (hook: string) => `cc-hooks-install-${hook}`

/** Hooks that are set in Git's config, which run wherever the hooks folder is. */
export const GIT_CONFIG: HookManager = {
  isInUse: (setup, options) =>
    hasConfigHooks() && (setup.isSharedPath || (!options.husky && HOOK_NAMES.some((hook) => usersCall(setup, hook)))),
  install(setup) {
    const isOwn = setup.usesOwnFolder && !setup.isSharedPath
    const lacking = HOOK_NAMES.filter((hook) => !usersCall(setup, hook) && (isOwn || !scriptCalls(setup, hook)))
    const settings = lacking.map((hook) => {
      const section = `hook "${ourName(hook)}"`
      return (
        gitConfigEntry(section, 'command', `${runFromState(LAUNCHER)} hook ${hook}`) +
        gitConfigEntry(section, 'event', hook)
      )
    })
    const scripts = isOwn ? HOOK_NAMES.flatMap((hook) => removalChanges(join(setup.gitHooksDir, hook))) : []
    return { changes: scripts, gitSettings: settings.join('') }
  },
  // Its settings go with our other ones.
  uninstall: () => ({ changes: [] }),
  inspect: (setup) =>
    HOOK_NAMES.flatMap((hook): SetupFinding[] => {
      const call = hooksOn(setup, hook).find(({ command }) => callsHook(command, hook))
      const path = join(setup.gitHooksDir, hook)
      if (call && scriptCalls(setup, hook)) {
        return [
          [
            'warning',
            `${hook} runs cc-hooks twice: as hook.${call.name} in Git's config, and from ${displayPath(path)}.`,
          ],
        ]
      }
      if (call) return [['ok', `hook.${call.name} in Git's config calls cc-hooks`]]
      return scriptCalls(setup, hook)
        ? inspectHook(setup, hook)
        : [['problem', `no ${hook} hook calls cc-hooks. ${REINSTALL}`]]
    }),
  otherCommands: (setup, hook) =>
    [...hooksOn(setup, hook).map(({ command }) => command), othersInScript(join(setup.gitHooksDir, hook))].join('\n'),
}

function usersCall(setup: HookSetup, hook: string): boolean {
  return hooksOn(setup, hook).some(({ name, command }) => name !== ourName(hook) && callsHook(command, hook))
}

function scriptCalls({ huskyDir, gitHooksDir, isSharedPath }: HookSetup, hook: string): boolean {
  const script = readIfPresent(join((!isSharedPath && huskyDir) || gitHooksDir, hook)) ?? ''
  return blockFormat(script) !== undefined || callsHook(script, hook)
}

/** The enabled hooks that Git's config sets for an event. */
function hooksOn({ repository }: HookSetup, event: string): { name: string; command: string }[] {
  const hooks = new Map<string, { name: string; command: string; isOnEvent: boolean; isEnabled: boolean }>()
  for (const entry of splitNul(askGit(['config', '-z', '--get-regexp', '^hook\\.'], { cwd: repository.root }))) {
    const [, name = '', key, value = 'true'] = /^hook\.([^\n]*)\.(\w+)(?:\n(.*))?$/s.exec(entry) ?? []
    const hook = hooks.get(name) ?? { name, command: '', isOnEvent: false, isEnabled: true }
    if (key === 'command') hook.command = value
    // An empty value clears the events before it.
    if (key === 'event' && (value === event || value === '')) hook.isOnEvent = value === event
    if (key === 'enabled') hook.isEnabled = !/^(?:false|no|off|0|)$/i.test(value)
    hooks.set(name, hook)
  }
  return [...hooks.values()].filter(({ isOnEvent, isEnabled }) => isOnEvent && isEnabled)
}
