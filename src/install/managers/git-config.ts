import { join } from 'node:path'
import { configHooksOn } from '../../git/config.ts'
import { HOOK_NAMES } from '../../git/repository.ts'
import { isGitAtLeast } from '../../git/version.ts'
import { callsHook, LAUNCHER } from '../call-line.ts'
import { displayPath } from '../file-change.ts'
import { runInstall, type SetupFinding } from '../findings.ts'
import { gitConfigEntry, runFromState } from '../git-settings.ts'
import { inspectHook, othersInScript, removalChanges, scriptCalls, scriptPath } from '../hook-files.ts'
import type { HookSetup } from '../setup.ts'
import type { HookManager } from './manager.ts'

export const hasConfigHooks = () => isGitAtLeast(2, 54)

const ourName = (hook: string) => `cc-hooks-install-${hook}`

/** Hooks that are set in Git's config, which run wherever the hooks folder is. */
export const GIT_CONFIG: HookManager = {
  isInUse: (setup, options) =>
    hasConfigHooks() &&
    (setup.sharedBy !== undefined || (!options.husky && HOOK_NAMES.some((hook) => usersCall(setup, hook)))),
  install(setup) {
    const isOwn = setup.usesOwnFolder && !setup.sharedBy
    const lacking = HOOK_NAMES.filter((hook) => !usersCall(setup, hook) && (isOwn || !scriptHasCall(setup, hook)))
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
  teamFiles: () => [],
  inspect: (setup) =>
    HOOK_NAMES.flatMap((hook): SetupFinding[] => {
      const call = configHooksOn(hook, setup.repository.root).find(({ command }) => callsHook(command, hook))
      const path = join(setup.gitHooksDir, hook)
      if (call && scriptHasCall(setup, hook)) {
        return [
          [
            'warning',
            `${hook} runs cc-hooks twice: as hook.${call.name} in Git's config, and from ${displayPath(path)}.`,
          ],
        ]
      }
      if (call) return [['ok', `hook.${call.name} in Git's config calls cc-hooks`]]
      return scriptHasCall(setup, hook)
        ? inspectHook(setup, hook)
        : [['problem', `no ${hook} hook calls cc-hooks. ${runInstall()}`]]
    }),
  otherCommands: (setup, hook) =>
    [
      ...configHooksOn(hook, setup.repository.root).map(({ command }) => command),
      othersInScript(join(setup.gitHooksDir, hook)),
    ].join('\n'),
}

function usersCall(setup: HookSetup, hook: string): boolean {
  return configHooksOn(hook, setup.repository.root).some(
    ({ name, command }) => name !== ourName(hook) && callsHook(command, hook),
  )
}

function scriptHasCall(setup: HookSetup, hook: string): boolean {
  return scriptCalls(scriptPath(setup, hook), hook)
}
