import { lstatSync } from 'node:fs'
import { join } from 'node:path'
import { HOOK_NAMES } from '../../git/repository.ts'
import type { Change } from '../../system/changes.ts'
import { readIfPresent } from '../../system/files.ts'
import { EXIT, UserError } from '../../text/errors.ts'
import { displayPath } from '../file-change.ts'
import { REINSTALL, type SetupFinding } from '../findings.ts'
import { forwardingLine } from '../hook-block.ts'
import { blockChanges, inspectHook, othersInScript, removalChanges, scriptPath } from '../hook-files.ts'
import { hooksFor } from '../lint-staged.ts'
import { recordingFolder } from '../record.ts'
import type { HookSetup } from '../setup.ts'
import { displacedHooks, huskyActivation, huskyRemoval, isHuskyActive, prepareScriptChanges } from './husky-setup.ts'
import type { HookManager } from './manager.ts'

/** husky 5 and later, whose hooks are scripts in `.husky/`. */
export const HUSKY: HookManager = {
  isInUse: (setup, options) => Boolean(setup.huskyDir ?? options.husky),
  install(setup, options) {
    const folder = setup.huskyDir ?? join(setup.repository.root, setup.project, '.husky')
    const changes = [
      ...recordingFolder(setup.repository, folder, huskyChanges(setup, folder, hooksFor(setup, folder))),
      ...(options.husky ? prepareScriptChanges(setup, folder) : []),
    ]
    return { changes }
  },
  // The blocks in its scripts go with those of every other hooks folder.
  uninstall: (setup) => ({ changes: huskyRemoval(setup) }),
  otherCommands: (setup, hook) => othersInScript(scriptPath(setup, hook)),
  inspect(setup) {
    const inactive: SetupFinding = [
      'problem',
      `husky is not set up in this worktree (${displayPath(setup.huskyDir ?? '')}/_ is missing), so no hook runs. ${REINSTALL}`,
    ]
    return [...(isHuskyActive(setup) ? [] : [inactive]), ...HOOK_NAMES.flatMap((hook) => inspectHook(setup, hook))]
  },
}

function huskyChanges(setup: HookSetup, huskyDir: string, hooks: string[]): Change[] {
  // Until husky sets a hooks path, Git runs the hooks in its own folder.
  const takesOver = setup.hooksPath === undefined
  const forwarded = takesOver ? displacedHooks(setup) : []
  const scripts = [...new Set([...hooks, ...forwarded])].flatMap((hook) => {
    const path = join(huskyDir, hook)
    if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
      throw new UserError(
        `${path} is a link, and its target may serve other hooks too. Replace it with a script that calls that file.`,
        EXIT.failed,
      )
    }
    const forwards = forwarded.includes(hook) || readIfPresent(path)?.includes(forwardingLine(hook))
    // Before version 9, Git runs husky's scripts itself.
    const kind = huskyDir === setup.gitHooksDir ? 'executable' : 'husky'
    return blockChanges(path, hooks.includes(hook) ? setup.project : undefined, kind, { forwarded: forwards })
  })
  if (isHuskyActive(setup) || process.env.HUSKY === '0') return scripts
  const ownShims = takesOver
    ? [...HOOK_NAMES, 'pre-commit'].flatMap((hook) => removalChanges(join(setup.gitHooksDir, hook)))
    : []
  return [...scripts, ...huskyActivation(setup, huskyDir, takesOver), ...ownShims]
}
