import { join } from 'node:path'
import { type Repository, stateDir } from '../git/repository.ts'
import type { Change } from '../system/changes.ts'
import { applyTransaction } from '../system/transaction.ts'
import { EXIT, UserError } from '../text/errors.ts'

/**
 * Makes all the changes of an install or an uninstall, or none. The result is right if planning again finds nothing
 * left to do, which catches a file system that drops the executable bit, or a tool that did not do its part.
 */
export function applyChecked(
  name: string,
  repository: Repository,
  changes: readonly Change[],
  dryRun: boolean | undefined,
  planAgain: () => readonly Change[],
): Promise<void> {
  function check() {
    const [left] = changes.length > 0 ? planAgain() : []
    if (!left) return
    throw new UserError(
      `this step did not take effect: ${left.description}. Check the permissions there, and that no other program is changing the hooks.`,
      EXIT.failed,
    )
  }
  const paths = [stateDir(repository), join(repository.commonDir, 'config')]
  return applyTransaction(changes, { name, paths, check, dryRun })
}
