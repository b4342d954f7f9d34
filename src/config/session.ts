import { namesIn, readSavedText } from '../system/files.ts'
import { oncePerKey } from '../text/once.ts'
import { type Cache, openCache } from './cache.ts'

/** What the readers of one load share. */
export interface Session {
  cwd: string
  cache: Cache
  /** These two remember their answers, since finding a config and reading it ask the same. */
  namesIn(folder: string): Set<string>
  textOf(path: string): string
  /** Where `install` keeps its files, if it has been run. */
  stateDir?: string
  /** Whether the repository's code may run. */
  runsCode: boolean
  /** Whether modules are evaluated anew, for a process that outlives edits to them. */
  isFresh: boolean
  warn(text: string): void
  /** For what bears on the prompt alone. */
  warnOfPrompt(text: string): void
  /** For a broken file that is left out, and may be why a message is rejected. */
  warnOfLeftOut(text: string): void
  /** Called with each file that the config is read from. */
  onRead(path: string): void
}

/** By default for reading outside a load: no cache, and nobody to warn. */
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
