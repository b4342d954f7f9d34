import { type Entry, rankOf } from '../entry.ts'
import { titleKey } from './host-message.ts'
import type { Reading } from './read-commit.ts'

export interface Placed extends Reading {
  index: number
  /** The commits that a merge brought in are those from this index up to its own. */
  firstMerged: number
}

/** Puts a release's commits oldest first, with each merge just after the commits that it brought in. */
export function inMergeOrder(newestFirst: readonly Reading[]): Placed[] {
  const unseen = new Map(newestFirst.map((reading) => [reading.id, reading]))
  const placed: Placed[] = []
  // An explicit stack, as recursion would overflow on a long history.
  const stack: { reading: Reading; parentsSeen: number; firstMerged: number }[] = []
  function enter(id: string) {
    const reading = unseen.get(id)
    if (reading) stack.push({ reading, parentsSeen: 0, firstMerged: placed.length })
    unseen.delete(id)
  }
  for (const { id } of newestFirst) {
    enter(id)
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      if (top.parentsSeen === 1) top.firstMerged = placed.length
      const parent = top.reading.parents[top.parentsSeen++]
      if (parent) enter(parent)
      else {
        placed.push(Object.assign(top.reading, { index: placed.length, firstMerged: top.firstMerged }))
        stack.pop()
      }
    }
  }
  return placed
}

/** Counts a merged change once: a merge's title is kept only where it says more than the commits that it brought in. */
export function weighMergeTitles(commits: readonly Placed[]): void {
  if (!commits.some(({ parents, entries, undo }) => parents.length > 1 && (entries.length > 0 || undo))) return
  // In merge order a merge's commits come just before it, so the index of the latest commit of a kind tells whether it
  // merged one.
  const latestOfRank = [-1, -1, -1, -1]
  const latestWithNote = new Map<string, number>()
  const latestWithSubject = new Map<string, Placed>()
  let latestRevert = -1
  let latestHere = -1
  const unparsed: Placed[] = []

  for (const commit of commits) {
    const isMerged = (index = -1) => index >= commit.firstMerged
    if (commit.parents.length > 1) {
      const isSaid = ({ level, notes }: Entry) =>
        isMerged(latestOfRank[rankOf(level)]) && notes.every((note) => isMerged(latestWithNote.get(note)))
      while (commit.entries.length > 0 && isMerged(unparsed.at(-1)?.index)) unparsed.pop()?.leftOut.shift()
      const isRepeat = !isMerged(latestHere) || (commit.undo && isMerged(latestRevert))
      if (isRepeat) commit.undo = undefined
      commit.entries = isRepeat ? [] : commit.entries.filter((entry) => !isSaid(entry))
      for (const entry of commit.entries) {
        const twin = latestWithSubject.get(titleKey(entry.subject))
        if (twin && isMerged(twin.index)) takeOver(entry, twin)
      }
    } else if (!commit.isElsewhere) latestHere = commit.index

    if (commit.undo) latestRevert = commit.index
    if (commit.leftOut[0]?.reason === 'unparsed') unparsed.push(commit)
    for (const { level, notes, subject } of commit.entries) {
      latestOfRank.fill(commit.index, 0, rankOf(level) + 1)
      for (const note of notes) latestWithNote.set(note, commit.index)
      latestWithSubject.set(titleKey(subject), commit)
    }
  }
}

/** A title that repeats a commit's subject, and adds a `!` or a note, takes that commit's place. */
function takeOver(entry: Entry, twin: Placed): void {
  const same = twin.entries.find(({ subject }) => titleKey(subject) === titleKey(entry.subject))
  if (!same) return
  twin.entries = twin.entries.filter((other) => other !== same)
  entry.notes = [...new Set([...entry.notes, ...same.notes])]
  entry.references = [...new Set([...entry.references, ...same.references])]
}
