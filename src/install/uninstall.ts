import { existsSync, rmSync } from 'node:fs'
import { stateDir } from '../git/repository.ts'
import { say } from '../system/output.ts'
import { EXIT } from '../text/errors.ts'
import { applyChecked } from './apply.ts'
import { displayPath } from './file-change.ts'
import { gitSettingRemoval } from './git-settings.ts'
import { MANAGERS } from './managers/all.ts'
import type { InstallPlan } from './managers/manager.ts'
import { runsInstall } from './manifest.ts'
import { folderRemoval, readRecord } from './record.ts'
import { type HookSetup, readHookSetup } from './setup.ts'
import { commitAdvice } from './team-advice.ts'

export async function uninstall(cwd: string, dryRun = false): Promise<number> {
  const setup = readHookSetup(cwd)
  const { repository } = setup
  const restoresPrepare = readRecord(repository).prepare !== undefined
  const { changes, notes = [] } = planUninstall(setup)
  await applyChecked('The uninstall', repository, changes, dryRun, () => planUninstall(readHookSetup(cwd)).changes)
  if (changes.length + notes.length === 0) say('cc-hooks is not installed here; nothing to change.')
  notes.forEach(say)
  if (runsInstall(setup.manifest) && !restoresPrepare) {
    say('The "prepare" script in package.json would install it again. Take "cc-hooks install" out of it.')
  }
  const changed = changes.flatMap(({ paths = [] }) => paths)
  if (!dryRun) commitAdvice(repository, changed, 'to remove it for teammates too').forEach(say)
  return EXIT.ok
}

function planUninstall(setup: HookSetup): InstallPlan {
  const { repository } = setup
  const state = stateDir(repository)
  const removeFolders = folderRemoval(repository)
  const removeState = () => {
    rmSync(state, { recursive: true })
    removeFolders()
  }
  const plans = MANAGERS.toReversed().map((manager) => manager.uninstall(setup))
  return {
    changes: [
      ...gitSettingRemoval(repository),
      ...plans.flatMap((plan) => plan.changes),
      ...(existsSync(state) ? [{ description: `remove ${displayPath(state)}`, apply: removeState }] : []),
    ],
    notes: plans.flatMap((plan) => plan.notes ?? []),
  }
}
