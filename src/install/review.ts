import { loadHookConfig } from '../config/load.ts'
import type { Config } from '../config/settings.ts'
import { HOOK_NAMES } from '../git/repository.ts'
import { abortable } from '../system/run-main.ts'
import { reasonOf } from '../text/errors.ts'
import { displayPath } from './file-change.ts'
import type { SetupFinding } from './findings.ts'
import { withoutComments } from './hook-block.ts'
import type { HookManager } from './managers/manager.ts'
import { type HookSetup, withCalledScripts } from './setup.ts'

/** Loads the config as the hooks will, and names what in it is not honoured. */
export async function inspectConfig({ repository }: HookSetup): Promise<{ config?: Config; findings: SetupFinding[] }> {
  try {
    const config = await abortable(() => loadHookConfig(repository))
    const names = config.sources.map(({ source, kind }) => (kind === 'preset' ? source : displayPath(source)))
    const warnings = config.warnings.map((text): SetupFinding => ['warning', text])
    return { config, findings: [['ok', `config: ${names.join(' < ')}`], ...warnings] }
  } catch (error) {
    return { findings: [['problem', reasonOf(error)]] }
  }
}

const PEERS: [name: string, hook: string, command: RegExp][] = [
  ['commitlint', 'commit-msg', /\bcommitlint\b(?![.-]config)/],
  ['commitizen', 'commit-msg', /\bcz check\b|^commitizen$/m],
  ['commitizen', 'prepare-commit-msg', /(?<![\w.-])(?:commitizen|czg|(?:git-)?cz)(?![\w.-])/],
]

/** Tells of each tool that cc-hooks replaces and a hook still runs, directly or through a package script. */
export function peerWarnings(setup: HookSetup, manager: HookManager): SetupFinding[] {
  return HOOK_NAMES.flatMap((hook) => {
    const commands = withCalledScripts(setup, withoutComments(manager.otherCommands(setup, hook)))
    const effect = hook === 'commit-msg' ? 'checked' : 'asked for'
    return PEERS.filter(([, itsHook, command]) => itsHook === hook && command.test(commands)).map(
      ([name]): SetupFinding => [
        'warning',
        `${hook} also runs ${name}, which you can remove. Until then each message is ${effect} twice.`,
      ],
    )
  })
}
