import { ownCommand } from '../../system/package.ts'
import { EXIT, UserError } from '../../text/errors.ts'
import { didYouMean } from '../../text/nearest.ts'
import type { Call, Command } from '../command.ts'
import { DRY_RUN } from '../shared-flags.ts'

const ACTIONS: Record<string, (call: Call, argument?: string) => Promise<void>> = {
  create,
  which,
  find: which,
  export: exportTokens,
  explain,
  learn,
}

const ACTIONS_OF_FLAGS = { write: ['learn', 'explain'], check: ['explain'] }

export const CONFIG: Command = {
  name: 'config',
  summary: 'Create, learn or explain a config, or show which apply',
  args: '[create|learn|explain|which|export] [local|global|PATH|REV]',
  completes: ['create', 'learn', 'explain', 'which', 'export'],
  flags: [
    { name: 'create', short: 'c', help: 'Short for "create"' },
    { name: 'which', short: 'w', help: 'Short for "which"' },
    { name: 'exclude', short: 'e', help: 'With create: keep the file out of Git' },
    { name: 'effective', help: 'With which: show each value and its source; also -e' },
    {
      name: 'write',
      value: '[FILE]',
      help: 'With learn: save the config. With explain: keep the text in FILE; AGENTS.md by default',
      completes: 'files',
    },
    { name: 'check', value: '[FILE]', help: 'With explain: fail if the text in FILE is stale', completes: 'files' },
    DRY_RUN,
  ],
  examples: [
    'cc-hooks config learn --write',
    'cc-hooks config explain --write AGENTS.md',
    'cc-hooks config create local --exclude',
    'cc-hooks config which --effective',
    'cc-hooks config export',
  ],
  async run(call) {
    const short = ['create', 'which'].filter((name) => call.has(name))
    const [name = 'which', argument] = [...short, ...call.args]
    if (!Object.hasOwn(ACTIONS, name)) {
      throw new UserError(
        `unknown action "${name}".${didYouMean(name, Object.keys(ACTIONS))} See: ${ownCommand('help config')}`,
      )
    }
    const stray = Object.entries(ACTIONS_OF_FLAGS).find(([flag, actions]) => call.has(flag) && !actions.includes(name))
    if (stray) throw new UserError(`--${stray[0]} is for "config ${stray[1].join('" and "config ')}". Leave it out.`)
    await ACTIONS[name]?.(call, argument)
    return EXIT.ok
  },
}

async function create(call: Call, scope?: string): Promise<void> {
  if (scope !== 'local' && scope !== 'global') {
    throw new UserError(
      `say which config to create: "${ownCommand('config create local')}" or "${ownCommand('config create global')}".`,
    )
  }
  const { createConfig } = await import('../../configure/create.ts')
  await createConfig(scope, { exclude: call.has('exclude'), dryRun: call.has('dry-run') })
}

async function which(call: Call, folder = '.'): Promise<void> {
  const { showConfigs } = await import('../../configure/which.ts')
  // Here -e is short for --effective, as in Rona.
  await showConfigs(folder, { effective: call.has('effective') || call.has('exclude') })
}

async function exportTokens(call: Call, target = 'conventionalcommit.json'): Promise<void> {
  const { exportTokens } = await import('../../configure/create.ts')
  exportTokens(target, { dryRun: call.has('dry-run') })
}

async function explain(call: Call, argument?: string): Promise<void> {
  const mode = call.has('check') ? 'check' : call.has('write') ? 'write' : 'print'
  if (argument && mode === 'print') throw new UserError(`to keep the text in ${argument}, put --write before it.`)
  const { explainConfig } = await import('../../configure/explain/explain.ts')
  await explainConfig({ mode, file: call.text('check') ?? call.text('write') ?? argument, dryRun: call.has('dry-run') })
}

async function learn(call: Call, revision = 'HEAD'): Promise<void> {
  const { printLearnedConfig } = await import('../../configure/learn/learn.ts')
  await printLearnedConfig({
    revision,
    write: call.has('write'),
    file: call.text('write'),
    dryRun: call.has('dry-run'),
  })
}
