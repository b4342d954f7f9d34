import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { HOOK_NAMES } from '../git/repository.ts'
import { readIfPresent } from '../system/files.ts'
import { CHAINED_SUFFIX, withoutComments, withoutHookBlock } from './hook-block.ts'
import { managerConfigs } from './manager-config.ts'
import { withCalledScripts } from './manifest.ts'
import type { HookSetup } from './setup.ts'

/** The hooks that `install` writes to a folder. */
export function hooksFor(setup: HookSetup, folder: string): string[] {
  return [...HOOK_NAMES, ...(needsLintStaged(setup, folder) ? ['pre-commit'] : [])]
}

/** Whether the project configures lint-staged and no hook runs it yet, directly or through a package script. */
function needsLintStaged(setup: HookSetup, hooksDir: string): boolean {
  const { root, commonDir } = setup.repository
  const hasFile = readdirSync(join(root, setup.project)).some((name) =>
    /^(\.lintstagedrc|lint-staged\.config\.)/.test(name),
  )
  if (!hasFile && !setup.manifest['lint-staged']) return false
  const hooks = [hooksDir, join(commonDir, 'hooks')].flatMap((folder) => [
    join(folder, 'pre-commit'),
    join(folder, `pre-commit${CHAINED_SUFFIX}`),
  ])
  const commands = [...hooks, ...managerConfigs(root)]
    .map((path) => withoutComments(withoutHookBlock(readIfPresent(path) ?? '')))
    .join('\n')
  return !withCalledScripts(setup.manifest, commands).includes('lint-staged')
}
