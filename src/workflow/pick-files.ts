import { loadHookConfig } from '../config/load.ts'
import type { PromptSettings } from '../config/schema/prompt.ts'
import type { Repository } from '../git/repository.ts'
import type { StatusEntry } from '../git/status.ts'
import { askToTick } from '../prompt/ask-to-tick.ts'
import { noTerminalError, openTerminal } from '../prompt/terminal/terminal.ts'
import { changeName, entryName, watchEntries } from './entries.ts'

/** What each command does with file names on its command line, for the error without a terminal. */
const NAMED = { stage: 'exclude', unstage: 'unstage', restore: 'restore' }

/** Lets the user tick some of the entries. `side` says which of an entry's two changes is meant. */
export async function pickFiles(
  repository: Repository,
  verb: keyof typeof NAMED,
  entries: StatusEntry[],
  side: 'staged' | 'unstaged',
): Promise<StatusEntry[]> {
  if (entries.length === 0) return []
  const terminal = openTerminal()
  if (!terminal) throw noTerminalError(`Leave out --interactive, and name the files to ${NAMED[verb]}.`)
  const requireAsShown = watchEntries(repository, entries)
  const items = entries.map((entry) => ({ name: entryName(entry), note: changeName(entry[side]) }))
  const ticked = await askToTick(terminal, { label: `Files to ${verb}`, items }, await promptSettings(repository))
  const picked = entries.filter((_, index) => ticked.has(index))
  requireAsShown(picked)
  return picked
}

/** A broken config must not stop these commands: it may be the very file to restore. */
export function promptSettings(repository: Repository): Promise<PromptSettings> {
  return loadHookConfig(repository, { isCautious: true }).then(
    ({ prompt }) => prompt,
    () => ({}),
  )
}
