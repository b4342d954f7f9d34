import { HOOK_NAMES } from '../../git/hook-names.ts'
import type { Change } from '../../system/changes.ts'
import { callsHook } from '../call.ts'
import { shown } from '../file-change.ts'
import { type Finding, REINSTALL } from '../finding.ts'
import { gitHookChanges, removalChanges } from '../hook-files.ts'
import { noting } from '../hook-folders.ts'
import { inspectHook, othersInScript } from '../inspect-hook.ts'
import { editingChanges, linesToAdd, restoringChanges } from '../manager-config.ts'
import { dependsOn, type Site } from '../site.ts'
import type { HookManager, Plan } from './manager.ts'
import { type Configured, commandsOf, lacking, type Setup, scriptOf } from './setup.ts'

/**
 * Joins the manager's config. Where its script does not lead there yet, a hook of our own serves until the manager next
 * writes one. Running the manager instead could delete hooks that are not in its config.
 */
export function configuredManager(manager: Configured): HookManager {
  const withConfig =
    <Result, Rest extends unknown[]>(none: Result, work: (setup: Setup, ...rest: Rest) => Result) =>
    (site: Site, ...rest: Rest) => {
      const config = manager.find(site)
      return config ? work({ manager, site, config }, ...rest) : none
    }
  return {
    mark: manager.mark,
    isInUse: withConfig(false, ({ site, config }) => manager.isPresent?.(site, config) ?? true),
    install: withConfig<Plan, []>({ changes: [] }, install),
    uninstall: withConfig<Plan, []>({ changes: [] }, uninstall),
    inspect: withConfig<Finding[], []>([], (setup) => HOOK_NAMES.flatMap((hook) => inspect(setup, hook))),
    otherCommands: withConfig('', (setup, hook: string) => {
      const { path, isManagers } = scriptOf(setup, hook)
      return `${commandsOf(setup, hook)}\n${isManagers && !manager.copiesCommands ? '' : othersInScript(path)}`
    }),
  }
}

function install(setup: Setup): Plan {
  const { manager, site, config } = setup
  const edits = HOOK_NAMES.flatMap((hook) => lacking(setup, hook) ?? manager.upgrading?.(site, config, hook) ?? [])
  const editing = editingChanges(site.repository, config, edits)
  const isUnset = manager.setUp && HOOK_NAMES.some((hook) => scriptOf(setup, hook).isMissing)
  const scripts = HOOK_NAMES.flatMap((hook): Change[] => {
    const { path, ownPath, isMissing, leadsToCall } = scriptOf(setup, hook)
    // With our own hook beside the call, everything would be asked twice.
    if (leadsToCall) return editing ? [...new Set([path, ownPath])].flatMap(removalChanges) : []
    return isMissing && manager.setUp ? [] : gitHookChanges(ownPath, site.project, hook)
  })
  const lines = edits
    .filter(({ value }) => value)
    .map((edit) => linesToAdd(config, edit).replace(/^/gm, '  '))
    .join('\n')
  const isCode = config.data === undefined && !config.fault
  const after = isCode ? ' Where a hook has a command already, join the two with &&.' : ''
  return {
    changes: [...(editing ?? []), ...noting(site.repository, site.gitHooksDir, scripts)],
    steps: [
      ...(config.fault ? [config.fault] : []),
      ...(editing
        ? []
        : [
            `${manager.name} runs only what ${shown(config.file)} lists, and cc-hooks cannot edit that file. Add these lines to it.${after}\n${lines}`,
          ]),
      ...(isUnset ? [`${manager.name} has not written its hooks here. Run: ${manager.setUp}`] : []),
    ],
    notes: editing?.length ? notesOnEdit(setup) : [],
  }
}

function notesOnEdit(setup: Setup): string[] {
  const { manager, site, config } = setup
  const replacesScripts = !manager.setUp && !manager.displacedSuffix
  const endangered = HOOK_NAMES.map((hook) => scriptOf(setup, hook)).filter(({ isUsers }) => isUsers && replacesScripts)
  return [
    `Stage and commit ${shown(config.file)}, so that ${manager.name} keeps calling cc-hooks.`,
    ...(dependsOn(site.manifest, 'cc-hooks')
      ? []
      : ['Teammates then need cc-hooks too, and no package.json here lists it.']),
    ...endangered.map(
      ({ path }) => `${manager.name} will replace ${shown(path)}. To keep what that does, move it into the config.`,
    ),
  ]
}

function uninstall(setup: Setup): Plan {
  const { manager, site, config } = setup
  const edits = HOOK_NAMES.flatMap((hook) => manager.removing(config, hook) ?? [])
  const changes = restoringChanges(site.repository, config, edits)
  const isLeft = HOOK_NAMES.some((hook) => {
    const commands = commandsOf(setup, hook)
    return callsHook(commands, hook) && !(changes && manager.removing(config, hook))
  })
  return {
    changes: changes ?? [],
    steps: isLeft ? [`${shown(config.file)} still calls cc-hooks. Take that out of it.`] : [],
  }
}

function inspect(setup: Setup, hook: string): Finding[] {
  const { manager, site, config } = setup
  const { path, ownPath, isMissing, leadsToCall } = scriptOf(setup, hook)
  if (config.fault) return [['problem', config.fault]]
  if (lacking(setup, hook)) {
    return [
      [
        'problem',
        `${shown(config.file)} does not call cc-hooks for ${hook}, so ${manager.name} leaves it out. ${REINSTALL}`,
      ],
    ]
  }
  if (manager.upgrading?.(site, config, hook).length) {
    return [['problem', `the ${hook} line in ${shown(config.file)} fails on Windows. ${REINSTALL}`]]
  }
  if (isMissing && manager.setUp) return [['problem', `${shown(path)} is missing. Run: ${manager.setUp}`]]
  if (!leadsToCall) return inspectHook(site, hook, ownPath)
  return [path, ownPath].some((file) => removalChanges(file).length > 0)
    ? [['warning', `${hook} runs cc-hooks twice. ${REINSTALL}`]]
    : [['ok', `${manager.name} calls cc-hooks for ${hook}, from ${shown(config.file)}`]]
}
