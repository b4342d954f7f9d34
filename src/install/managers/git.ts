import { basename, join } from 'node:path'
import { HOOK_NAMES } from '../../git/repository.ts'
import { trackedFiles } from '../../git/tracked-files.ts'
import { namesIn } from '../../system/files.ts'
import { displayPath } from '../file-change.ts'
import { findingIf, type SetupFinding } from '../findings.ts'
import { withoutComments } from '../hook-block.ts'
import {
  committedScripts,
  gitHookChanges,
  hasHookBlock,
  hasUsersCall,
  inspectHook,
  othersInScript,
  removalChanges,
  scriptPath,
  skipSwitchWarnings,
} from '../hook-files.ts'
import { hooksFor } from '../lint-staged.ts'
import { installedFolders, recordingFolder } from '../record.ts'
import { type HookSetup, whyShared } from '../setup.ts'
import type { HookManager } from './manager.ts'

/** No manager at all: Git runs the scripts in its hooks folder. */
export const GIT: HookManager = {
  isInUse: () => true,
  install(setup) {
    const folder = setup.gitHooksDir
    // In a folder that other repositories use, a block of an earlier release is repaired, but none is added.
    const hooks = setup.sharedBy
      ? HOOK_NAMES.filter((hook) => hasHookBlock(join(folder, hook)))
      : hooksFor(setup, folder)
    const changes = hooks.flatMap((hook) => gitHookChanges(join(folder, hook), setup))
    return { changes: recordingFolder(setup.repository, folder, changes) }
  },
  uninstall(setup) {
    const folders = installedFolders(setup)
    const usersCalls = HOOK_NAMES.map((hook) => scriptPath(setup, hook)).filter(hasUsersCall)
    return {
      // Every file, since another hook manager may have renamed ours.
      changes: folders.flatMap((folder) => namesIn(folder).flatMap((name) => removalChanges(join(folder, name)))),
      notes: usersCalls.map((path) => `${displayPath(path)} still calls cc-hooks. Take that out of it.`),
    }
  },
  otherCommands: (setup, hook) => othersInScript(scriptPath(setup, hook)),
  teamFiles: (setup) => committedScripts(setup, setup.gitHooksDir),
  inspect: (setup) => [
    ...findingIf(setup.sharedBy === 'config', 'warning', `${whyShared(setup)}, so only the hooks there run.`),
    ...HOOK_NAMES.flatMap((hook) => inspectHook(setup, hook)),
    ...skipSwitchWarnings(scriptPath(setup, 'commit-msg')),
    ...dormantHooks(setup),
  ],
}

/** In a fresh clone, the team's own step may not yet have pointed `core.hooksPath` at the hooks that it commits. */
function dormantHooks(setup: HookSetup): SetupFinding[] {
  if (setup.hooksPath !== undefined) return []
  const { root } = setup.repository
  const places = ['*hooks', '*husky'].flatMap((folder) =>
    ['commit-msg', 'pre-commit', 'pre-push'].map((hook) => `:(glob)**/${folder}/${hook}`),
  )
  // A team may also copy or link its hooks into Git's folder.
  const isRun = (path: string) => withoutComments(othersInScript(scriptPath(setup, basename(path)))).trim()
  const name = trackedFiles(root, places).find((path) => !isRun(path))
  if (!name) return []
  const text = `Git does not run ${displayPath(join(root, name))} in this clone. A set-up step that turns it on through core.hooksPath turns cc-hooks off, so install again after that step.`
  return [['warning', text]]
}
