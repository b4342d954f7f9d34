import { callLine, hasOldCall, isOurCall } from '../call.ts'
import { valueAt } from '../edit/edit.ts'
import { findConfig, type ManagerConfig, type Place } from '../manager-config.ts'
import { LEFTHOOK_FILES } from '../other-managers.ts'
import type { Site } from '../site.ts'
import { configuredManager } from './configured.ts'

export const LEFTHOOK = configuredManager({
  name: 'lefthook',
  mark: /\bcall_lefthook\b|\blefthook run\b/,
  find: (site) =>
    findConfig(
      site,
      LEFTHOOK_FILES.map((name): Place => [name]),
      ['.'],
    ),
  adding: (site, config, hook) => ({
    path: [hook, 'commands', nameAfter(Object.keys(commandsOf(config, hook)))],
    // Only an interactive command gets the terminal.
    value: { run: runLine(site, hook), ...(hook === 'prepare-commit-msg' && { interactive: true }) },
  }),
  // The double quotes of format 1 are a syntax error on Windows.
  upgrading(site, config, hook) {
    const commands = commandsOf(config, hook)
    const name = ourName(config, hook)
    if (name === undefined || !hasOldCall(String(commands[name]?.run))) return []
    const others = Object.keys(commands).filter((other) => other !== name)
    const [path, run] = [[hook, 'commands', name], runLine(site, hook)]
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

const runLine = (site: Site, hook: string) => callLine(hook, hook === 'commit-msg' ? "'{1}'" : "'{1}' {2}", site)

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
