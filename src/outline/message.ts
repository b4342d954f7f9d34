import type { Repository } from '../git/repository.ts'
import { cleanUp } from '../message/cleanup.ts'
import { log } from '../system/log.ts'
import { tell } from '../system/output.ts'
import { ownCommand } from '../system/package.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { firstLine } from '../text/words.ts'
import { OUTLINE_FILE, readOutlineRecord, stagedFileEntries } from './file.ts'
import { freshOutline, positionOfHead } from './fresh.ts'
import { hasGeneratedParts, leftOverFiles, refreshOutline } from './refresh.ts'

/**
 * The message to commit: the outline with its generated parts brought up to date. An unedited outline needs the user's
 * confirmation, unless a script generated it for this very commit, as in Rona's pipeline of `-a`, `-g` and `-c`.
 */
export async function outlineToCommit(
  repository: Repository,
  written: string,
  { amends, asks }: { amends: boolean; asks: boolean },
): Promise<{ message: string; isUntouched: boolean }> {
  const record = readOutlineRecord(repository)
  if (!record || !(written === record.blank?.text || hasGeneratedParts(written, record.parts)))
    return { message: written, isUntouched: false }
  const { parts, blank, noCommitNumber } = record
  // An amend replaces the commit that the outline was written for, so HEAD has rightly moved since.
  const hasMoved = !amends && parts.position !== positionOfHead(repository)
  const isUntouched = written === blank?.text
  if (isUntouched && !asks && (hasMoved || blank.wasShown)) {
    const remedy = hasMoved
      ? `it was generated for another commit or branch. Run: ${ownCommand('generate')}`
      : `nothing was committed. Write in it, or confirm it in a terminal with: ${ownCommand('commit')}`
    throw new UserError(`nobody has written in ${OUTLINE_FILE}, ${hasMoved ? 'and' : 'so'} ${remedy}`, EXIT.failed)
  }
  if (isUntouched) log('git::commit', 'warn', `nobody has written in ${OUTLINE_FILE}: it is as it was generated.`)
  const hasSameFiles = () => stagedFileEntries(repository).map(firstLine).join('\n') === parts.files.join('\n')
  if (amends || (!hasMoved && hasSameFiles())) return { message: written, isUntouched }

  const fresh = await freshOutline(repository, { noCommitNumber })
  const message = cleanUp(refreshOutline(`${written}\n\n`, parts, fresh)).text
  if (message !== written)
    tell(`the generated parts of ${OUTLINE_FILE} are out of date, and are renewed in the message.`)
  warnOfLeftOvers(message, parts.files, fresh.entries)
  return { message, isUntouched }
}

export function warnOfLeftOvers(text: string, listed: string[], staged: string[]): void {
  const files = leftOverFiles(text, listed, staged)
  if (files.length > 0) log('workflow', 'warn', `${OUTLINE_FILE} has notes on what is not staged: ${files.join(', ')}`)
}
