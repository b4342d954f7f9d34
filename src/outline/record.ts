import { join } from 'node:path'
import type { Repository } from '../git/repository.ts'
import { readIfPresent, writeAtomically } from '../system/files.ts'

const RECORD_FORMAT = 1

/** What `generate` puts into an outline by itself, at one moment. All else in the file was typed. */
export interface GeneratedParts {
  /** The commit and the branch that were checked out. */
  position: string
  /** The header's values, by the names of the template's variables. */
  values: Record<string, string>
  /** The lines below the header that come from the template or the branch, such as `Refs: PROJ-1`. */
  lines: string[]
  /** The first line of each entry in the list of staged files. */
  files: string[]
}

export interface OutlineRecord {
  parts: GeneratedParts
  noCommitNumber?: boolean
  /** The whole outline, if no word of it was typed, and whether it was then opened for a person at a terminal. */
  blank?: { text: string; wasShown: boolean }
}

const recordPath = ({ gitDir }: Repository) => join(gitDir, 'cc-hooks-outline.json')

/** A record that is damaged, or of another format, counts as none: the outline then counts as typed. */
export function readRecord(repository: Repository): OutlineRecord | undefined {
  try {
    const record = JSON.parse(readIfPresent(recordPath(repository)) ?? '')
    const { values, lines, files } = record.parts
    return record.format === RECORD_FORMAT && values && [lines, files].every(Array.isArray) ? record : undefined
  } catch {
    return undefined
  }
}

export function saveRecord(repository: Repository, record: OutlineRecord): void {
  writeAtomically(recordPath(repository), JSON.stringify({ format: RECORD_FORMAT, ...record }), { quick: true })
}
