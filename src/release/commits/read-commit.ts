import type { Commit } from '../../git/history.ts'
import { firstLine } from '../../text/words.ts'
import type { Entry, Omission } from '../entry.ts'
import { withBody } from './body-changes.ts'
import { bodyLines, proseOf } from './body-lines.ts'
import { headerEntry, type Reader } from './header-entry.ts'
import { withoutHost } from './host-message.ts'
import { isReleaseEntry, isReleaseTitle } from './release-commit.ts'
import { revertedSubject, revertedTitle, type Undo, undoOf } from './undo.ts'

/** The changes in one commit, before the merges and reverts of its release are applied. */
export interface Reading {
  id: string
  parents: string[]
  /** Its header, without a prefix such as `Merged PR 12: `. */
  title: string
  request?: string
  entries: Entry[]
  leftOut: Omission[]
  undo?: Undo
  /** The commit that it was cherry-picked from. */
  original?: string
  /** Set when it does not touch the package that is being released. */
  isElsewhere?: boolean
}

// Only a body with a breaking note, a squash list, HTML or code needs to be split into lines.
const NEEDS_A_CLOSER_LOOK = /breaking|^[*-] |^commit |<[!bd]|^```/im

/** Turns a stored commit into the changes that it stands for. */
export function readCommit(
  { id, parents, message }: Pick<Commit, 'id' | 'parents' | 'message'>,
  reader: Reader,
): Reading {
  const { text, request } = withoutHost(message)
  const title = firstLine(text)
  const body = text.slice(title.length)
  const lines = NEEDS_A_CLOSER_LOOK.test(body) ? bodyLines(body) : undefined
  const own = headerEntry(id, lines ? title + proseOf(lines) : text, reader)
  if (!own && isReleaseTitle(title)) return { id, parents, title, entries: [], leftOut: [] }

  const { entries, leftOut, lead } = lines
    ? withBody({ id, title, own, lines, hasRequest: request !== undefined }, reader)
    : { entries: own ? [own] : [], leftOut: [] as Omission[], lead: undefined }
  if (entries.length === 0 && parents.length < 2) leftOut.unshift({ commit: id, text: title, reason: 'unparsed' })
  const undone = revertedTitle(title) ?? (own && revertedSubject(own))
  return {
    id,
    parents,
    title,
    request,
    entries: entries.filter((entry) => !isReleaseEntry(entry)),
    // semantic-release repeats the release's notes in the body of its commit.
    leftOut: own && isReleaseEntry(own) ? [] : leftOut,
    // Skip a "This reverts" inside a squash list: it usually names another commit of that list.
    undo: undoOf(lines && lead ? proseOf(undone === undefined ? lead : lines) : body, undone),
    original: /^\(cherry picked from commit (\w+)\)$/m.exec(body)?.[1],
  }
}
