import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { HOOK_NAMES } from '../../git/repository.ts'
import type { Change } from '../../system/changes.ts'
import { readIfPresent } from '../../system/files.ts'
import { withoutCall } from '../call-line.ts'
import { displayPath, fileChange } from '../file-change.ts'
import { type ConfigLocation, findManagerConfig } from '../manager-config.ts'
import { scriptsOf } from '../manifest.ts'
import type { HookSetup } from '../setup.ts'
import { configuredManager } from './configured.ts'
import type { HookManager } from './manager.ts'
import { oneCommand, packageDependsOn } from './one-command.ts'

const NAME = 'simple-git-hooks'
const FILES = ['.cjs', '.js', '.mjs'].map((ending) => NAME + ending)
const LOCATIONS: ConfigLocation[] = [
  ...[...FILES.map((name) => `.${name}`), ...FILES, `.${NAME}.json`, `${NAME}.json`].map(
    (name): ConfigLocation => [name],
  ),
  ['package.json', NAME],
]

const scriptText = (setup: HookSetup) => Object.values(scriptsOf(setup.manifest)).join('\n')

const JOINED = configuredManager({
  name: NAME,
  mark: /SIMPLE_GIT_HOOKS/,
  find(setup) {
    const named = /simple-git-hooks +([\w./-]+\.(?:json|[cm]?js))\b/.exec(scriptText(setup))?.[1]
    return findManagerConfig(setup, named ? [[named], ...LOCATIONS] : LOCATIONS)
  },
  isPresent: (setup, config) => packageDependsOn(setup, config, NAME) || scriptText(setup).includes(NAME),
  offSwitches: { SKIP_SIMPLE_GIT_HOOKS: /^1$/ },
  copiesCommands: true,
  ...oneCommand(() => '"$@"', 'top'),
})

export const SIMPLE_GIT_HOOKS: HookManager = {
  ...JOINED,
  uninstall(setup) {
    const plan = JOINED.uninstall(setup)
    const copies = HOOK_NAMES.flatMap((hook) => copyRemoval(join(setup.gitHooksDir, hook)))
    return { ...plan, changes: [...plan.changes, ...(setup.sharedBy ? [] : copies)] }
  },
}

/** Its script is a preamble and then the command, which would go on calling cc-hooks until its next run. */
function copyRemoval(path: string): Change[] {
  const pattern = /^(#!\/bin\/sh\n+(?:if .*SIMPLE_GIT_HOOKS.*\n(?: .*\n)*fi\n+)*)([\s\S]*)/
  const [, preamble = '', command = ''] = pattern.exec(readIfPresent(path) ?? '') ?? []
  const rest = withoutCall(command)
  if (rest === command) return []
  return rest === undefined
    ? [{ description: `remove ${displayPath(path)}`, paths: [path], apply: () => rmSync(path) }]
    : fileChange(path, preamble + rest, `take cc-hooks out of ${displayPath(path)}`)
}
