import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs'
import { type Cleanup, cleanUp, SCISSORS, WHITESPACE_ONLY } from '../message/cleanup.ts'
import { predictCleanup } from '../message/predict-cleanup.ts'
import { decodeMessage, markedEncoding, withLineFeeds } from '../text/decode.ts'
import { codeOf, reasonOf, UserError } from '../text/errors.ts'
import { MIB, oversized, refuseOversized } from '../text/limits.ts'
import type { MessageSettings } from './message-settings.ts'
import { flagsOfRunningGit } from './running-git.ts'

export interface MessageFile {
  /** The file, up to and including any scissors line. */
  content: string
  /** The length of that part in bytes. Any diff starts there. */
  size: number
  /** What Git will store. */
  text: string
  cleanup: Cleanup
  /** Set when an editor saved the file in a way that Git would store wrongly: a BOM, UTF-16, lone CRs or CRLF scissors. */
  isMisencoded: boolean
}

const CHUNK = 64 * 1024
// Git's comments list every changed file, and they do not count toward the limit of a message.
const MOST_WITH_COMMENTS = 16 * MIB

/**
 * Reads the file if no Git setting could change it: it is short, clean UTF-8, and no line starts with punctuation that
 * could be the comment character. A body's `-` and `*` bullets are allowed, as they are common and rarely that character.
 */
export function readIfSettled(path: string): MessageFile | undefined {
  const content = readIfShort(path)
  if (content === undefined || /^(?!(?<=\n)[-*] )[!-/:-@[-`{-~]|[\0\r\ufeff\ufffd]/m.test(content)) return undefined
  const { text } = cleanUp(content)
  if (content !== `${text}\n`) return undefined
  return { content, size: Buffer.byteLength(content), text, cleanup: WHITESPACE_ONLY, isMisencoded: false }
}

function readIfShort(path: string): string | undefined {
  try {
    const stats = statSync(path)
    return stats.isFile() && stats.size <= CHUNK ? readFileSync(path, 'utf8') : undefined
  } catch {
    // `readMessageFile` reports the error.
    return undefined
  }
}

/** Reads a message file as Git will store it. The diff below the scissors is never loaded. */
export function readMessageFile(path: string, settings: MessageSettings, editing: boolean): MessageFile {
  const read = (stopsAtScissors: boolean) => {
    const bytes = readBytes(path, stopsAtScissors ? settings.comment : null)
    return { bytes, content: withLineFeeds(decodeMessage(bytes, settings.encoding)) }
  }
  let { bytes, content } = read(true)
  const predict = (flags = {}) => predictCleanup(content, { ...settings, editing, ...flags })
  let cleanup = predict()
  // Flags matter only where there is a comment to strip or keep.
  if (content.startsWith(cleanup.comment) || content.includes(`\n${cleanup.comment}`)) {
    // Reading Git's flags is slow on Windows. It is not worth that for the comments that Git wrote below a message.
    const written = editing ? cleanUp(content, cleanup).text : content
    const isDecisive = !editing || (written !== '' && content.trimStart().startsWith(cleanup.comment))
    const flags = flagsOfRunningGit(isDecisive ? 'any' : 'quick', written)
    cleanup = predict({ mode: flags?.cleanup ?? settings.mode, verbose: flags?.verbose ?? settings.verbose })
  }
  if (!cleanup.cutsAtScissors && content.includes(SCISSORS)) ({ bytes, content } = read(false))
  const { text } = cleanUp(content, cleanup)
  refuseOversized(text)
  const isMisencoded =
    Boolean(markedEncoding(bytes)) ||
    (bytes.includes('\r') && !content.trimEnd().includes('\r')) ||
    (cleanup.cutsAtScissors && content.includes(`${SCISSORS}\r`))
  return { content, size: bytes.length, text, cleanup, isMisencoded }
}

/** With `comment` null, reads to the end. Otherwise stops after the scissors line of that comment prefix. */
function readBytes(path: string, comment: string | undefined | null): Buffer {
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    const chunks: Buffer[] = []
    for (let size = 0; size <= MOST_WITH_COMMENTS; ) {
      const chunk = Buffer.allocUnsafe(Math.max(CHUNK, size))
      const count = readSync(descriptor, chunk)
      chunks.push(chunk.subarray(0, count))
      size += count
      const all = Buffer.concat(chunks)
      const end = comment === null ? undefined : endOfScissors(all, comment)
      if (end !== undefined || count === 0) return all.subarray(0, end)
    }
  } catch (error) {
    const cause = { ENOENT: 'no such file', EISDIR: 'it is a folder' }[codeOf(error) ?? ''] ?? reasonOf(error)
    throw new UserError(`cannot read the message in ${path}: ${cause}. Pass the file that Git gives the hook ("$1").`)
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
  throw oversized()
}

function endOfScissors(bytes: Buffer, comment = '#'): number | undefined {
  for (let at = bytes.indexOf(SCISSORS); at !== -1; at = bytes.indexOf(SCISSORS, at + 1)) {
    const before = bytes.toString('utf8', Math.max(0, at - 64), at)
    const prefix = before.slice(before.lastIndexOf('\n') + 1)
    const isComment = comment.toLowerCase() === 'auto' ? /^[#;@!$%^&|:]$/.test(prefix) : prefix === comment
    const newline = /^\r?\n/.exec(bytes.toString('latin1', at + SCISSORS.length, at + SCISSORS.length + 2))?.[0]
    if (isComment && newline) return at + SCISSORS.length + newline.length
  }
  return undefined
}
