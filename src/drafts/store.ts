import { join } from 'node:path'
import type { Repository } from '../git/repository.ts'
import { readIfPresent, removeIfPresent, writeAtomically } from '../system/files.ts'
import { LIMITS } from '../text/limits.ts'
import type { Draft, DraftsUpdate } from './draft.ts'

const FORMAT = 1
const RULE = `\n${'-'.repeat(72)}\n`

/** The text that each draft was read from. Moving one to another file must not lose what a later release put in it. */
const sources = new WeakMap<Draft, string>()

/**
 * The newest is `cc-hooks-draft.json`, and the others have `.1`, `.2` and so on after that, oldest first. They lie beside
 * the worktree's own COMMIT_EDITMSG, so that worktrees do not share them and `uninstall` leaves them.
 */
function pathOf({ gitDir }: Repository, slot = 0): string {
  return join(gitDir, `cc-hooks-draft.json${slot ? `.${slot}` : ''}`)
}

/** Newest first. */
export function readDrafts(repository: Repository): Draft[] {
  const older: string[] = []
  for (let text: string | undefined = ''; text !== undefined; ) {
    text = readIfPresent(pathOf(repository, older.length + 1))
    if (text !== undefined) older.unshift(text)
  }
  return [readIfPresent(pathOf(repository)) ?? '', ...older].filter((text) => text.trim()).map(toDraft)
}

/** Writes oldest first, so that an interruption leaves a draft twice rather than not at all. */
export function writeDrafts(repository: Repository, { drafts, superseded }: DraftsUpdate): void {
  if (superseded) noteSuperseded(repository, superseded)
  const [latest, ...older] = drafts.map((draft) => sources.get(draft) ?? JSON.stringify({ format: FORMAT, ...draft }))
  const put = (text: string, slot?: number) => {
    const path = pathOf(repository, slot)
    if (readIfPresent(path) !== text) writeAtomically(path, text, { quick: true })
  }
  for (const [index, text] of older.toReversed().entries()) put(text, index + 1)
  if (latest) put(latest)
  else removeIfPresent(pathOf(repository))
  for (let slot = older.length + 1; readIfPresent(pathOf(repository, slot)) !== undefined; slot++) {
    removeIfPresent(pathOf(repository, slot))
  }
}

/** A file that is damaged, or from a later release, is offered as text rather than lost. */
function toDraft(source: string): Draft {
  const text = source.replace(/^\ufeff/, '')
  let draft: Draft = { state: 'interrupted', message: text }
  try {
    const { format, ...stored } = JSON.parse(text)
    if (typeof stored.message === 'string') draft = format === FORMAT ? stored : { ...draft, message: stored.message }
  } catch {
    // It stays text.
  }
  sources.set(draft, source)
  return draft
}

/** Plain text for the user to look through, newest first. */
function noteSuperseded({ gitDir }: Repository, message: string): void {
  const path = join(gitDir, 'cc-hooks-superseded.txt')
  const earlier = (readIfPresent(path) ?? '').slice(0, LIMITS.messageBytes)
  writeAtomically(path, message + RULE + earlier, { quick: true })
}
