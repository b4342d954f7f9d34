import { currentBranch, gitConfig } from '../git/queries.ts'
import { type Repository, requireRepository } from '../git/repository.ts'
import { runGit } from '../git/run.ts'
import { log } from '../system/log.ts'

export function push(cwd: string, args: readonly string[], isDryRun = false): boolean {
  const repository = requireRepository(cwd)
  log('git::remote', 'debug', `pushing with args=${JSON.stringify(args)} dry_run=${isDryRun}`)
  // So that a new branch can be pushed. Git before 2.37 ignores the setting, and says what to run.
  const setsUpstream = gitConfig('push.autoSetupRemote', repository.root) === undefined
  const settings = setsUpstream ? ['-c', 'push.autoSetupRemote=true'] : []
  const flags = [
    ...(isDryRun ? ['--dry-run'] : []),
    ...(setsUpstream && namesNewBranch(repository, args) ? ['-u'] : []),
  ]
  return runGit([...settings, 'push', ...flags, ...args], { cwd })
}

/** Git's setting does nothing once a branch is named, as in `origin main`. */
function namesNewBranch(repository: Repository, args: readonly string[]): boolean {
  const branch = currentBranch(repository)
  const [, ...refs] = args.filter((arg) => !arg.startsWith('-'))
  const isNamed = branch !== undefined && refs.length === 1 && [branch, 'HEAD'].includes(refs.join())
  return isNamed && gitConfig(`branch.${branch}.remote`, repository.root) === undefined
}
