import { type CommitObject, headerOf, idOf, isSignature } from '../git/commit-object.ts'
import type { Commit } from '../git/history.ts'
import type { Sign } from '../git/sign-commit.ts'
import { legacyDecoder } from '../text/decode.ts'
import { encodeMessage } from '../text/encode.ts'
import { trackFixups } from './fixups.ts'
import type { Reverts } from './reverts.ts'
import type { StoredCommit } from './selection.ts'

export interface RewordPlan {
  /** Parents first. */
  commits: StoredCommit[]
  /** The branch's commits before these. They stay as they are, but a `fixup!` may name one. */
  earlier: Commit[]
  reverts: Reverts
  /** The new messages, by id. */
  messages: Map<string, string>
  /** With the date, as `git var` prints it. */
  committer: string
}

/** The new commits, by their old ids. */
export type Rewritten = Map<string, { old: StoredCommit; id: string; message: string; object: CommitObject }>

/** Works out the new commits, and stores nothing. One with the same message and the same parents is left out. */
export function rewriteCommits(plan: RewordPlan, sign: Sign = (commit) => commit): Rewritten {
  const { commits, earlier, reverts, messages, committer } = plan
  const fixups = trackFixups()
  for (const commit of earlier) fixups.add(commit, commit.id, commit.message)
  const rewritten: Rewritten = new Map()
  for (const old of commits) {
    const isMoved = messages.has(old.id) || old.parents.some((parent) => rewritten.has(parent))
    const given = messages.get(old.id) ?? old.message
    // A shared commit's subject may name a reworded commit by chance, which is no reason to rewrite it.
    const message = old.isShared && !isMoved ? given : reverts.follow(old, fixups.follow(old, given), rewritten)
    if (isMoved || message !== old.message) {
      const object = sign(rebuild(old, message, committer, rewritten))
      rewritten.set(old.id, { old, id: idOf(object), message, object })
    }
    fixups.add(old, rewritten.get(old.id)?.id ?? old.id, message)
  }
  return rewritten
}

/** The commit with a new message, parents and committer. Other headers stay, unless they have become untrue. */
function rebuild(commit: StoredCommit, message: string, committer: string, rewritten: Rewritten): CommitObject {
  const { isConverted, ...texts } = encoded(commit, message, committer)
  const headers = commit.object.headers.flatMap(([name, value]): CommitObject['headers'] => {
    if (isSignature([name, value]) || (name === 'encoding' && isConverted)) return []
    // A `mergetag` is signed for the parent's old id.
    if (name === 'mergetag' && rewritten.has(/^object (\w+)/.exec(value)?.[1] ?? '')) return []
    if (name === 'parent') return [[name, rewritten.get(value)?.id ?? value]]
    return [[name, name === 'author' || name === 'committer' ? texts[name] : value]]
  })
  return { headers, message: texts.message }
}

/** The `encoding` header covers the names and the message. The commit turns to UTF-8 if it cannot hold the new ones. */
function encoded(commit: StoredCommit, message: string, committer: string) {
  const { object } = commit
  const encoding = headerOf(object, 'encoding')
  const author = headerOf(object, 'author') ?? ''
  const own = {
    message: message === commit.message ? object.message : inEncoding(message, encoding),
    committer: inEncoding(committer, encoding),
  }
  if (own.message !== undefined && own.committer !== undefined) {
    return { author, committer: own.committer, message: own.message, isConverted: false }
  }
  return {
    author: inUtf8(`${commit.author.name} <${commit.author.email}`) + author.slice(author.lastIndexOf('>')),
    committer: inUtf8(committer),
    message: inUtf8(message),
    isConverted: true,
  }
}

function inUtf8(text: string): string {
  return Buffer.from(text).toString('latin1')
}

function inEncoding(text: string, encoding = 'UTF-8'): string | undefined {
  if (/^utf-?8$/i.test(encoding) || inUtf8(text) === text) return inUtf8(text)
  if (!legacyDecoder(encoding)) return undefined
  try {
    const bytes = encodeMessage(text, encoding).toString('latin1')
    // Node takes Latin-1 for Windows-1252, which has letters where Git reads control codes.
    return /8859|latin/i.test(encoding) && /[\x80-\x9f]/.test(bytes) ? undefined : bytes
  } catch {
    return undefined
  }
}
