import type { Config } from '../config/settings.ts'
import { log } from '../system/log.ts'
import { shellWord } from '../text/words.ts'
import type { Call, Flag } from './command.ts'

export const DRY_RUN: Flag = { name: 'dry-run', help: 'Show what would be done, and do nothing' }

export const CONFIG_SCOPE_FLAGS: Flag[] = [
  { name: 'local', help: "In the project's config, without asking" },
  { name: 'global', help: 'In your own config, without asking' },
  DRY_RUN,
]

/** What `bump` and `changelog` both take. */
export const RELEASE_FLAGS: Flag[] = [
  { name: 'path', value: 'DIR', help: 'Only the commits that touch this package', completes: 'files' },
  { name: 'tag-prefix', value: 'TEXT', help: 'What comes before the version in a tag' },
  { name: 'notable', help: 'List only breaking changes, features, fixes, performance and reverts' },
  { name: 'json', help: 'Print JSON' },
  DRY_RUN,
]

export function releaseOptions(call: Call) {
  return {
    path: call.text('path'),
    tagPrefix: call.text('tag-prefix'),
    notable: call.has('notable'),
    explain: call.has('explain'),
    json: call.has('json'),
    write: call.has('write'),
    dryRun: call.has('dry-run'),
  }
}

/** commitlint's flags that choose rules. `reword` takes them too, so that it judges as the failed `lint` did. */
export const RULE_FLAGS: Flag[] = [
  { name: 'extends', short: 'x', value: 'NAME...', help: 'Shared configs to build on' },
  { name: 'parser-preset', short: 'p', value: 'NAME', help: 'A commitlint parser preset' },
  { name: 'default-config', help: 'Use @commitlint/config-conventional if no rules are found' },
]

/** The same choice of rules, to type again. */
export function ruleArguments(call: Call): string[] {
  return ['config', ...RULE_FLAGS.map(({ name }) => name)].flatMap((name) =>
    call.has(name) ? [`--${name}`, ...call.list(name).map(shellWord)] : [],
  )
}

/** The config, with what the flags add to it. */
export async function loadRules(call: Call, cwd: string): Promise<Config> {
  const { loadConfig } = await import('../config/load.ts')
  const flags = {
    extends: call.list('extends'),
    parserPreset: call.text('parser-preset'),
    defaultConfig: call.has('default-config'),
  }
  const config = await loadConfig({ cwd, flags, path: process.env.CC_HOOKS_CONFIG ?? call.text('config') })
  const warnings = [...config.lintWarnings, ...(call.has('legacy-output') ? ['not honoured: --legacy-output'] : [])]
  for (const warning of warnings) log('config', 'warn', warning)
  return config
}
