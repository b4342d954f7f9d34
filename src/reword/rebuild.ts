import { type CommitObject, headerOf, isSignature } from '../git/commit-object.ts'
import { legacyDecoder } from '../text/decode.ts'
import { encodeMessage } from '../text/encode.ts'
import type { StoredCommit } from './commits.ts'

export interface Changes {
  message: string
  /** With the date, as `git var` prints it. */
  committer: string
  newIds: ReadonlyMap<string, string>
}

/** A commit with another message, other parents and a new committer. Of the rest, only what has become untrue goes. */
export function rebuild(commit: StoredCommit, { message, committer, newIds }: Changes): CommitObject {
  const { object } = commit
  const { isConverted, ...texts } = encoded(commit, message, committer)
  const headers = object.headers.flatMap(([name, value]): CommitObject['headers'] => {
    if (isSignature([name, value]) || (name === 'encoding' && isConverted)) return []
    // A merged tag is signed for one id of its parent.
    if (name === 'mergetag' && newIds.has(/^object (\w+)/.exec(value)?.[1] ?? '')) return []
    if (name === 'parent') return [[name, newIds.get(value) ?? value]]
    return [[name, name === 'author' || name === 'committer' ? texts[name] : value]]
  })
  return { headers, message: texts.message }
}

/** One encoding covers a commit's names and its message. It stays, unless it cannot hold the new ones. */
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
