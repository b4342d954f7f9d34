import type { Config } from '../config/settings.ts'
import { log } from '../system/log.ts'
import { shellWord } from '../text/words.ts'
import type { Call, Flag } from './command.ts'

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
