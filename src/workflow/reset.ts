import { realpathSync } from 'node:fs'
import { operationInProgress } from '../git/clean-tree.ts'
import { requireRepository } from '../git/repository.ts'
import { unstageEntries } from '../git/staging.ts'
import { isStaged, readStatus } from '../git/status.ts'
import { log } from '../system/log.ts'
import { say, tell } from '../system/output.ts'
import { EXIT } from '../text/errors.ts'
import { plural } from '../text/words.ts'
import { changeName, entryName, namedFiles } from './entries.ts'
import { pickFiles } from './pick-files.ts'

/** Unstages the named files, or all. The worktree is not touched, and both sides of a rename go together. */
export async function reset(
  from: string,
  names: string[],
  { interactive, dryRun }: { interactive?: boolean; dryRun?: boolean },
): Promise<number> {
  const cwd = realpathSync(from)
  const repository = requireRepository(cwd)
  const { root } = repository
  const staged = readStatus(root, 'no', { encoding: 'latin1', submodules: 'moved' }).filter(isStaged)
  const named = names.length > 0 ? namedFiles(staged, names, { root, cwd }, 'has nothing staged') : staged
  for (const entry of named) if (entry.staged === 'U') tell(`${entryName(entry)} has a conflict, and is left as it is.`)
  const offered = named.filter((entry) => entry.staged !== 'U')
  const chosen = interactive ? await pickFiles(repository, 'unstage', offered, 'staged') : offered
  if (chosen.length === 0) {
    say('Nothing to unstage.')
    return EXIT.ok
  }
  if (dryRun) for (const entry of chosen) say(`  ${changeName(entry.staged)}: ${entryName(entry)}`)
  else unstageEntries(root, chosen)
  say(`${dryRun ? 'Would unstage' : 'Unstaged'} ${plural(chosen.length, 'file')}.`)
  if (operationInProgress(repository) === 'merge') {
    log('git::staging', 'warn', 'a merge is under way, and its commit will lack what is not staged again.')
  }
  return EXIT.ok
}
