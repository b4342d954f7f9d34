import { join } from 'node:path'
import { type Edit, valueAt } from '../../config/edit/path.ts'
import { HOOK_NAMES } from '../../git/repository.ts'
import type { Change } from '../../system/changes.ts'
import { readIfPresent } from '../../system/files.ts'
import { callsHook } from '../call-line.ts'
import { displayPath } from '../file-change.ts'
import { REINSTALL, type SetupFinding } from '../findings.ts'
import { isOursAlone, withoutBlock } from '../hook-block.ts'
import { gitHookChanges, inspectHook, othersInScript, removalChanges } from '../hook-files.ts'
import { editingChanges, linesToAdd, type ManagerConfig, restoringChanges } from '../manager-config.ts'
import { recordingFolder } from '../record.ts'
import { dependsOn, type HookSetup } from '../setup.ts'
import type { HookManager, InstallPlan } from './manager.ts'

/**
 * Joins the manager's config. Where its script does not lead there yet, a hook of our own serves until the manager next
 * writes one. Running the manager instead could delete hooks that are not in its config.
 */
export function configuredManager(manager: ConfiguredManager): HookManager {
  const withConfig =
    <Result, Rest extends unknown[]>(none: Result, work: (use: ManagerInUse, ...rest: Rest) => Result) =>
    (setup: HookSetup, ...rest: Rest) => {
      const config = manager.find(setup)
      return config ? work({ manager, setup, config }, ...rest) : none
    }
  return {
    mark: manager.mark,
    isInUse: withConfig(false, ({ setup, config }) => manager.isPresent?.(setup, config) ?? true),
    install: withConfig<InstallPlan, []>({ changes: [] }, install),
    uninstall: withConfig<InstallPlan, []>({ changes: [] }, uninstall),
    inspect: withConfig<SetupFinding[], []>([], (use) => HOOK_NAMES.flatMap((hook) => inspect(use, hook))),
    otherCommands: withConfig('', (use, hook: string) => {
      const { path, isManagers } = scriptOf(use, hook)
      return `${commandsOf(use, hook)}\n${isManagers && !manager.copiesCommands ? '' : othersInScript(path)}`
    }),
  }
}

function install(use: ManagerInUse): InstallPlan {
  const { manager, setup, config } = use
  const edits = HOOK_NAMES.flatMap((hook) => lacking(use, hook) ?? manager.upgrading?.(setup, config, hook) ?? [])
  const editing = editingChanges(setup.repository, config, edits)
  const isUnset = manager.setUp && HOOK_NAMES.some((hook) => scriptOf(use, hook).isMissing)
  const scripts = HOOK_NAMES.flatMap((hook): Change[] => {
    const { path, ownPath, isMissing, leadsToCall } = scriptOf(use, hook)
    // With our own hook beside the call, everything would be asked twice.
    if (leadsToCall) return editing ? [...new Set([path, ownPath])].flatMap(removalChanges) : []
    return isMissing && manager.setUp ? [] : gitHookChanges(ownPath, setup.project, hook)
  })
  const lines = edits
    .filter(({ value }) => value)
    .map((edit) => linesToAdd(config, edit).replace(/^/gm, '  '))
    .join('\n')
  const isCode = config.data === undefined && !config.fault
  const after = isCode ? ' Where a hook has a command already, join the two with &&.' : ''
  return {
    changes: [...(editing ?? []), ...recordingFolder(setup.repository, setup.gitHooksDir, scripts)],
    steps: [
      ...(config.fault ? [config.fault] : []),
      ...(editing
        ? []
        : [
            `${manager.name} runs only what ${displayPath(config.file)} lists, and cc-hooks cannot edit that file. Add these lines to it.${after}\n${lines}`,
          ]),
      ...(isUnset ? [`${manager.name} has not written its hooks here. Run: ${manager.setUp}`] : []),
    ],
    notes: editing?.length ? notesOnEdit(use) : [],
  }
}

function notesOnEdit(use: ManagerInUse): string[] {
  const { manager, setup, config } = use
  const replacesScripts = !manager.setUp && !manager.displacedSuffix
  const endangered = HOOK_NAMES.map((hook) => scriptOf(use, hook)).filter(({ isUsers }) => isUsers && replacesScripts)
  return [
    `Stage and commit ${displayPath(config.file)}, so that ${manager.name} keeps calling cc-hooks.`,
    ...(dependsOn(setup.manifest, 'cc-hooks')
      ? []
      : ['Teammates then need cc-hooks too, and no package.json here lists it.']),
    ...endangered.map(
      ({ path }) =>
        `${manager.name} will replace ${displayPath(path)}. To keep what that does, move it into the config.`,
    ),
  ]
}

function uninstall(use: ManagerInUse): InstallPlan {
  const { manager, setup, config } = use
  const edits = HOOK_NAMES.flatMap((hook) => manager.removing(config, hook) ?? [])
  const changes = restoringChanges(setup.repository, config, edits)
  const isLeft = HOOK_NAMES.some((hook) => {
    const commands = commandsOf(use, hook)
    return callsHook(commands, hook) && !(changes && manager.removing(config, hook))
  })
  return {
    changes: changes ?? [],
    steps: isLeft ? [`${displayPath(config.file)} still calls cc-hooks. Take that out of it.`] : [],
  }
}

function inspect(use: ManagerInUse, hook: string): SetupFinding[] {
  const { manager, setup, config } = use
  const { path, ownPath, isMissing, leadsToCall } = scriptOf(use, hook)
  if (config.fault) return [['problem', config.fault]]
  if (lacking(use, hook)) {
    return [
      [
        'problem',
        `${displayPath(config.file)} does not call cc-hooks for ${hook}, so ${manager.name} leaves it out. ${REINSTALL}`,
      ],
    ]
  }
  if (manager.upgrading?.(setup, config, hook).length) {
    return [['problem', `the ${hook} line in ${displayPath(config.file)} fails on Windows. ${REINSTALL}`]]
  }
  if (isMissing && manager.setUp) return [['problem', `${displayPath(path)} is missing. Run: ${manager.setUp}`]]
  if (!leadsToCall) return inspectHook(setup, hook, ownPath)
  return [path, ownPath].some((file) => removalChanges(file).length > 0)
    ? [['warning', `${hook} runs cc-hooks twice. ${REINSTALL}`]]
    : [['ok', `${manager.name} calls cc-hooks for ${hook}, from ${displayPath(config.file)}`]]
}

/** A manager that writes the hook scripts itself, from a config, and so would write over ours. */
export interface ConfiguredManager {
  name: string
  mark: RegExp
  find(setup: HookSetup): ManagerConfig | undefined
  /** For one that leaves its config behind when it is removed. */
  isPresent?(setup: HookSetup, config: ManagerConfig): boolean
  /** The edit that adds our call. Nothing for a hook that the config should not run. */
  adding(setup: HookSetup, config: ManagerConfig, hook: string): Edit | undefined
  /** The edits that replace a line of ours that no longer serves. */
  upgrading?(setup: HookSetup, config: ManagerConfig, hook: string): Edit[]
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
interface ManagerInUse {
  manager: ConfiguredManager
  setup: HookSetup
  config: ManagerConfig
}

function commandsOf({ manager, config }: ManagerInUse, hook: string): string {
  if (config.data === undefined) return config.text.replace(/^\s*\/\/.*/gm, '')
  const textsIn = (value: unknown): unknown[] =>
    value && typeof value === 'object' ? Object.values(value).flatMap(textsIn) : [value]
  return textsIn(manager.section ? manager.section(config, hook) : valueAt(config.data, [...config.base, hook])).join(
    '\n',
  )
}

/** The edit that the config still lacks. */
function lacking(use: ManagerInUse, hook: string): Edit | undefined {
  return callsHook(commandsOf(use, hook), hook) ? undefined : use.manager.adding(use.setup, use.config, hook)
}

function scriptOf(use: ManagerInUse, hook: string) {
  const { manager, setup, config } = use
  const path = join(setup.gitHooksDir, hook)
  const script = readIfPresent(path)
  const rest = withoutBlock(script ?? '')
  const isManagers = manager.mark.test(rest)
  const isForConfig = callsHook(commandsOf(use, hook), hook) || manager.adding(setup, config, hook) !== undefined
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
