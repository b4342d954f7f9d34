import { createHash } from 'node:crypto'
import { deflateSync } from 'node:zlib'
import { decodeMessage } from '../text/decode.ts'
import { UserError } from '../text/errors.ts'
import { gitConfig } from './config.ts'
import { gitBytes } from './run.ts'

/** A commit as Git stores it. Each string holds one byte a character, so that any encoding comes through unchanged. */
export interface CommitObject {
  /** A value of several lines keeps the space that starts each further one. */
  headers: [name: string, value: string][]
  message: string
}

export function headerOf({ headers }: CommitObject, name: string): string | undefined {
  return headers.find(([found]) => found === name)?.[1]
}

export function isSignature([name]: [string, string]): boolean {
  return name === 'gpgsig' || name === 'gpgsig-sha256'
}

export function bytesOf({ headers, message }: CommitObject): Buffer {
  return Buffer.from(`${headers.map(([name, value]) => `${name} ${value}\n`).join('')}\n${message}`, 'latin1')
}

/** The `committer` header that a commit made now would get. Fails, in Git's words, if Git does not know the user. */
export function committerNow(cwd: string): string {
  const bytes = gitBytes(['var', 'GIT_COMMITTER_IDENT'], { cwd })
  return decodeMessage(bytes, gitConfig('i18n.commitEncoding', cwd)).trimEnd()
}

/** The day and time of the `author` header, in the author's own zone. */
export function authorDate(commit: CommitObject): { date: string; time: string } {
  const [, seconds = 0, sign = '+', hours = 0, minutes = 0] =
    / (\d{1,11}) ([+-])(\d\d)(\d\d)$/.exec(headerOf(commit, 'author') ?? '') ?? []
  const offset = Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60)
  const text = new Date((Number(seconds) + offset) * 1000).toISOString()
  return { date: text.slice(0, 10), time: text.slice(11, 19) }
}

/** Reads any number of commits with one Git. */
export function readCommitObjects(ids: readonly string[], cwd: string): CommitObject[] {
  const output = gitBytes(['cat-file', '--batch'], { cwd, input: ids.map((id) => `${id}\n`).join('') })
  let position = 0
  return ids.map((id) => {
    const start = output.indexOf('\n', position) + 1
    const [, type, size] = output.toString('latin1', position, start).split(' ')
    if (type !== 'commit') throw new UserError(`the commit ${id} cannot be read. Check the repository: git fsck`)
    position = start + Number(size) + 1
    return parseCommit(output.toString('latin1', start, position - 1))
  })
}

function parseCommit(text: string): CommitObject {
  const gap = text.indexOf('\n\n')
  const lines = (gap === -1 ? text.replace(/\n$/, '') : text.slice(0, gap)).split(/\n(?! )/)
  const headers = lines.map((line): [string, string] => {
    const [name = ''] = line.split(' ', 1)
    return [name, line.slice(name.length + 1)]
  })
  return { headers, message: gap === -1 ? '' : text.slice(gap + 2) }
}

/** The length of the tree's id tells which hash the repository uses. */
function hashFor(commit: CommitObject) {
  return createHash(headerOf(commit, 'tree')?.length === 64 ? 'sha256' : 'sha1')
}

export function idOf(commit: CommitObject): string {
  const bytes = bytesOf(commit)
  return hashFor(commit).update(`commit ${bytes.length}\0`).update(bytes).digest('hex')
}

/** Stores any number of commits with one Git, by sending them as a pack. No ref changes. */
export function writeCommitObjects(commits: readonly CommitObject[], cwd: string): void {
  if (!commits[0]) return
  const opening = Buffer.from('PACK\0\0\0\x02\0\0\0\0', 'latin1')
  opening.writeUInt32BE(commits.length, 8)
  const entries = commits.map(bytesOf).flatMap((bytes) => [entryHeader(bytes.length), deflateSync(bytes)])
  const pack = Buffer.concat([opening, ...entries])
  gitBytes(['unpack-objects', '-q'], { cwd, input: Buffer.concat([pack, hashFor(commits[0]).update(pack).digest()]) })
}

/** The type (1, a commit) and the size's lowest four bits, then seven bits a byte. A top bit means that more follow. */
function entryHeader(size: number): Buffer {
  const bytes = [0x10 | (size & 0x0f)]
  for (let rest = size >>> 4; rest > 0; rest >>>= 7) bytes.push(rest & 0x7f)
  return Buffer.from(bytes.map((byte, index) => (index < bytes.length - 1 ? byte | 0x80 : byte)))
}
