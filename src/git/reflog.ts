import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs'
import { join } from 'node:path'
import { isFile } from '../system/files.ts'
import { firstLine } from '../text/words.ts'
import type { Repository } from './repository.ts'
import { askGit, splitNul } from './run.ts'

export interface Move {
  /** The entry's time, commit id and reflog message. Unlike its index in the reflog, this survives `git gc`. */
  id: string
  /** The message of the commit that HEAD moved to. */
  stored: string
}

const USUALLY_ENOUGH = 20
const TAIL_BYTES = 8192

/** The latest entries of HEAD's reflog, newest first. */
function movesOfHead(cwd: string, most?: number): Move[] {
  const format = ['-z', '--date=unix', '--format=%gd %H %gs%n%B']
  const records = splitNul(askGit(['log', '-g', ...(most ? [`-${most}`] : []), ...format, 'HEAD', '--'], { cwd }))
  return records.map((record) => ({ id: firstLine(record), stored: record.slice(firstLine(record).length + 1) }))
}

/** The moves after the one with this id, or all if it has expired. Nothing if there is no reflog. */
export function movesSince(id: string | undefined, cwd: string): Move[] | undefined {
  const isSought = (move: Move) => move.id === id
  const latest = movesOfHead(cwd, USUALLY_ENOUGH)
  if (latest.length === 0) return undefined
  const moves = latest.length < USUALLY_ENOUGH || latest.some(isSought) ? latest : movesOfHead(cwd)
  return moves.some(isSought) ? moves.slice(0, moves.findIndex(isSought)) : moves
}

/** The id of the latest entry of HEAD's reflog. It is read from the file where there is one, which spares a process. */
export function lastMove({ root, gitDir, commonDir }: Repository): string | undefined {
  const path = join(gitDir, 'logs', 'HEAD')
  if (!isFile(path) && !existsSync(join(commonDir, 'reftable'))) return undefined
  const [, commit, time, words = ''] = /^\w{40,} (\w{40,}) .*?> (\d+) [+-]\d+(?:\t(.*))?$/.exec(lastLine(path)) ?? []
  return commit ? `HEAD@{${time}} ${commit} ${words}` : movesOfHead(root, 1)[0]?.id
}

/** The header of the commit that `git commit` made in this move, if it made one. */
export function headerOfMove(id: string): string | undefined {
  return /^\S+ \w+ commit[^:]*: (.*)/.exec(id)?.[1]
}

function lastLine(path: string): string {
  if (!isFile(path)) return ''
  const descriptor = openSync(path, 'r')
  try {
    const tail = Buffer.alloc(TAIL_BYTES)
    const count = readSync(descriptor, tail, 0, TAIL_BYTES, Math.max(0, fstatSync(descriptor).size - TAIL_BYTES))
    return tail.toString('utf8', 0, count).split('\n').at(-2) ?? ''
  } finally {
    closeSync(descriptor)
  }
}

export interface ReflogEntry {
  id: string
  subject: string
}

/** Newest first. */
export function readReflog(ref: string, cwd: string): ReflogEntry[] {
  const listing = askGit(['log', '--walk-reflogs', '--format=%H %gs', ref, '--'], { cwd }) ?? ''
  return [...listing.matchAll(/^(\w+) (.*)$/gm)].map(([, id = '', subject = '']) => ({ id, subject }))
}
