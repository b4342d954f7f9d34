import type { Commit } from '../git/history.ts'
import { isAncestor } from '../git/range.ts'
import type { Reader } from '../release/commits/header-entry.ts'
import { titleKey } from '../release/commits/host-message.ts'
import { inMergeOrder, weighMergeTitles } from '../release/commits/merges.ts'
import { readCommit } from '../release/commits/read-commit.ts'
import { cancelledIn, revertTargets } from '../release/commits/reverts.ts'
import { firstLine } from '../text/words.ts'

// `bump` leaves out a commit that a revert cancels, so a broken link between the two changes the next version. Reverts
// are read here with bump's own reader.

/** The new id and message of each commit that has been rewritten, by its old id. */
export type Successors = ReadonlyMap<string, { id: string; message: string }>

export interface Reverts {
  /** The commit's new message, which names the successors of the commits that it reverts. */
  follow(commit: Commit, message: string, successors: Successors): string
  /** The reverts that would cancel other commits than before, with their old and new targets. */
  changedBy(rewrite: () => Successors): string[]
}

const NO_REVERTS: Reverts = { follow: (_, message) => message, changedBy: () => [] }
const HEX_WORD = /\b[\da-f]{4,64}\b/g
const MAINLINE = /(?<=\bchanges made to )[\da-f]{4,64}\b/

/** `selected` and `readEarlier` give parents first. */
export function trackReverts(cwd: string, reader: Reader, selected: Commit[], readEarlier: () => Commit[]): Reverts {
  if (!selected.some(({ message }) => /revert|reapply/i.test(message))) return NO_REVERTS
  const commits = [...readEarlier(), ...selected]
  const before = readLinks(cwd, reader, commits, new Map())
  const titleOf = (commit: Pick<Commit, 'id' | 'message'>) =>
    titleKey(readCommit({ ...commit, parents: [] }, reader).title)

  return {
    follow(commit, message, successors) {
      const link = before.get(commit.id)
      if (!link) return message
      const [target] = link.targets
      const successor = target && successors.get(target.id)
      // bump found this target by its title, as the revert has no id or one from before a rebase.
      if (successor && !link.ids.some((id) => target.id.startsWith(id))) {
        if (titleOf(successor) !== titleKey(target.title)) return withTarget(message, link.ids, successor.id)
      }
      const ids = [...link.ids, MAINLINE.exec(message)?.[0]]
      return message.replace(HEX_WORD, (word) => {
        const old = ids.includes(word) ? commits.find(({ id }) => id.startsWith(word)) : undefined
        // Fewer than 7 digits may be ambiguous, or be read as a word or a number.
        return (old && successors.get(old.id)?.id.slice(0, Math.max(7, word.length))) || word
      })
    },
    changedBy(rewrite) {
      const after = readLinks(cwd, reader, commits, rewrite())
      return [...new Set([...before.keys(), ...after.keys()])].flatMap((id) => {
        const [old = [], now = []] = [before, after].map((links) => links.get(id)?.cancels)
        return old.join() === now.join() ? [] : [id, ...old, ...now]
      })
    },
  }
}

/** Names the target by its id, in place of stale ids or in a paragraph of its own. */
function withTarget(message: string, staleIds: string[], id: string): string {
  if (staleIds.length > 0) return message.replace(HEX_WORD, (word) => (staleIds.includes(word) ? id : word))
  const header = firstLine(message)
  return `${header}\n\nThis reverts commit ${id}.${message.slice(header.length) || '\n'}`
}

/** Each revert in the history as it is, or would be, rewritten. Keys and `cancels` hold the old ids. */
function readLinks(cwd: string, reader: Reader, commits: Commit[], successors: Successors) {
  const oldIds = new Map([...successors].map(([old, { id }]) => [id, old]))
  const oldId = (id: string) => oldIds.get(id) ?? id
  const ordered = inMergeOrder(
    commits.toReversed().map((commit) => {
      const { id, message } = successors.get(commit.id) ?? commit
      const parents = commit.parents.map((parent) => successors.get(parent)?.id ?? parent)
      return readCommit({ id, message, parents }, reader)
    }),
  )
  // A merge that repeats a revert's title no longer counts as one after this, but its ids must still be followed.
  const named = new Map(ordered.flatMap((commit) => (commit.undo ? [[commit, commit.undo.commits]] : [])))
  weighMergeTitles(ordered)
  const around = {
    repositoryName: () => undefined,
    isAncestor: (id: string, of: string) => isAncestor(id, oldId(of), cwd),
  }
  const [targetsOf, cancelled] = [revertTargets(ordered, around), cancelledIn(ordered, around)]
  return new Map(
    [...named].map(([revert, ids]) => {
      const targets = (targetsOf.get(revert) ?? []).filter((target) => target !== undefined)
      const cancels = [...targets, ...(cancelled.has(revert) ? [revert] : [])].map(({ id }) => oldId(id))
      return [oldId(revert.id), { ids, targets, cancels }]
    }),
  )
}
