import { namesIn, readSavedText } from '../system/files.ts'
import { oncePerKey } from '../text/once.ts'
import { type Cache, openCache } from './cache.ts'

/** What the readers of one load share. */
export interface Session {
  cwd: string
  cache: Cache
  /** `namesIn` and `textOf` are memoised, since finding a config and loading it read the same files. */
  namesIn(folder: string): Set<string>
  textOf(path: string): string
  /** Where `install` keeps its files, if it has been run. */
  stateDir?: string
  /** Whether the repository's code may run. */
  runsCode: boolean
  /** Whether to bypass Node's module cache, as the language server must to see edits. */
  isFresh: boolean
  warn(text: string): void
  /** For a warning that concerns only the prompt, which `lint` does not print. */
  warnOfPrompt(text: string): void
  /** For a broken file that is left out, and may be why a message is rejected. */
  warnOfLeftOut(text: string): void
  /** Called with each file that the config is read from. */
  onRead(path: string): void
}

/** With no options there is no cache, and warnings are dropped. */
export function openSession(options: Partial<Session> = {}): Session {
  const ignore = () => {}
  return {
    cwd: process.cwd(),
    cache: openCache(options.stateDir),
    namesIn: oncePerKey((folder) => new Set(namesIn(folder))),
    textOf: oncePerKey(readSavedText),
    runsCode: true,
    isFresh: false,
    warn: ignore,
    warnOfPrompt: ignore,
    warnOfLeftOut: ignore,
    ...options,
    onRead: options.onRead ?? ignore,
  }
}
