import { resolve } from 'node:path'
import { loadConfig } from '../../config/load.ts'
import { isMap } from '../../config/schema/validate.ts'
import { describeConfig } from '../../config/write/describe.ts'
import { tokenFile } from '../../config/write/starter.ts'
import { applyChanges } from '../../system/changes.ts'
import { isFile, isFolder, writeAtomically } from '../../system/files.ts'
import { log } from '../../system/log.ts'
import { say, toJson } from '../../system/output.ts'
import { EXIT, UserError } from '../../text/errors.ts'
import { didYouMean } from '../../text/nearest.ts'
import { askScope, configFileOf, creationChanges, editorChange } from '../../workflow/config-files.ts'
import type { Call } from '../command.ts'

const ACTIONS: Record<string, (call: Call, argument?: string) => Promise<void> | void> = {
  create,
  which,
  find: which,
  export: exportTokens,
  explain: async (call, file) => (await import('./explain.ts')).explain(call, file),
  learn: async (call, revision) => (await import('./learn/run.ts')).learn(call, revision),
}

const FLAGS_OF_ACTIONS = { write: ['learn', 'explain'], check: ['explain'] }

export async function runConfig(call: Call): Promise<number> {
  const short = ['create', 'which'].filter((name) => call.has(name))
  const [name = 'which', argument] = [...short, ...call.args]
  if (!Object.hasOwn(ACTIONS, name)) {
    throw new UserError(`unknown action "${name}".${didYouMean(name, Object.keys(ACTIONS))} See: cc-hooks help config`)
  }
  const stray = Object.entries(FLAGS_OF_ACTIONS).find(([flag, actions]) => call.has(flag) && !actions.includes(name))
  if (stray) throw new UserError(`--${stray[0]} is for "config ${stray[1].join('" and "config ')}". Leave it out.`)
  await ACTIONS[name]?.(call, argument)
  return EXIT.ok
}

/** `init` and `set-editor`. Without an editor, `init` leaves an existing file alone. */
export async function runSetEditor(call: Call): Promise<number> {
  const cwd = process.cwd()
  const scope = async () => (call.has('global') ? 'global' : call.has('local') ? 'local' : askScope(cwd))
  const path = process.env.CC_HOOKS_CONFIG ?? (await configFileOf(await scope(), cwd))
  const [editor] = call.args
  applyChanges(
    !editor && isFile(path) ? creationChanges(path, cwd, false) : [editorChange(path, editor ?? 'nano')],
    call.has('dry-run'),
  )
  return EXIT.ok
}

async function create(call: Call, scope?: string): Promise<void> {
  if (scope !== 'local' && scope !== 'global') {
    throw new UserError(
      'say which config to create: "cc-hooks config create local" or "cc-hooks config create global".',
    )
  }
  if (scope === 'global' && call.has('exclude')) throw new UserError('--exclude is for a local config. Leave it out.')
  const cwd = process.cwd()
  applyChanges(creationChanges(await configFileOf(scope, cwd), cwd, call.has('exclude')), call.has('dry-run'))
}

async function which(call: Call, folder = '.'): Promise<void> {
  if (!isFolder(folder)) throw new UserError(`${folder} is not a folder. Check the path.`)
  const config = await loadConfig({ cwd: folder })
  for (const warning of config.warnings) log('config', 'warn', warning)
  say('Strongest first:')
  for (const [index, { source, kind }] of config.sources.toReversed().entries()) {
    say(`  ${index + 1}. ${source} (${kind})`)
  }
  // Here -e is short for --effective, as in Rona.
  if (!call.has('effective') && !call.has('exclude')) return
  say('')
  const { sources: _, ...values } = describeConfig(config)
  for (const [key, value] of Object.entries(values)) {
    const entries = isMap(value)
      ? Object.entries(value).map(([name, item]) => [`${key}.${name}`, item] as const)
      : [[key, value] as const]
    for (const [name, item] of entries) {
      const brief = Array.isArray(item) ? item.map((entry) => entry?.name ?? entry?.id ?? entry) : item
      if (toJson(brief) !== '[]') {
        say(`${name} = ${toJson(brief)}  # ${config.origins[name] ?? config.origins[key] ?? 'built in'}`)
      }
    }
  }
}

function exportTokens(call: Call, target = 'conventionalcommit.json'): void {
  const text = toJson(tokenFile(), 2)
  if (target === '-') say(text)
  else if (isFile(target)) {
    throw new UserError(`${target} exists already. Name another file, or "-" for stdout.`, EXIT.failed)
  } else {
    applyChanges(
      [{ description: `write ${target}`, apply: () => writeAtomically(resolve(target), `${text}\n`) }],
      call.has('dry-run'),
    )
  }
}
