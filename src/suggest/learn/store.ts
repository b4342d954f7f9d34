import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Repository, stateDir } from '../../git/repository.ts'
import { doctorFolder } from '../../system/environment.ts'
import { isFolder, removeIfPresent, writeAtomically } from '../../system/files.ts'
import { log } from '../../system/log.ts'
import { reasonOf } from '../../text/errors.ts'
import { once } from '../../text/once.ts'
import { fromColumns, toColumns } from './columns.ts'
import type { Example } from './example.ts'
import type { Examples } from './examples.ts'

/** What has been learned from the history of one commit. */
export interface Learned {
  /** All else that the examples depend on, such as the form of header. */
  basis: string
  head: string
  /** How many of its commits have been read, while there are more to read. */
  resumeAt?: number
  examples: Examples
}

const FORMAT = 2
const NEWLINE = 0x0a
const SAVE_AFTER_MS = 150

/** Where only some of the stored examples could be read, which must not be stored again as all. */
const damaged = new WeakSet<Repository>()

const pathOf = (repository: Repository) => join(stateDir(repository), 'learned.json')

/** A file that is damaged, or of another format or basis, counts as none, and is made again. */
export function loadLearned(repository: Repository, basis: string): Learned | undefined {
  damaged.delete(repository)
  try {
    const bytes = readFileSync(pathOf(repository))
    const first = bytes.indexOf(NEWLINE) + 1
    const second = bytes.indexOf(NEWLINE, first) + 1
    const { format, size, ...learned } = JSON.parse(bytes.toString('utf8', 0, first))
    const { head, resumeAt = 0 } = learned
    const isSound = /^[\da-f]{40,64}$/.test(head) && Number.isInteger(resumeAt) && resumeAt >= 0
    if (format !== FORMAT || learned.basis !== basis || !isSound || size !== bytes.length - first) return undefined
    const latest = fromColumns(JSON.parse(bytes.toString('utf8', first, second)))
    const all = once(() => allIn(bytes.subarray(second), repository) ?? latest)
    return { ...learned, examples: { all, latestByPeople: () => latest } }
  } catch {
    return undefined
  }
}

/** Damage here shows too late to start afresh in this run, so that is left to the next. */
function allIn(line: Buffer, repository: Repository): Example[] | undefined {
  try {
    return fromColumns(JSON.parse(line.toString()))
  } catch {
    damaged.add(repository)
    removeIfPresent(pathOf(repository))
    return undefined
  }
}

/**
 * Three lines of JSON. The first is short and starts with the head, for the shell to read. The second has the examples
 * that the first screen needs, and the third has all.
 */
function textOf({ examples, head, ...learned }: Learned): string {
  const parts = [examples.latestByPeople(), examples.all()]
  const lines = parts.map((part) => `${JSON.stringify(toColumns(part))}\n`).join('')
  return `${JSON.stringify({ head, format: FORMAT, ...learned, size: Buffer.byteLength(lines) })}\n${lines}`
}

/**
 * Returns a function that keeps what it was last given, once the screen is drawn or as the process ends. Each file is
 * whole and names its own head, so it does not matter which of two worktrees writes last.
 */
export function saverFor(repository: Repository): (learned: Learned) => void {
  let unsaved: Learned | undefined
  function save() {
    process.off('exit', save)
    try {
      // The folder is the sign that `install` was run and that the repository's code may run, so it is never made here.
      if (unsaved && !doctorFolder() && isFolder(stateDir(repository))) {
        const text = textOf(unsaved)
        if (!damaged.has(repository)) writeAtomically(pathOf(repository), text, { quick: true, replacesLink: true })
      }
    } catch (error) {
      log('suggest', 'debug', `not kept: ${reasonOf(error)}`)
    }
    unsaved = undefined
  }
  return (learned) => {
    if (!unsaved) {
      process.on('exit', save)
      setTimeout(save, SAVE_AFTER_MS).unref()
    }
    unsaved = learned
  }
}
