import { withFooters } from '../authoring/authoring.ts'
import { editorHelp, skeleton } from '../authoring/skeleton.ts'
import { isWrapperInUse } from '../git/editor.ts'
import { isGitGuiFile } from '../git/git-gui.ts'
import { flagsOfRunningGit } from '../git/running-git.ts'
import { shieldComments } from '../message/cleanup.ts'
import { appendFooters } from '../message/format.ts'
import { isOldMintty, whyNoTerminal } from '../system/person.ts'
import { readGiven } from './given-text.ts'
import type { Preparation } from './prepare-commit-msg.ts'

/** Where there is no prompt, gives the editor a kept message, or what the branch tells. Other text is left as it is. */
export async function prefill(preparation: Preparation): Promise<void> {
  const { file, authoring, drafts } = preparation
  const text = await startingText(preparation)
  if (text === undefined) return
  // git-gui shows the text in its box, may store any comment, and has another file for commit-msg.
  if (isGitGuiFile(file.path)) return file.writeForEditor(text)

  const help = [...editorHelp(authoring.config), ...(isOldMintty() ? [`No prompt, as ${whyNoTerminal()}.`] : [])]
  if (!isUntouchedTextStopped(authoring.repository.root)) {
    const lead = drafts.pending ? 'Your last message was:' : 'You could start with:'
    return file.addNotes([...(text.trim() ? [lead, ...text.split('\n'), ''] : []), ...help])
  }
  drafts.report({ type: 'retried' })
  const notes = drafts.pending ? ['This is your last message. To commit it as it is, delete this line.'] : []
  file.writeForEditor(text, [...notes, ...help])
  file.markAsPrefill()
}

async function startingText({ file, authoring, drafts: { pending } }: Preparation): Promise<string | undefined> {
  const { subject, body, footers } = readGiven(file, authoring).answers
  if (!pending) return subject || body ? undefined : skeleton(authoring, withFooters(authoring.blank, footers))
  const missing = footers.filter((footer) => !pending.message.includes(footer))
  return shieldComments(appendFooters(pending.message, missing), file.cleanup)
}

/** commit-msg empties a prefill that nobody wrote in. Under `--no-verify` only our editor wrapper is left to do that. */
function isUntouchedTextStopped(root: string): boolean {
  const seen = flagsOfRunningGit()
  if (seen) return !seen.skipsVerify
  if (isWrapperInUse(root)) return true
  const flags = flagsOfRunningGit('any')
  return flags !== undefined && !flags.skipsVerify
}
