import { createHash } from 'node:crypto'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Draft } from '../drafts/draft.ts'
import { headerOf } from '../git/commit-object.ts'
import type { Repository } from '../git/repository.ts'
import { readIfPresent, rename, writeAtomically } from '../system/files.ts'
import { tell } from '../system/output.ts'
import { reasonOf } from '../text/errors.ts'
import type { StoredCommit } from './selection.ts'

const FORMAT = 1

export type SavedMessage = Pick<Draft, 'state' | 'message' | 'answers' | 'at'>

interface Entry extends SavedMessage {
  commit: string
  /** A hash of what a rebase leaves alone: the author, the author's date and the message. */
  origin: string
}

/** What was typed for each commit, on disk until the branch has moved. The next commit's draft is not touched. */
export interface SavedMessages {
  of(commit: StoredCommit): SavedMessage | undefined
  /** Returns the reason if the file could not be written. */
  keep(commit: StoredCommit, message: SavedMessage): string | undefined
  drop(commits: readonly StoredCommit[]): void
}

export function openSavedMessages({ gitDir }: Repository, commits: readonly StoredCommit[]): SavedMessages {
  const path = join(gitDir, 'cc-hooks-reword.json')
  const entries = new Map(readEntries(path).map((entry) => [entry.commit, entry]))
  followRebase(entries, commits)

  function save(): string | undefined {
    try {
      if (entries.size === 0) rmSync(path, { force: true })
      else writeAtomically(path, JSON.stringify({ format: FORMAT, entries: [...entries.values()] }), { quick: true })
      return undefined
    } catch (error) {
      return reasonOf(error)
    }
  }

  return {
    of: ({ id }) => entries.get(id),
    keep(commit, message) {
      entries.set(commit.id, { ...message, commit: commit.id, origin: originOf(commit) })
      return save()
    },
    drop(done) {
      for (const { id } of done) entries.delete(id)
      save()
    },
  }
}

function originOf({ object }: StoredCommit): string {
  return createHash('sha256')
    .update(`${headerOf(object, 'author')}\n${object.message}`)
    .digest('hex')
}

/** Moves a saved message to its commit's new id after a rebase, if only one commit has that origin. */
function followRebase(entries: Map<string, Entry>, commits: readonly StoredCommit[]): void {
  if (entries.size === 0) return
  const present = new Set(commits.map(({ id }) => id))
  const orphans = unique(
    [...entries.values()].filter(({ commit }) => !present.has(commit)),
    ({ origin }) => origin,
  )
  for (const [origin, heir] of unique(
    commits.filter(({ id }) => !entries.has(id)),
    originOf,
  )) {
    const orphan = orphans.get(origin)
    if (!heir || !orphan) continue
    entries.delete(orphan.commit)
    entries.set(heir.id, { ...orphan, commit: heir.id })
  }
}

/** Items by their key. A key that several items share maps to undefined. */
function unique<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item | undefined> {
  const found = new Map<string, Item | undefined>()
  for (const item of items) {
    const key = keyOf(item)
    found.set(key, found.has(key) ? undefined : item)
  }
  return found
}

/** A file that is damaged, or from a later release, is set aside rather than overwritten. */
function readEntries(path: string): Entry[] {
  const text = readIfPresent(path)?.trim()
  if (!text) return []
  try {
    const { format, entries } = JSON.parse(text)
    if (format === FORMAT && entries.every((entry: Entry) => typeof entry.message === 'string')) return entries
  } catch {
    // It is set aside below.
  }
  const aside = `${path}.${Date.now()}`
  rename(path, aside)
  tell(`the messages of an earlier reword cannot be read. They are now in ${aside}`)
  return []
}
