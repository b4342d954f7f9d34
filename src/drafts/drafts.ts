import { lastMove } from '../git/reflog.ts'
import type { Repository } from '../git/repository.ts'
import { tell } from '../system/output.ts'
import { reasonOf } from '../text/errors.ts'
import { revisesLastCommit, wasCommitted } from './committed.ts'
import type { Draft, DraftEvent, RetriedFlags } from './draft.ts'
import { type Attempt, applyEvent, isFromAttempt } from './draft.ts'
import { readDrafts, writeDrafts } from './store.ts'

/** The saved messages of a worktree, as one attempt to commit sees them. Callers only report what happens. */
export interface Drafts {
  /** The message to offer, if any was saved when the attempt began. */
  pending?: Draft
  /** Returns the error if saving fails. A message that would then be lost is printed. */
  report(event: DraftEvent): string | undefined
  /** Whether this attempt has saved a message. */
  holdsOwn(): boolean
  /** Makes the hooks of a commit that is started from here part of this attempt. */
  env: Record<string, string>
}

export interface DraftsOptions {
  /** Tells this attempt from others. By default it is this process. */
  run?: string
  isDryRun?: boolean
  /** Saved with each message of this attempt. */
  flags?: RetriedFlags
}

export function openDrafts(repository: Repository, options: DraftsOptions = {}): Drafts {
  const { run = `${process.pid} ${Date.now()}`, isDryRun, flags } = options
  const attempt = { run, lastMove: lastMove(repository), flags }
  const [pending] = withoutCommitted(repository, attempt, isDryRun)
  return {
    pending,
    report: (event) => (isDryRun ? undefined : record(repository, event, attempt)),
    holdsOwn: () => isFromAttempt(readDrafts(repository)[0], attempt),
    env: { CC_HOOKS_RUN: run },
  }
}

/** The run id of a hook's `git commit`: GIT_AUTHOR_DATE, which both hooks share. An amend has the old commit's. */
export function runOfHook(isEditing: boolean): string | undefined {
  // Only an editor can have been given a saved message. With `-m`, a commit in the same second has the same date.
  return process.env.CC_HOOKS_RUN ?? (isEditing ? process.env.GIT_AUTHOR_DATE : undefined)
}

/** For commit-msg, which runs on every commit: Git is asked only if another attempt's message is in question. */
export function reportVerdict(
  repository: Repository,
  event: Extract<DraftEvent, { type: 'accepted' | 'rejected' }>,
  run: string | undefined,
): string | undefined {
  const [latest] = readDrafts(repository)
  if (!latest && event.type === 'accepted' && !event.isOnlyCopy) return undefined
  const attempt = { run, lastMove: lastMove(repository) }
  const [other] = isFromAttempt(latest, { run }) ? [] : withoutCommitted(repository, attempt)
  const isRevision = other && event.type === 'accepted' && revisesLastCommit(event.message, other, repository.root)
  return record(repository, { ...event, ...(isRevision && { revisesLastCommit: true }) }, attempt)
}

function withoutCommitted(repository: Repository, attempt: Attempt, isDryRun = false): Draft[] {
  const drafts = readDrafts(repository)
  while (drafts[0] && wasCommitted(drafts[0], repository.root, attempt.lastMove)) {
    drafts.shift()
    if (!isDryRun) record(repository, { type: 'committed' }, {})
  }
  return drafts
}

function record(repository: Repository, event: DraftEvent, attempt: Attempt): string | undefined {
  try {
    const before = readDrafts(repository)
    const update = applyEvent(before, event, attempt)
    if (update.drafts !== before || update.superseded) writeDrafts(repository, update)
    return undefined
  } catch (error) {
    const isAtStake = event.type === 'typed' ? event.isLast : event.type === 'confirmed' || event.type === 'rejected'
    if (isAtStake && 'message' in event) tell(`${reasonOf(error)}\nYour message was:\n\n${event.message}\n`)
    return reasonOf(error)
  }
}
