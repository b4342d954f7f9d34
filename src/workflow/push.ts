import { gitConfig } from '../git/queries.ts'
import { requireRepository } from '../git/repository.ts'
import { runGit } from '../git/run.ts'
import { log } from '../system/log.ts'

export function push(cwd: string, args: readonly string[], isDryRun = false): boolean {
  const { root } = requireRepository(cwd)
  log('git::remote', 'debug', `pushing with args=${JSON.stringify(args)} dry_run=${isDryRun}`)
  // So that a new branch can be pushed. Git before 2.37 ignores the setting, and says what to run.
  const setsUpstream = gitConfig('push.autoSetupRemote', root) === undefined
  return runGit(
    [...(setsUpstream ? ['-c', 'push.autoSetupRemote=true'] : []), 'push', ...(isDryRun ? ['--dry-run'] : []), ...args],
    { cwd },
  )
}
