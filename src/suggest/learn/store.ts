import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Repository, stateDir } from '../../git/repository.ts'
import { isFolder, writeAtomically } from '../../system/files.ts'
import { log } from '../../system/log.ts'
import { trialFolder } from '../../system/trial.ts'
import { reasonOf } from '../../text/errors.ts'
import { fromColumns, toColumns } from './columns.ts'
import type { Examples } from './example.ts'

/** What has been learned from the history of one commit. */
export interface Learned {
  /** All else that the examples depend on, such as the form of header. */
  basis: string
  head: string
  /** How many of its commits have been read, while there are more to read. */
  resumeAt?: number
  /** Newest first. */
  examples: Examples
}

const FORMAT = 2
const SAVE_AFTER_MS = 150

const pathOf = (repository: Repository) => join(stateDir(repository), 'learned.json')

/** A file that is damaged, or of another format or basis, counts as none, and is made again. */
export function loadLearned(repository: Repository, basis: string): Learned | undefined {
  try {
    const { format, columns, ...learned } = JSON.parse(readFileSync(pathOf(repository), 'utf8'))
    const { head, resumeAt = 0 } = learned
    const isSound = /^[\da-f]{40,64}$/.test(head) && Number.isInteger(resumeAt) && resumeAt >= 0
    return format === FORMAT && learned.basis === basis && isSound
      ? { ...learned, examples: fromColumns(columns) }
      : undefined
  } catch {
    return undefined
  }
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
      if (unsaved && !trialFolder() && isFolder(stateDir(repository))) {
        const { examples, ...rest } = unsaved
        writeAtomically(
          pathOf(repository),
          JSON.stringify({ format: FORMAT, ...rest, columns: toColumns(examples()) }),
          {
            quick: true,
            replacesLink: true,
          },
        )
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
