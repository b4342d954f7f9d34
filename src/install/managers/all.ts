import { hookScripts } from '../hook-files.ts'
import type { HookSetup } from '../setup.ts'
import { GIT } from './git.ts'
import { GIT_CONFIG } from './git-config.ts'
import { HUSKY } from './husky.ts'
import { HUSKY_4, YORKIE } from './husky-4.ts'
import { LEFTHOOK } from './lefthook.ts'
import type { HookManager, ManagerOptions } from './manager.ts'
import { OTHER_TOOL } from './other-tool.ts'
import { PRE_COMMIT } from './pre-commit.ts'
import { SIMPLE_GIT_HOOKS } from './simple-git-hooks.ts'

export const MANAGERS: HookManager[] = [
  GIT_CONFIG,
  HUSKY,
  SIMPLE_GIT_HOOKS,
  LEFTHOOK,
  HUSKY_4,
  YORKIE,
  PRE_COMMIT,
  OTHER_TOOL,
  GIT,
]

/** The first that is in use. Where a project has the configs of several, the one that wrote its hooks wins. */
export function managerOf(setup: HookSetup, options: ManagerOptions = {}): HookManager {
  const candidates = setup.sharedBy ? [GIT_CONFIG] : MANAGERS
  const [first = GIT, ...others] = candidates.filter((manager) => manager.isInUse(setup, options))
  if (!first.mark) return first
  const scripts = hookScripts(setup)
  return [first, ...others].find(({ mark }) => scripts.some((script) => mark?.test(script))) ?? first
}
