import { join } from 'node:path'
import ignore from 'ignore'
import { recentMessages } from '../git/history.ts'
import type { Repository } from '../git/repository.ts'
import { isStaged, readStatus } from '../git/status.ts'
import { cleanUp } from '../message/cleanup.ts'
import { isFile, readIfPresent, readSavedText, writeAtomically } from '../system/files.ts'
import { ownCommand } from '../system/package.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { codeSpan } from '../text/markdown.ts'
import { printableLine } from '../text/printable.ts'

export const OUTLINE_FILE = 'commit_message.md'
export const IGNORE_FILE = '.commitignore'

const disposablePath = ({ gitDir }: Repository) => join(gitDir, 'cc-hooks-generated')

export function readOutline({ root }: Repository): string | undefined {
  const path = join(root, OUTLINE_FILE)
  return isFile(path) ? readSavedText(path) : undefined
}

/** The outline's text as Git would store it. */
export function requireOutline(repository: Repository): string {
  const { text } = cleanUp(readOutline(repository) ?? '')
  if (text) return text
  throw new UserError(`${OUTLINE_FILE} is missing or empty. Write it with: ${ownCommand('generate')}`, EXIT.failed)
}

/** Notes that this text holds no unsaved work: it was generated, or it has been committed. */
export function markDisposable(repository: Repository, text: string): void {
  writeAtomically(disposablePath(repository), cleanUp(text).text, { quick: true })
}

/** The outline, if someone wrote in it and it has not been committed. */
export function uncommittedOutline(repository: Repository): string | undefined {
  const outline = readOutline(repository)
  const { text } = cleanUp(outline ?? '')
  if (!text || text === readIfPresent(disposablePath(repository))) return undefined
  return recentMessages(repository.root, 50).includes(text) ? undefined : outline
}

/** Rona's list: changed files with room for a note, then renames, then deletions. */
export function stagedFileEntries({ root }: Repository): string[] {
  const ignorePath = join(root, IGNORE_FILE)
  const ignored = ignore({ ignoreCase: false, allowRelativePaths: true }).add(
    isFile(ignorePath) ? readSavedText(ignorePath) : '',
  )
  const rank = (letter: string) => 'RD'.indexOf(letter)
  return readStatus(root, 'no')
    .filter((entry) => isStaged(entry) && !ignored.ignores(entry.path))
    .sort((a, b) => rank(a.staged) - rank(b.staged))
    .map(({ path, staged }) => `- ${codeSpan(printableLine(path))}:${staged === 'D' ? ' deleted\n\n' : '\n\n\t\n\n'}`)
}

const RECORD_FORMAT = 1

/** The parts of an outline that `generate` wrote. The user typed everything else in the file. */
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
  /** The generated text, if the user typed none of it, and whether it was generated at a terminal. */
  blank?: { text: string; wasShown: boolean }
}

const recordPath = ({ gitDir }: Repository) => join(gitDir, 'cc-hooks-outline.json')

/** A record that is damaged, or of another format, counts as none: the outline then counts as typed. */
export function readOutlineRecord(repository: Repository): OutlineRecord | undefined {
  try {
    const record = JSON.parse(readIfPresent(recordPath(repository)) ?? '')
    const { values, lines, files } = record.parts
    return record.format === RECORD_FORMAT && values && [lines, files].every(Array.isArray) ? record : undefined
  } catch {
    return undefined
  }
}

export function saveOutlineRecord(repository: Repository, record: OutlineRecord): void {
  writeAtomically(recordPath(repository), JSON.stringify({ format: RECORD_FORMAT, ...record }), { quick: true })
}
