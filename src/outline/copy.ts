import { requireRepository } from '../git/repository.ts'
import { copyToClipboard } from '../system/clipboard.ts'
import { say } from '../system/output.ts'
import { EXIT } from '../text/errors.ts'
import { requireOutline } from './file.ts'
import { outlineToCommit } from './message.ts'

/** Puts the message that `commit` would use on the clipboard, and commits nothing. */
export async function copyOutline(cwd: string, isDryRun: boolean): Promise<number> {
  const repository = requireRepository(cwd)
  // Whoever pastes the message sees it, which is as good as being asked.
  const { message } = await outlineToCommit(repository, requireOutline(repository), { amends: false, asks: true })
  if (isDryRun) say(`would copy\n\n${message}`)
  else if (copyToClipboard(message) === 'copied') say('Copied the message to the clipboard.')
  else say('No clipboard tool answered, so the terminal was asked to copy the message. Not every terminal does.')
  return EXIT.ok
}
