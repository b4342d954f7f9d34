import { join } from 'node:path'
import { HOOK_NAMES } from '../../git/repository.ts'
import { namesIn } from '../../system/files.ts'
import type { SetupFinding } from '../findings.ts'
import { gitHookChanges, inspectHook, othersInScript, removalChanges, scriptPath } from '../hook-files.ts'
import { hooksFor } from '../lint-staged.ts'
import { installedFolders, recordingFolder } from '../record.ts'
import type { HookManager } from './manager.ts'

/** No manager at all: Git runs the scripts in its hooks folder. */
export const GIT: HookManager = {
  isInUse: () => true,
  install(setup) {
    const folder = setup.gitHooksDir
    const changes = hooksFor(setup, folder).flatMap((hook) => gitHookChanges(join(folder, hook), setup.project))
    return { changes: recordingFolder(setup.repository, folder, changes) }
  },
  // Every file, since another hook manager may have renamed ours.
  uninstall: (setup) => ({
    changes: installedFolders(setup).flatMap((folder) =>
      namesIn(folder).flatMap((name) => removalChanges(join(folder, name))),
    ),
  }),
  otherCommands: (setup, hook) => othersInScript(scriptPath(setup, hook)),
  inspect(setup) {
    const shared: SetupFinding = [
      'warning',
      `core.hooksPath is set to ${setup.hooksPath} outside this repository, so only the hooks there run.`,
    ]
    return [...(setup.isSharedPath ? [shared] : []), ...HOOK_NAMES.flatMap((hook) => inspectHook(setup, hook))]
  },
}
