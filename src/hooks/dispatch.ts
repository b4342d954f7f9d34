import { writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { findRepository, HOOK_NAMES, type Repository, repositoryAt } from '../git/repository.ts'
import { isDropped, staleCopyVersion } from '../install/state.ts'
import { doctorFolder } from '../system/environment.ts'
import { tell } from '../system/output.ts'
import { ownCommand } from '../system/package.ts'
import { runMain } from '../system/run-main.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { didYouMean } from '../text/nearest.ts'

/** `source` is Git's word for where the message comes from, or `refused` if another hook has rejected it. */
export type Hook = (path: string, repository: Repository, source: string) => Promise<number>

// The sources for which Git has a message already. They are listed because lefthook passes a placeholder in place of an
// empty source. `squash` is not one: its text is only Git's list of commits.
const GIVEN_SOURCES = ['message', 'merge', 'commit']

/** Each hook has an entry of its own, built as one file, so that it loads neither the command line nor the other hook. */
export function startHook(hook: Hook): void {
  runMain(() => dispatch(process.argv.slice(3), hook), exitIfIdle)
}

/** `process.exit()` skips Node's teardown of the heap. Commands do not do this, as they would miss a failed write. */
function exitIfIdle(): void {
  if (process.getActiveResourcesInfo().length === 0) process.exit()
}

/** `cc-hooks hook <name> <file> [source]`, which the installed hooks and hook managers call. */
export async function dispatch([name = '', file, source]: readonly string[], hook: Hook): Promise<number> {
  if (!HOOK_NAMES.includes(name)) {
    throw new UserError(
      `unknown hook "${name}".${didYouMean(name, HOOK_NAMES) || ` The hooks are ${HOOK_NAMES.join(' and ')}.`}`,
    )
  }
  if (process.env.CC_HOOKS === '0') return EXIT.ok
  if (!file) throw new UserError(`missing the message file. Pass on Git's arguments: cc-hooks hook ${name} "$@"`)
  const path = resolve(file)
  const repository: Repository = findRepository(process.cwd()) ?? repositoryAt(process.cwd(), dirname(path))
  const proofFolder = doctorFolder()
  if (proofFolder) writeFileSync(join(proofFolder, name), '')
  else if (staleCopyVersion(repository)) (await import('../install/package-copy.ts')).refreshCopy(repository)
  const code = await (name === 'commit-msg'
    ? hook(path, repository, source ?? '')
    : prepare(hook, path, repository, source))
  if (proofFolder) writeFileSync(join(proofFolder, name), String(code))
  if (code === EXIT.failed && isDropped(repository)) {
    tell(
      `package.json no longer lists cc-hooks, but its hooks are still installed in this clone. To remove them, run: ${ownCommand('uninstall')}`,
    )
  }
  return code
}

async function prepare(hook: Hook, path: string, repository: Repository, source: string | undefined): Promise<number> {
  // pre-commit passes the source in the environment.
  const origin = source ?? process.env.PRE_COMMIT_COMMIT_MSG_SOURCE ?? ''
  // Git sets GIT_EDITOR to `:` when no editor will open. Scripts set it to `true` for the same effect.
  if (GIVEN_SOURCES.includes(origin) || /^(:|(.*\/)?true)$/.test(process.env.GIT_EDITOR ?? '')) return EXIT.ok
  return hook(path, repository, origin)
}
