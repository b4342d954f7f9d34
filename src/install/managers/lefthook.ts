import { join } from 'node:path'
import { valueAt } from '../../config/edit/path.ts'
import { isMap } from '../../config/schema/validate.ts'
import { HOOK_NAMES } from '../../git/repository.ts'
import { callLine, hasOldCall, isOurCall, setupHint } from '../call-line.ts'
import { displayPath } from '../file-change.ts'
import { findingIf, type SetupFinding } from '../findings.ts'
import {
  type ConfigLocation,
  findManagerConfig,
  LEFTHOOK_FILES,
  LEFTHOOK_LOCAL_FILES,
  type ManagerConfig,
} from '../manager-config.ts'
import type { HookSetup } from '../setup.ts'
import { configuredManager } from './configured.ts'

export const LEFTHOOK = configuredManager({
  name: 'lefthook',
  mark: /\bcall_lefthook\b|\blefthook run\b/,
  offSwitches: { LEFTHOOK: /^(?:0|false)$/, LEFTHOOK_EXCLUDE: /cc-hooks/ },
  // When its config has changed, it writes its scripts again, and renames any other that is in the way.
  rewritesOnRun: ({ repository, gitHooksDir }) => [
    gitHooksDir,
    join(repository.commonDir, 'info', 'lefthook.checksum'),
  ],
  find: (setup) => findAmong(setup, process.env.LEFTHOOK_CONFIG ? [process.env.LEFTHOOK_CONFIG] : LEFTHOOK_FILES),
  findLocal: (setup) => findAmong(setup, LEFTHOOK_LOCAL_FILES),
  adding(setup, config, hook) {
    const hint = setupHint(setup)
    return {
      path: [hook, 'commands', nameAfter(Object.keys(commandsOf(config, hook)))],
      value: {
        run: runLine(setup, hook),
        // Only an interactive command gets the terminal.
        ...(hook === 'prepare-commit-msg' ? { interactive: true } : hint && { fail_text: hint }),
      },
    }
  },
  upgrading(setup, config, hook) {
    const commands = commandsOf(config, hook)
    const ours = ourNames(config, hook)
    // The double quotes of format 1 are a syntax error on Windows.
    const isOld = ours.some((name) => hasOldCall(String(commands[name]?.run)))
    const [name] = ours
    if (name === undefined || (!isOld && ours.length === 1)) return undefined
    const others = Object.keys(commands).filter((other) => !ours.includes(other))
    const kept = ours.find((own) => others.every((other) => other < own))
    const run = runLine(setup, hook)
    const edit = kept
      ? { path: [hook, 'commands', kept, 'run'], value: run }
      : { path: [hook, 'commands', nameAfter(others)], value: { ...commands[name], run } }
    const removals = ours.filter((own) => own !== kept).map((own) => ({ path: [hook, 'commands', own] }))
    return { reason: isOld ? 'fails on Windows' : 'is there twice', edits: [edit, ...removals] }
  },
  inspectSettings,
  removing: (config, hook) => ourNames(config, hook).map((name) => ({ path: [hook, 'commands', name] })),
})

function findAmong(setup: HookSetup, names: string[]): ManagerConfig | undefined {
  return findManagerConfig(
    setup,
    names.map((name): ConfigLocation => [name]),
    ['.'],
  )
}

function inspectSettings(config: ManagerConfig): SetupFinding[] {
  const file = displayPath(config.file)
  const isOn = (...path: string[]) => valueAt(config.data, path) === true
  const runsLater = isOn('commit-msg', 'parallel')
    ? 'parallel'
    : valueAt(config.data, ['commit-msg', 'scripts']) && 'scripts'
  const unread = ['extends', 'remotes', 'remote'].find((key) => valueAt(config.data, [key]))
  return [
    ...HOOK_NAMES.flatMap((hook) => inspectSkipping(config, hook)),
    ...findingIf(
      unread,
      'warning',
      `"${unread}" in ${file} brings in settings that cc-hooks does not read. Only "doctor", which runs the hooks, finds one that skips it.`,
    ),
    ...findingIf(
      isOn('no_tty'),
      'warning',
      `"no_tty: true" in ${file} keeps the terminal from the hooks, so there is no prompt. Remove it, or commit with "git cc".`,
    ),
    ...findingIf(
      runsLater,
      'warning',
      `with "${runsLater}" under commit-msg in ${file}, cc-hooks does not run last. If another step changes the message, list it under "commands", without "parallel".`,
    ),
  ]
}

/** The settings of a hook, or of our command in it, under which lefthook leaves cc-hooks out. */
function inspectSkipping(config: ManagerConfig, hook: string): SetupFinding[] {
  const ours = Object.keys(commandsOf(config, hook)).filter((name) => name.endsWith('cc-hooks'))
  const valuesOf = (key: string) =>
    [[hook], ...ours.map((name) => [hook, 'commands', name])].flatMap(
      (path) => valueAt(config.data, [...path, key]) || [],
    )
  const [file, part] = [displayPath(config.file), hook === 'commit-msg' ? 'check' : 'prompt']
  const isExcluded = valuesOf('exclude_tags').some((tag) => ours.includes(String(tag)))
  const off = valuesOf('skip').includes(true) ? 'skip: true' : isExcluded && 'exclude_tags'
  if (off) return [[part === 'check' ? 'problem' : 'warning', `"${off}" in ${file} turns the ${part} off. Remove it.`]]
  // "merge" and "rebase" skip only messages that Git wrote or has stored. A map names a branch or a command.
  const limit = ['only', 'files'].find((key) => valuesOf(key).length > 0) ?? (valuesOf('skip').some(isMap) && 'skip')
  return findingIf(limit, 'warning', `"${limit}" under ${hook} in ${file} turns the ${part} off for some commits.`)
}

const runLine = (setup: HookSetup, hook: string) => callLine(hook, hook === 'commit-msg' ? "'{1}'" : "'{1}' {2}", setup)

function commandsOf({ data }: ManagerConfig, hook: string): Record<string, { run?: unknown } | null> {
  return { ...(valueAt(data, [hook, 'commands']) as object) }
}

function ourNames(config: ManagerConfig, hook: string): string[] {
  const commands = commandsOf(config, hook)
  return Object.keys(commands).filter((name) => name.endsWith('cc-hooks') && isOurCall(String(commands[name]?.run)))
}

/** lefthook runs commands in the order of their names. Ours goes last, since the others may change the message. */
function nameAfter(names: string[]): string {
  const last = names.toSorted().at(-1) ?? ''
  return last < 'zz-cc-hooks' ? 'zz-cc-hooks' : `${last}-cc-hooks`
}
