import { writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { HOOK_NAMES } from '../git/hook-names.ts'
import { findRepository, type Repository, repositoryAt } from '../git/repository.ts'
import { doctorFolder } from '../system/environment.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { didYouMean } from '../text/nearest.ts'

/** `source` is Git's word for where the message comes from, or `refused` if another hook has rejected it. */
export type Hook = (path: string, repository: Repository, source: string) => Promise<number>

// Where Git passes no source, lefthook passes its placeholder, so only these mean that there is a message already. After
// `merge --squash` there is just Git's list of commits.
const GIVEN_SOURCES = ['message', 'merge', 'commit']

/** `cc-hooks hook <name> <file> [source]`: what the shims call, and what other hook managers can. */
export async function dispatch([name = '', file, source]: readonly string[], hook: Hook): Promise<number> {
  if (!HOOK_NAMES.includes(name)) {
    throw new UserError(
      `unknown hook "${name}".${didYouMean(name, HOOK_NAMES) || ` The hooks are ${HOOK_NAMES.join(' and ')}.`}`,
    )
  }
  if (process.env.CC_HOOKS === '0') return EXIT.ok
  if (!file) throw new UserError(`missing the message file. Pass on Git's arguments: cc-hooks hook ${name} "$@"`)
  const path = resolve(file)
  const trial = doctorFolder()
  if (trial) writeFileSync(join(trial, name), '')
  const repository: Repository = findRepository(process.cwd()) ?? repositoryAt(process.cwd(), dirname(path))
  if (name === 'commit-msg') return hook(path, repository, source ?? '')
  // pre-commit passes the source in the environment.
  const origin = source ?? process.env.PRE_COMMIT_COMMIT_MSG_SOURCE ?? ''
  // `:` is Git's sign that no editor will open. `true` is a script's.
  if (GIVEN_SOURCES.includes(origin) || /^(:|(.*\/)?true)$/.test(process.env.GIT_EDITOR ?? '')) return EXIT.ok
  return hook(path, repository, origin)
}
