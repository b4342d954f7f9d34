import { lstatSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { HOOK_NAMES } from '../../git/repository.ts'
import type { Change } from '../../system/changes.ts'
import { isFolder, readIfPresent } from '../../system/files.ts'
import { ownCommand } from '../../system/package.ts'
import { EXIT, UserError } from '../../text/errors.ts'
import { displayPath } from '../file-change.ts'
import { findingIf, runInstall } from '../findings.ts'
import { forwardingLine } from '../hook-block.ts'
import {
  blockChanges,
  blockSpec,
  committedScripts,
  inspectHook,
  othersInScript,
  removalChanges,
  scriptPath,
  skipSwitchWarnings,
} from '../hook-files.ts'
import { hooksFor } from '../lint-staged.ts'
import { dependsOn, readManifest, scriptsOf } from '../manifest.ts'
import { recordingFolder } from '../record.ts'
import { type HookSetup, hooksPathRemoval } from '../setup.ts'
import {
  displacedHooks,
  huskyActivation,
  huskyRemoval,
  isHuskyActive,
  isHuskyBefore9,
  prepareScriptChanges,
} from './husky-setup.ts'
import type { HookManager } from './manager.ts'

/** husky 5 and later, whose hooks are scripts in `.husky/`. */
export const HUSKY: HookManager = {
  isInUse: (setup, options) => Boolean(setup.huskyDir ?? options.husky),
  install(setup, options) {
    if (!options.husky && isLeftOver(setup) && !isFolder(setup.gitHooksDir))
      throw new UserError(leftOverText(setup), EXIT.failed)
    if (options.husky && !isHuskyActive(setup) && isHuskyBefore9(setup))
      throw new UserError('this husky is older than 9. Upgrade it, or leave out --husky.', EXIT.failed)
    const folder = folderOf(setup)
    const changes = [
      ...recordingFolder(setup.repository, folder, huskyChanges(setup, folder, hooksFor(setup, folder))),
      ...(options.husky ? prepareScriptChanges(setup, folder) : []),
    ]
    return { changes }
  },
  // The blocks in its scripts go with those of every other hooks folder.
  uninstall: (setup) => ({ changes: huskyRemoval(setup) }),
  otherCommands: (setup, hook) => othersInScript(scriptPath(setup, hook)),
  teamFiles: (setup) => committedScripts(setup, folderOf(setup)),
  offSwitches: { HUSKY: /^0$/ },
  inspect(setup) {
    if (isLeftOver(setup) && !isFolder(setup.gitHooksDir)) return [['problem', leftOverText(setup)]]
    const inactive = `husky is not set up in this worktree (${displayPath(folderOf(setup))}/_ is missing), so no hook runs. ${runInstall()}`
    return [
      ...findingIf(isLeftOver(setup), 'warning', leftOverText(setup)),
      ...findingIf(!isHuskyActive(setup) && process.env.HUSKY !== '0', 'problem', inactive),
      ...HOOK_NAMES.flatMap((hook) => inspectHook(setup, hook)),
      ...skipSwitchWarnings(scriptPath(setup, 'commit-msg')),
    ]
  },
}

const folderOf = ({ huskyDir, repository, project }: HookSetup) => huskyDir ?? join(repository.root, project, '.husky')

/** Removing the husky package leaves `core.hooksPath` as husky set it. */
function isLeftOver(setup: HookSetup): boolean {
  const { hooksPath, repository, project } = setup
  const folder = folderOf(setup)
  if (hooksPath === undefined || basename(folder) !== '.husky') return false
  return ![join(repository.root, project), dirname(folder), repository.root]
    .map(readManifest)
    .some((manifest) => dependsOn(manifest, 'husky') || /\bhusky\b/.test(Object.values(scriptsOf(manifest)).join()))
}

function leftOverText(setup: HookSetup): string {
  return `core.hooksPath is ${setup.hooksPath}, which husky set, but no package.json here lists husky. If it was removed, run: ${hooksPathRemoval(setup)} && ${ownCommand('install')}`
}

function huskyChanges(setup: HookSetup, huskyDir: string, hooks: string[]): Change[] {
  // Until husky sets a hooks path, Git runs the hooks in its own folder.
  const takesOver = setup.hooksPath === undefined
  const forwarded = takesOver ? displacedHooks(setup) : []
  // Before version 9, Git runs husky's scripts itself.
  const isRunByGit = huskyDir === setup.gitHooksDir || (!isHuskyActive(setup) && isHuskyBefore9(setup))
  const scripts = [...new Set([...hooks, ...forwarded])].flatMap((hook) => {
    const path = join(huskyDir, hook)
    if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
      throw new UserError(
        `${path} is a link, and its target may serve other hooks too. Replace it with a script that calls that file.`,
        EXIT.failed,
      )
    }
    const forwards = forwarded.includes(hook) || readIfPresent(path)?.includes(forwardingLine(hook))
    const spec = blockSpec(setup, path, hook, isRunByGit ? 'git' : 'husky')
    return blockChanges(path, {
      ...spec,
      project: hooks.includes(hook) ? spec.project : undefined,
      forwarded: forwards,
    })
  })
  if (isHuskyActive(setup) || process.env.HUSKY === '0') return scripts
  const ownShims = takesOver
    ? [...HOOK_NAMES, 'pre-commit'].flatMap((hook) => removalChanges(join(setup.gitHooksDir, hook)))
    : []
  return [...scripts, ...huskyActivation(setup, huskyDir, takesOver), ...ownShims]
}
