import { join } from 'node:path'
import { editAsLines } from '../../config/edit/edit.ts'
import { type ConfigEdit, valueAt } from '../../config/edit/path.ts'
import { HOOK_NAMES } from '../../git/repository.ts'
import type { Change } from '../../system/changes.ts'
import { readIfPresent } from '../../system/files.ts'
import { slashPath } from '../../system/paths.ts'
import { callsHook } from '../call-line.ts'
import { displayPath } from '../file-change.ts'
import { runInstall, type SetupFinding } from '../findings.ts'
import { isOursAlone, withoutHookBlock } from '../hook-block.ts'
import { gitHookChanges, inspectHook, othersInScript, removalChanges } from '../hook-files.ts'
import { editingChanges, type ManagerConfig, restoringChanges } from '../manager-config.ts'
import { recordingFolder } from '../record.ts'
import { type HookSetup, isInWorktree } from '../setup.ts'
import type { HookManager, InstallPlan } from './manager.ts'

/** A manager that writes the hook scripts itself, from a config, and so would write over ours. */
export interface ConfiguredManager extends Pick<HookManager, 'offSwitches' | 'rewritesOnRun'> {
  name: string
  mark: RegExp
  /** The config to edit. */
  find(setup: HookSetup): ManagerConfig | undefined
  /** A config of this clone alone, which the manager merges into the team's. */
  findLocal?(setup: HookSetup): ManagerConfig | undefined
  /** For one that leaves its config behind when it is removed. */
  isPresent?(setup: HookSetup, config: ManagerConfig): boolean
  /** The edit that adds our call. Nothing for a hook that the config cannot run reliably. */
  adding(setup: HookSetup, config: ManagerConfig, hook: string): ConfigEdit | undefined
  /** Whether the manager may pass over a call that its config has. */
  maySkip?(config: ManagerConfig): boolean
  /** If a line of ours no longer serves: why, and the edits that replace it. */
  upgrading?(setup: HookSetup, config: ManagerConfig, hook: string): { reason: string; edits: ConfigEdit[] } | undefined
  /** The edits that take out what `adding` put in, which a merge of two branches may have doubled. */
  removing(config: ManagerConfig, hook: string): ConfigEdit[]
  /** The team's settings that get in the way of our call. */
  inspectSettings?(config: ManagerConfig): SetupFinding[]
  /** All that the config says about a hook, if it is not under the hook's name. */
  section?(config: ManagerConfig, hook: string): unknown
  /** Whether a hook's script holds a copy of the command, where others read the config each time. */
  copiesCommands?: boolean
  /** For one that never replaces a script: the command that writes its own, which ours must not be in the way of. */
  setUp?: string
  /** Where it runs a hook that it has displaced. */
  displacedSuffix?: string
}

/** A manager, as one repository has set it up. */
interface ManagerInUse {
  manager: ConfiguredManager
  setup: HookSetup
  config: ManagerConfig
  /** That config, and the local one. */
  configs: ManagerConfig[]
}

/**
 * Joins the manager's config. Where its script does not lead there yet, a hook of our own serves until the manager next
 * writes one. Running the manager instead could delete hooks that are not in its config.
 */
export function configuredManager(manager: ConfiguredManager): HookManager {
  const withConfig =
    <Result, Rest extends unknown[]>(none: Result, work: (use: ManagerInUse, ...rest: Rest) => Result) =>
    (setup: HookSetup, ...rest: Rest) => {
      const configs = [manager.find(setup), manager.findLocal?.(setup)].filter((config) => config !== undefined)
      return configs[0] ? work({ manager, setup, config: configs[0], configs }, ...rest) : none
    }
  const { mark, offSwitches, rewritesOnRun } = manager
  return {
    mark,
    offSwitches,
    rewritesOnRun,
    isInUse: withConfig(false, ({ setup, config }) => manager.isPresent?.(setup, config) ?? true),
    install: withConfig<InstallPlan, []>({ changes: [] }, install),
    uninstall: withConfig<InstallPlan, []>({ changes: [] }, uninstall),
    inspect: withConfig<SetupFinding[], []>([], inspect),
    otherCommands: withConfig('', (use, hook: string) => {
      const { path, isManagers } = scriptOf(use, hook)
      return `${commandsOf(use, hook)}\n${isManagers && !manager.copiesCommands ? '' : othersInScript(path)}`
    }),
    teamFiles(setup) {
      const config = manager.find(setup)
      const isShared = config && isInWorktree(setup.repository, config.file) && config.text.includes('cc-hooks')
      return isShared ? [slashPath(setup.repository.root, config.file)] : []
    },
  }
}

function install(use: ManagerInUse): InstallPlan {
  const { manager, setup, config } = use
  const editing = editingChanges(setup.repository, config, neededEdits(use))
  const scripts = HOOK_NAMES.flatMap((hook): Change[] => {
    const { path, ownPath, isMissing, leadsToCall } = scriptOf(use, hook)
    // With our own hook beside the call, everything would be asked twice.
    if (leadsToCall) return editing ? [...new Set([path, ownPath])].flatMap(removalChanges) : []
    return isMissing && manager.setUp ? [] : gitHookChanges(ownPath, setup, hook)
  })
  const replacesScripts = editing?.length && !manager.setUp && !manager.displacedSuffix
  const endangered = HOOK_NAMES.map((hook) => scriptOf(use, hook)).filter(({ isUsers }) => isUsers && replacesScripts)
  return {
    changes: [...(editing ?? []), ...recordingFolder(setup.repository, setup.gitHooksDir, scripts)],
    notes: endangered.map(
      ({ path }) =>
        `${manager.name} will replace ${displayPath(path)}. To keep what that does, move it into the config.`,
    ),
  }
}

function uninstall(use: ManagerInUse): InstallPlan {
  const { manager, setup, configs } = use
  const plans = configs.map((config) => {
    const edits = HOOK_NAMES.flatMap((hook) => manager.removing(config, hook))
    const changes = restoringChanges(setup.repository, config, edits)
    const isLeft = HOOK_NAMES.some(
      (hook) =>
        callsHook(commandsOf({ ...use, configs: [config] }, hook), hook) &&
        !(changes && manager.removing(config, hook).length > 0),
    )
    return { changes, note: isLeft && `${displayPath(config.file)} still calls cc-hooks. Take that out of it.` }
  })
  return { changes: plans.flatMap(({ changes }) => changes ?? []), notes: plans.flatMap(({ note }) => note || []) }
}

function inspect(use: ManagerInUse): SetupFinding[] {
  const { manager, setup, config, configs } = use
  const faults = configs.flatMap(({ fault }): SetupFinding[] => (fault ? [['problem', fault]] : []))
  if (faults.length > 0) return faults
  const edits = neededEdits(use)
  if (!editingChanges(setup.repository, config, edits)) {
    const lines = edits.map((edit) =>
      edit.value ? editAsLines(config.text, config.file, edit) : `(remove ${edit.path.join('.')})`,
    )
    const joining = config.data === undefined ? ' Where a hook has a command already, join the two with &&.' : ''
    const cause = `${manager.name} runs only what ${displayPath(config.file)} lists, and cc-hooks cannot edit that file.`
    return [['problem', `${cause} Add these lines to it.${joining}\n${lines.join('\n').replace(/^/gm, '  ')}`]]
  }
  return [
    ...HOOK_NAMES.flatMap((hook) => inspectCall(use, hook)),
    ...configs.flatMap((each) => manager.inspectSettings?.(each) ?? []),
  ]
}

function inspectCall(use: ManagerInUse, hook: string): SetupFinding[] {
  const { manager, setup, config } = use
  const { path, ownPath, isMissing, leadsToCall } = scriptOf(use, hook)
  const file = displayPath(config.file)
  if (lacking(use, hook)) {
    return [
      ['problem', `${file} does not call cc-hooks for ${hook}, so ${manager.name} leaves it out. ${runInstall()}`],
    ]
  }
  const upgrade = manager.upgrading?.(setup, config, hook)
  if (upgrade) return [['problem', `the ${hook} line in ${file} ${upgrade.reason}. ${runInstall()}`]]
  if (isMissing && manager.setUp) {
    return [['problem', `${manager.name} has not written ${displayPath(path)}. Run: ${manager.setUp}`]]
  }
  if (!leadsToCall) return inspectHook(setup, hook, ownPath)
  return [path, ownPath].some((script) => removalChanges(script).length > 0)
    ? [['warning', `${hook} runs cc-hooks twice. ${runInstall()}`]]
    : [['ok', `${manager.name} calls cc-hooks for ${hook}, from ${file}`]]
}

function commandsOf({ manager, configs }: ManagerInUse, hook: string): string {
  const textsIn = (value: unknown): unknown[] =>
    value && typeof value === 'object' ? Object.values(value).flatMap(textsIn) : [value]
  return configs
    .flatMap((config) =>
      config.data === undefined
        ? config.text.replace(/^\s*\/\/.*/gm, '')
        : textsIn(manager.section ? manager.section(config, hook) : valueAt(config.data, [...config.base, hook])),
    )
    .join('\n')
}

function neededEdits(use: ManagerInUse): ConfigEdit[] {
  const { manager, setup, config } = use
  return HOOK_NAMES.flatMap((hook) => lacking(use, hook) ?? manager.upgrading?.(setup, config, hook)?.edits ?? [])
}

/** The edit that the config still lacks. */
function lacking(use: ManagerInUse, hook: string): ConfigEdit | undefined {
  return callsHook(commandsOf(use, hook), hook) ? undefined : use.manager.adding(use.setup, use.config, hook)
}

function scriptOf(use: ManagerInUse, hook: string) {
  const { manager, setup, config } = use
  const path = join(setup.gitHooksDir, hook)
  const script = readIfPresent(path)
  const rest = withoutHookBlock(script ?? '')
  const isManagers = manager.mark.test(rest)
  const isForConfig = callsHook(commandsOf(use, hook), hook) || manager.adding(setup, config, hook) !== undefined
  return {
    path,
    isMissing: script === undefined,
    isManagers,
    isUsers: script !== undefined && !isManagers && !isOursAlone(script),
    leadsToCall: manager.copiesCommands
      ? callsHook(rest, hook)
      : isManagers && isForConfig && !manager.maySkip?.(config),
    /** Where our own hook goes if the script does not lead to the call. */
    ownPath: isManagers ? path + (manager.displacedSuffix ?? '') : path,
  }
}
