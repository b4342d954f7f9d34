import { type CommitObject, idOf } from '../git/commit-object.ts'
import type { Commit } from '../git/history.ts'
import type { Sign } from '../git/sign-commit.ts'
import type { StoredCommit } from './commits.ts'
import { trackLinks } from './links.ts'
import { rebuild } from './rebuild.ts'

export interface Plan {
  /** Parents first. */
  commits: StoredCommit[]
  below: Commit[]
  /** The new messages, by id. */
  messages: ReadonlyMap<string, string>
  committer: string
}

export interface Rewritten {
  old: StoredCommit
  id: string
  message: string
  object: CommitObject
}

/** Works out the new commits, and stores nothing. One with the same message and the same parents is left out. */
export function rewrite({ commits, below, messages, committer }: Plan, sign: Sign = (commit) => commit): Rewritten[] {
  const links = trackLinks()
  for (const commit of below) links.add(commit, commit.id, commit.message)
  const newIds = new Map<string, string>()
  const rewritten: Rewritten[] = []
  for (const old of commits) {
    const isMoved = messages.has(old.id) || old.parents.some((parent) => newIds.has(parent))
    // A subject on the default branch may match by chance, which is no reason to rewrite it.
    const message = old.isShared && !isMoved ? old.message : links.follow(old, messages.get(old.id) ?? old.message)
    if (isMoved || message !== old.message) {
      const object = sign(rebuild(old, { message, committer, newIds }))
      const id = idOf(object)
      newIds.set(old.id, id)
      rewritten.push({ old, id, message, object })
    }
    links.add(old, newIds.get(old.id) ?? old.id, message)
  }
  return rewritten
}
