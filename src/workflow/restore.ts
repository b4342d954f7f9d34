import { realpathSync } from 'node:fs'
import { backUpFiles } from '../git/file-backup.ts'
import { type Repository, requireRepository } from '../git/repository.ts'
import { checkOutFromIndex, decodePath, statOfEntry } from '../git/staging.ts'
import { readStatus, type StatusEntry } from '../git/status.ts'
import { askToChoose } from '../prompt/ask-to-choose.ts'
import { noTerminalError, openTerminal } from '../prompt/terminal/terminal.ts'
import { say, tell } from '../system/output.ts'
import { ownCommand } from '../system/package.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { printableLine } from '../text/printable.ts'
import { plural } from '../text/words.ts'
import { changeName, entryName, namedFiles, watchEntries, withFolders } from './entries.ts'
import { pickFiles, promptSettings } from './pick-files.ts'

export interface RestoreOptions {
  interactive?: boolean
  yes?: boolean
  dryRun?: boolean
}

/** Discards the unstaged edits of the named files. What is staged, and every untracked file, stays. */
export async function restore(from: string, names: string[], options: RestoreOptions): Promise<number> {
  if (names.length === 0 && !options.interactive) {
    throw new UserError(`name the files to restore, or pick them with: ${ownCommand('restore -i')}`)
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
    tell(`${entryName(entry)} is left alone, as ${obstacle}.`)
    if (!options.interactive) status = EXIT.failed
    return false
  }
  const offered = named.filter(isClear)
  const chosen = options.interactive ? await pickFiles(repository, 'restore', offered, 'unstaged') : offered
  if (chosen.length === 0) {
    say('Nothing to restore.')
    return status
  }
  const list = chosen.map((entry) => `${changeName(entry.unstaged)}: ${entryName(entry)}`)
  if (options.dryRun) {
    say(`${list.map((line) => `  ${line}\n`).join('')}Would restore ${plural(chosen.length, 'file')}.`)
    return status
  }
  if (!options.yes) await confirm(repository, chosen, list)
  // While a question was open, a file may have taken the place of a deleted file's folder.
  discard(repository, chosen.filter(isClear))
  return status
}

async function confirm(repository: Repository, chosen: StatusEntry[], list: string[]): Promise<void> {
  const terminal = openTerminal()
  if (!terminal) throw noTerminalError('To discard the edits without a question, pass --yes.')
  const requireAsShown = watchEntries(repository, chosen)
  const label = `Discard the edits to ${plural(list.length, 'file')}?`
  const { plain } = await promptSettings(repository)
  await askToChoose(terminal, { label, preview: list.join('\n'), initial: 'cancel', isPlain: plain }, [
    { value: 'cancel' },
    { value: 'discard' },
  ])
  requireAsShown(chosen)
}

function discard(repository: Repository, entries: StatusEntry[]): void {
  const paths = (some: StatusEntry[]) => some.map(({ path }) => path)
  const present = paths(entries.filter(({ unstaged }) => unstaged !== 'D'))
  // Printed first, so that it is known even if Git fails halfway.
  if (present.length > 0) say(`To undo: ${backUpFiles(repository, present)}`)
  checkOutFromIndex(repository.root, paths(entries))
  say(`Restored ${plural(entries.length, 'file')}.`)
}

/** The tracked files that differ from the index. */
function readUnstaged(root: string): StatusEntry[] {
  return readStatus(root, 'no', { encoding: 'latin1' }).flatMap((entry) => {
    const { unstaged, from } = entry
    // Git sees a deleted file and one added with `git add -N` as a rename. Here each stands alone.
    if (unstaged === 'R' && from) {
      return [
        { ...entry, from: undefined, path: from, unstaged: 'D' },
        { ...entry, from: undefined, unstaged: 'A' },
      ]
    }
    return unstaged === '.' ? [] : { ...entry, from: undefined }
  })
}

/** Why a file must not be overwritten from the index, if there is a reason. */
function obstacleTo(root: string, { path, unstaged, isSubmodule }: StatusEntry): string | undefined {
  if (unstaged === 'U') return 'it has a conflict'
  if (isSubmodule) return 'it is a submodule'
  // The index holds an empty file for it.
  if (unstaged === 'A') return 'it is new, and Git has no other version of it'
  // Git would delete whatever is in the way, tracked or not.
  for (const place of withFolders(path).slice(1)) {
    const found = statOfEntry(root, place)
    if (!found) return undefined
    if (place === path) return found.isDirectory() ? 'a folder is in its place' : undefined
    if (!found.isDirectory()) return `${printableLine(decodePath(place))} is no longer a folder`
  }
  return undefined
}
