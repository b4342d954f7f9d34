import { join } from 'node:path'
import { HOOK_NAMES } from '../../git/hook-names.ts'
import { askGit, splitNul } from '../../git/run.ts'
import { isGitAtLeast } from '../../git/version.ts'
import { readIfPresent } from '../../system/files.ts'
import { callsHook, LAUNCHER } from '../call.ts'
import { runFromState, setting } from '../editor-setting.ts'
import { shown } from '../file-change.ts'
import { type Finding, REINSTALL } from '../finding.ts'
import { removalChanges } from '../hook-files.ts'
import { inspectHook, othersInScript } from '../inspect-hook.ts'
import { blockFormat } from '../shim.ts'
import type { Site } from '../site.ts'
import type { HookManager } from './manager.ts'

export const hasConfigHooks = () => isGitAtLeast(2, 54)

const ourName = (hook: string) => `cc-hooks-install-${hook}`

/** Hooks that are set in Git's config, which run wherever the hooks folder is. */
export const GIT_CONFIG: HookManager = {
  isInUse: (site, wishes) =>
    hasConfigHooks() && (site.isSharedPath || (!wishes.husky && HOOK_NAMES.some((hook) => usersCall(site, hook)))),
  install(site) {
    const isOwn = site.usesOwnFolder && !site.isSharedPath
    const lacking = HOOK_NAMES.filter((hook) => !usersCall(site, hook) && (isOwn || !scriptCalls(site, hook)))
    const settings = lacking.map((hook) => {
      const section = `hook "${ourName(hook)}"`
      return setting(section, 'command', `${runFromState(LAUNCHER)} hook ${hook}`) + setting(section, 'event', hook)
    })
    const scripts = isOwn ? HOOK_NAMES.flatMap((hook) => removalChanges(join(site.gitHooksDir, hook))) : []
    return { changes: scripts, gitSettings: settings.join('') }
  },
  // Its settings go with our other ones.
  uninstall: () => ({ changes: [] }),
  inspect: (site) =>
    HOOK_NAMES.flatMap((hook): Finding[] => {
      const call = hooksOn(site, hook).find(({ command }) => callsHook(command, hook))
      const path = join(site.gitHooksDir, hook)
      if (call && scriptCalls(site, hook)) {
        return [
          ['warning', `${hook} runs cc-hooks twice: as hook.${call.name} in Git's config, and from ${shown(path)}.`],
        ]
      }
      if (call) return [['ok', `hook.${call.name} in Git's config calls cc-hooks`]]
      return scriptCalls(site, hook)
        ? inspectHook(site, hook)
        : [['problem', `no ${hook} hook calls cc-hooks. ${REINSTALL}`]]
    }),
  otherCommands: (site, hook) =>
    [...hooksOn(site, hook).map(({ command }) => command), othersInScript(join(site.gitHooksDir, hook))].join('\n'),
}

function usersCall(site: Site, hook: string): boolean {
  return hooksOn(site, hook).some(({ name, command }) => name !== ourName(hook) && callsHook(command, hook))
}

function scriptCalls({ huskyDir, gitHooksDir, isSharedPath }: Site, hook: string): boolean {
  const script = readIfPresent(join((!isSharedPath && huskyDir) || gitHooksDir, hook)) ?? ''
  return blockFormat(script) !== undefined || callsHook(script, hook)
}

/** The enabled hooks that Git's config sets for an event. */
function hooksOn({ repository }: Site, event: string): { name: string; command: string }[] {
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
