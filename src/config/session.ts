import { type Cache, openCache } from './cache.ts'

/** What the readers of one load share. */
export interface Session {
  cwd: string
  cache: Cache
  /** Where `install` keeps its files, if it has been run. */
  stateDir?: string
  /** Whether the repository's code may run. */
  runsCode: boolean
  /** Whether modules are evaluated anew, for a process that outlives edits to them. */
  isFresh: boolean
  warn(text: string): void
  /** Called with each file that the config is read from. */
  onRead(path: string): void
}

/** For reading outside a load: no cache, and nobody to warn. */
export function plainSession(): Session {
  const ignore = () => {}
  return {
    cwd: process.cwd(),
    cache: openCache(undefined),
    runsCode: true,
    isFresh: false,
    warn: ignore,
    onRead: ignore,
  }
}
