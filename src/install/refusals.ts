import { join } from 'node:path'
import { HOOK_NAMES, stateDir } from '../git/repository.ts'
import { isFile, isFolder, readIfPresent } from '../system/files.ts'
import { ownCommand } from '../system/package.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { shellWord } from '../text/words.ts'
import { scriptCalls } from './hook-files.ts'
import { hasConfigHooks } from './managers/git-config.ts'
import { type HookSetup, hooksPathRemoval, whyShared } from './setup.ts'

function refuse(text: string): never {
  throw new UserError(text, EXIT.failed)
}

export function refuseForeignPath(setup: HookSetup, wantsHusky = false): void {
  const { hooksPath, sharedBy, huskyDir, gitHooksDir, repository } = setup
  if (hooksPath === '' || hooksPath === '/dev/null') {
    refuse(`core.hooksPath is "${hooksPath}", which turns all hooks off. Run: ${hooksPathRemoval(setup)}`)
  }
  const isCalled = HOOK_NAMES.every((hook) => scriptCalls(join(gitHooksDir, hook), hook))
  if (sharedBy && (wantsHusky || !(hasConfigHooks() || isCalled))) {
    const ownFolder = join(repository.commonDir, sharedBy === 'link' ? 'own-hooks' : 'hooks')
    const lines = HOOK_NAMES.map(
      (hook) => `  ${hook}:\n    ! git config alias.cc-hooks >/dev/null || git cc-hooks hook ${hook} "$@"`,
    )
    refuse(`${whyShared(setup)}, so nothing was changed.
Either add a line to each of two hooks in that folder, which acts only where cc-hooks is installed:
${lines.join('\n')}
or give this repository hooks of its own, in place of those:
  git config core.hooksPath ${shellWord(ownFolder)}
Then install again. With Git 2.54 or later, a plain install needs neither.`)
  }
  if (wantsHusky && hooksPath && !huskyDir) {
    refuse(`husky would displace the hooks in ${hooksPath}. Leave out --husky, or unset core.hooksPath first.`)
  }
}

/** A repository has one set of hooks, which serves one package. Returns the other that it serves now, if any. */
export function rivalProject({ repository, project }: HookSetup): string | undefined {
  const state = stateDir(repository)
  const served = readIfPresent(join(state, 'project')) ?? (isFolder(join(state, 'package')) ? '.' : project)
  return served !== project && isFile(join(repository.root, served, 'package.json')) ? served : undefined
}

export function refuseTakeover(setup: HookSetup): void {
  const rival = rivalProject(setup)
  if (rival === undefined) return
  refuse(`the hooks use the package and the config in ${folderName(rival)}, and this would replace them with those in ${folderName(setup.project)}.
Nothing was changed. To go ahead: ${ownCommand('install --force')}
For one config that serves every package, keep it at the top of the repository and install there.`)
}

export const folderName = (project: string) => (project === '.' ? 'the top folder' : `${project}/`)
