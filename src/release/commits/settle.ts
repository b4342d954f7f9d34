import { type Entry, entryHeader, type Omission } from '../entry.ts'
import { inMergeOrder, weighMergeTitles } from './merges.ts'
import type { Reading } from './read-commit.ts'
import { cancelledIn, type Surroundings } from './reverts.ts'

export interface ReleaseChanges {
  /** Newest first. */
  entries: Entry[]
  leftOut: Omission[]
}

/** The changes that the commits of one release add up to, each of them once. */
export function settle(newestFirst: readonly Reading[], around: Surroundings): ReleaseChanges {
  const ordered = inMergeOrder(newestFirst)
  weighMergeTitles(ordered)
  const cancelled: Set<Reading> = cancelledIn(ordered, around)
  const titles = new Map(newestFirst.map(({ id, title }) => [id, title]))
  const changes: ReleaseChanges = { entries: [], leftOut: [] }
  for (const commit of newestFirst) {
    if (commit.original && titles.get(commit.original) === commit.title) continue
    const isCancelled = cancelled.has(commit)
    for (const entry of commit.entries) {
      if (isCancelled) changes.leftOut.push({ commit: commit.id, text: entryHeader(entry), reason: 'reverted' })
      else changes.entries.push(entry)
    }
    if (!isCancelled) for (const omission of commit.leftOut) changes.leftOut.push(omission)
  }
  return changes
}
