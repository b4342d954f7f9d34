import { join } from 'node:path'
import { stateDir } from '../git/repository.ts'
import { isFile, isFolder, readIfPresent } from '../system/files.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { hasConfigHooks } from './managers/git-config.ts'
import type { HookSetup } from './setup.ts'

function refuse(text: string): never {
  throw new UserError(text, EXIT.failed)
}

export function refuseForeignPath(
  { hooksPath, isSharedPath, huskyDir, repository }: HookSetup,
  wantsHusky = false,
): void {
  const ownFolder = `git config core.hooksPath "${join(repository.commonDir, 'hooks')}"`
  if (isSharedPath && (wantsHusky || !hasConfigHooks())) {
    refuse(`core.hooksPath is set to ${hooksPath} for all your repositories, so nothing was changed.
Either call cc-hooks from the hooks in that folder:
  commit-msg:          cc-hooks hook commit-msg "$@"
  prepare-commit-msg:  cc-hooks hook prepare-commit-msg "$@"
or give this repository hooks of its own, in place of those, and install again:
  ${ownFolder}
With Git 2.54 or later, a plain install needs neither.`)
  }
  if (hooksPath === '' || hooksPath === '/dev/null') {
    refuse(`core.hooksPath is "${hooksPath}", which turns all hooks off. Run: git config --unset core.hooksPath`)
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
Nothing was changed. To go ahead: cc-hooks install --force
For one config that serves every package, keep it at the top of the repository and install there.`)
}

export const folderName = (project: string) => (project === '.' ? 'the top folder' : `${project}/`)
