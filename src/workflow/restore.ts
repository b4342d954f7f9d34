import { realpathSync } from 'node:fs'
import { type Repository, requireRepository } from '../git/repository.ts'
import { git } from '../git/run.ts'
import type { StatusEntry } from '../git/status.ts'
import { withTrialIndex } from '../git/trial-index.ts'
import { askToChoose } from '../prompt/ask-to-choose.ts'
import { noTerminalError, openTerminal } from '../prompt/terminal/terminal.ts'
import { say, tell } from '../system/output.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { plural } from '../text/words.ts'
import { changeOf, feedGit, nameOf } from './changed-files.ts'
import { namedFiles } from './named-files.ts'
import { pickFiles, promptSettings } from './pick-files.ts'
import { obstacleTo, readUnstaged } from './restorable.ts'

export interface RestoreOptions {
  interactive?: boolean
  yes?: boolean
  dryRun?: boolean
}

/** Discards the unstaged edits of the named files. What is staged, and every untracked file, stays. */
export async function restore(from: string, names: string[], options: RestoreOptions): Promise<number> {
  if (names.length === 0 && !options.interactive) {
    throw new UserError('name the files to restore, or pick them with: cc-hooks restore -i')
  }
  const cwd = realpathSync(from)
  const repository = requireRepository(cwd)
  const { root } = repository
  const edited = readUnstaged(root)
  const named = names.length > 0 ? namedFiles(edited, names, { root, cwd }, 'has no unstaged edit to discard') : edited
  let status: number = EXIT.ok
  const isClear = (entry: StatusEntry) => {
    const obstacle = obstacleTo(root, entry)
    if (!obstacle) return true
    tell(`${nameOf(entry)} is left alone, as ${obstacle}.`)
    if (!options.interactive) status = EXIT.failed
    return false
  }
  const offered = named.filter(isClear)
  const chosen = options.interactive ? await pickFiles(repository, 'restore', offered, 'unstaged') : offered
  if (chosen.length === 0) {
    say('Nothing to restore.')
    return status
  }
  const list = chosen.map((entry) => `${changeOf(entry.unstaged)}: ${nameOf(entry)}`)
  if (options.dryRun) {
    say(`${list.map((line) => `  ${line}\n`).join('')}Would restore ${plural(chosen.length, 'file')}.`)
    return status
  }
  if (!options.yes) await confirm(repository, list)
  // Looked at again, as a question may have stood open for long.
  await discard(repository, chosen.filter(isClear))
  return status
}

async function confirm(repository: Repository, list: string[]): Promise<void> {
  const terminal = openTerminal()
  if (!terminal) throw noTerminalError('To discard the edits without a question, pass --yes.')
  const label = `Discard the edits to ${plural(list.length, 'file')}?`
  const { plain } = await promptSettings(repository)
  await askToChoose(terminal, { label, preview: list.join('\n'), initial: 'cancel', isPlain: plain }, [
    { value: 'cancel' },
    { value: 'discard' },
  ])
}

async function discard(repository: Repository, entries: StatusEntry[]): Promise<void> {
  const paths = (some: StatusEntry[]) => some.map(({ path }) => path)
  const present = paths(entries.filter(({ unstaged }) => unstaged !== 'D'))
  // Said first, so that it is known even if Git fails halfway.
  if (present.length > 0) say(`To undo: git restore --overlay --source=${await snapshot(repository, present)} :/`)
  feedGit(repository.root, ['checkout-index', '--force', '--index', '--stdin'], paths(entries))
  say(`Restored ${plural(entries.length, 'file')}.`)
}

/** Stores these files, and no others, as a tree. Nothing refers to it, so Git prunes it in time. */
function snapshot(repository: Repository, paths: string[]): Promise<string> {
  const at = { cwd: repository.root }
  return withTrialIndex(repository, () => {
    git(['read-tree', '--empty'], at)
    feedGit(repository.root, ['update-index', '--add', '--remove', '--stdin'], paths)
    return git(['rev-parse', '--short=12', git(['write-tree'], at)], at)
  })
}
