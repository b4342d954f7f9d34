import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Repository, stateDir } from '../../git/repository.ts'
import { doctorFolder } from '../../system/environment.ts'
import { isFolder, writeAtomically } from '../../system/files.ts'
import { log } from '../../system/log.ts'
import { reasonOf } from '../../text/errors.ts'
import type { Example } from './example.ts'
import type { Packed } from './features.ts'

/** What has been learned from the history of one commit. */
export interface LearnedHistory {
  /** All else that the examples depend on, such as the header format. */
  basis: string
  head: string
  /** How many commits have been read. Unset once the reading is finished. */
  resumeAt?: number
  /** Newest first. */
  examples: Example[]
}

const FORMAT = 3
const SAVE_AFTER_MS = 150

const pathOf = (repository: Repository) => join(stateDir(repository), 'learned.json')

/** A file that is damaged, or of another format or basis, counts as missing, so the history is learned again. */
export function loadLearned(repository: Repository, basis: string): LearnedHistory | undefined {
  try {
    const { format, ...learned } = JSON.parse(readFileSync(pathOf(repository), 'utf8'))
    const { head, resumeAt = 0, examples } = learned
    const isSound = /^[\da-f]{40,64}$/.test(head) && Number.isInteger(resumeAt) && resumeAt >= 0
    return format === FORMAT && learned.basis === basis && isSound && examples.every(isExample) ? learned : undefined
  } catch {
    return undefined
  }
}

function isExample({ type, scope, time, place, shape, words }: Example): boolean {
  const isPacked = (packed: Packed) => typeof packed[0] === 'string' && Number.isFinite(packed[1])
  const hasLabels = typeof type === 'string' && typeof scope === 'string'
  return hasLabels && Number.isFinite(time) && isPacked(place) && isPacked(shape) && isPacked(words)
}

/**
 * Returns a function that stores its latest argument, after a short delay or when the process exits. The file names
 * its own head, so it does not matter which of two worktrees writes last.
 */
export function saverFor(repository: Repository): (learned: LearnedHistory) => void {
  let unsaved: LearnedHistory | undefined
  function save() {
    process.off('exit', save)
    try {
      // The state folder shows that `install` was run and that the repository's code may run, so it is never made here.
      if (unsaved && !doctorFolder() && isFolder(stateDir(repository))) {
        const text = `${JSON.stringify({ format: FORMAT, ...unsaved })}\n`
        writeAtomically(pathOf(repository), text, { quick: true, replacesLink: true })
      }
    } catch (error) {
      log('suggest', 'debug', `not stored: ${reasonOf(error)}`)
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
