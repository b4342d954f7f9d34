import { existsSync, rmSync } from 'node:fs'
import { stateDir } from '../git/repository.ts'
import { applyChanges } from '../system/changes.ts'
import { say } from '../system/output.ts'
import { EXIT } from '../text/errors.ts'
import { displayPath } from './file-change.ts'
import { gitSettingRemoval } from './git-settings.ts'
import { MANAGERS } from './managers/all.ts'
import { folderRemoval, readRecord } from './record.ts'
import { readHookSetup, runsInstall } from './setup.ts'

export function uninstall(cwd: string, isDryRun = false): number {
  const setup = readHookSetup(cwd)
  const { repository } = setup
  const { prepare } = readRecord(repository)
  const state = stateDir(repository)
  const removeFolders = folderRemoval(repository)
  const removeState = () => {
    rmSync(state, { recursive: true })
    removeFolders()
  }
  const plans = MANAGERS.toReversed().map((manager) => manager.uninstall(setup))
  const steps = plans.flatMap((plan) => plan.steps ?? [])
  const changes = [
    ...gitSettingRemoval(repository),
    ...plans.flatMap((plan) => plan.changes),
    ...(existsSync(state) ? [{ description: `remove ${displayPath(state)}`, apply: removeState }] : []),
  ]
  applyChanges(changes, isDryRun)
  if (changes.length + steps.length === 0) say('cc-hooks is not installed here; nothing to change.')
  for (const step of steps) say(step)
  if (runsInstall(setup) && !prepare) {
    say('The "prepare" script in package.json would install it again. Take "cc-hooks install" out of it.')
  }
  return EXIT.ok
}
