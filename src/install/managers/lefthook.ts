import { valueAt } from '../../config/edit/path.ts'
import { callLine, hasOldCall, isOurCall } from '../call-line.ts'
import { type ConfigLocation, findManagerConfig, LEFTHOOK_FILES, type ManagerConfig } from '../manager-config.ts'
import type { HookSetup } from '../setup.ts'
import { configuredManager } from './configured.ts'

export const LEFTHOOK = configuredManager({
  name: 'lefthook',
  mark: /\bcall_lefthook\b|\blefthook run\b/,
  find: (setup) =>
    findManagerConfig(
      setup,
      LEFTHOOK_FILES.map((name): ConfigLocation => [name]),
      ['.'],
    ),
  adding: (setup, config, hook) => ({
    path: [hook, 'commands', nameAfter(Object.keys(commandsOf(config, hook)))],
    // Only an interactive command gets the terminal.
    value: { run: runLine(setup, hook), ...(hook === 'prepare-commit-msg' && { interactive: true }) },
  }),
  // The double quotes of format 1 are a syntax error on Windows.
  upgrading(setup, config, hook) {
    const commands = commandsOf(config, hook)
    const name = ourName(config, hook)
    if (name === undefined || !hasOldCall(String(commands[name]?.run))) return []
    const others = Object.keys(commands).filter((other) => other !== name)
    const [path, run] = [[hook, 'commands', name], runLine(setup, hook)]
    if (others.every((other) => other < name) && !config.file.endsWith('.toml')) {
      return [{ path: [...path, 'run'], value: run }]
    }
    return [{ path: [hook, 'commands', nameAfter(others)], value: { ...commands[name], run } }, { path }]
  },
  removing(config, hook) {
    const name = ourName(config, hook)
    return name === undefined ? undefined : { path: [hook, 'commands', name] }
  },
})

const runLine = (setup: HookSetup, hook: string) => callLine(hook, hook === 'commit-msg' ? "'{1}'" : "'{1}' {2}", setup)

function commandsOf({ data }: ManagerConfig, hook: string): Record<string, { run?: unknown } | null> {
  return { ...(valueAt(data, [hook, 'commands']) as object) }
}

function ourName(config: ManagerConfig, hook: string): string | undefined {
  const commands = Object.entries(commandsOf(config, hook))
  return commands.find(([name, command]) => name.endsWith('cc-hooks') && isOurCall(String(command?.run)))?.[0]
}

/** lefthook runs commands in the order of their names. Ours goes last, since the others may change the message. */
function nameAfter(names: string[]): string {
  const last = names.toSorted().at(-1) ?? ''
  return last < 'zz-cc-hooks' ? 'zz-cc-hooks' : `${last}-cc-hooks`
}
