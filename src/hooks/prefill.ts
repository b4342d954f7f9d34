import type { Authoring } from '../authoring/authoring.ts'
import { readGiven } from '../authoring/given-text.ts'
import { editorHelp, skeleton } from '../authoring/skeleton.ts'
import type { Drafts } from '../drafts/drafts.ts'
import { isWrapperInUse } from '../git/editor.ts'
import { isGitGuiFile } from '../git/message-settings.ts'
import { flagsOfRunningGit } from '../git/running-git.ts'
import { shieldComments } from '../message/cleanup.ts'
import { appendFooters } from '../message/format.ts'
import { withFooters } from '../message/message.ts'
import { isOldMintty, whyNoTerminal } from '../system/person.ts'
import type { EditorFile } from './editor-file.ts'

/** Inputs shared by the prompt and the editor prefill. */
export interface Preparation {
  file: EditorFile
  authoring: Authoring
  drafts: Drafts
}

/** Without a prompt, prefills the editor with the draft or with a header from the branch name. Existing text stays. */
export async function prefill(preparation: Preparation): Promise<void> {
  const { file, authoring, drafts } = preparation
  const text = await startingText(preparation)
  if (text === undefined) return
  // git-gui may store comments, and passes commit-msg another file, so it gets no notes and no marker.
  if (isGitGuiFile(file.path)) return file.writeForEditor(text)

  const help = [...editorHelp(authoring.config), ...(isOldMintty() ? [`No prompt, as ${whyNoTerminal()}.`] : [])]
  if (!isUntouchedTextStopped(authoring.repository.root)) {
    const intro = drafts.pending ? 'Your last message was:' : 'You could start with:'
    return file.addNotes([...(text.trim() ? [intro, ...text.split('\n'), ''] : []), ...help])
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

/** Whether leaving the prefill unedited will abort the commit. commit-msg aborts it; under `--no-verify`, our editor wrapper must. */
function isUntouchedTextStopped(root: string): boolean {
  const seen = flagsOfRunningGit()
  if (seen) return !seen.skipsVerify
  if (isWrapperInUse(root)) return true
  const flags = flagsOfRunningGit('any')
  return flags !== undefined && !flags.skipsVerify
}
