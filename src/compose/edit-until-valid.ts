import { join } from 'node:path'
import type { Authoring } from '../authoring/authoring.ts'
import { editorHelp } from '../authoring/skeleton.ts'
import type { Drafts } from '../drafts/drafts.ts'
import { runEditor } from '../git/editor.ts'
import { readMessageFile } from '../git/message-file.ts'
import { loadMessageSettings } from '../git/message-settings.ts'
import { asComments, cleanUp } from '../message/cleanup.ts'
import { explain } from '../report/text.ts'
import { coloursFor } from '../system/colours.ts'
import { writeAtomically } from '../system/files.ts'
import { EXIT, UserError } from '../text/errors.ts'

/** Opens the editor until the message is valid. Saving an invalid one unchanged gives up, and leaves it as a draft. */
export async function editUntilValid(
  { repository, config, composer }: Authoring,
  drafts: Drafts,
  start: string,
  isBlank: boolean,
): Promise<string> {
  const path = join(repository.gitDir, 'COMMIT_EDITMSG')
  const configured = loadMessageSettings(repository.root).comment
  const comment = unusedComment(start, configured && configured !== 'auto' ? configured : '#')
  const help = [...editorHelp(config), `Lines that start with "${comment}" are left out.`]
  let text = start
  for (let problems: string[] = []; ; ) {
    writeAtomically(path, `${text}\n\n${asComments([...problems, ...help], comment)}\n`)
    const failure = runEditor(path, config.editor, repository.root)
    const edited = readMessageFile(path, { comment }, true).text
    const isUnchanged = edited === cleanUp(text).text
    const isFirst = problems.length === 0
    const hasWords = edited !== '' && !(isBlank && isFirst && isUnchanged)
    const verdict = await composer.lint(edited)
    if (hasWords) drafts.report({ type: verdict.valid ? 'confirmed' : 'rejected', message: edited })
    if (failure) throw new UserError(`${failure}. Nothing was committed.`, EXIT.failed)
    if (!hasWords) throw new UserError('cancelled: no message was written.', EXIT.cancelled)
    if (verdict.valid) return edited

    const report = await explain(verdict, { linter: composer.linter, colours: coloursFor({}, false) })
    if (isUnchanged && !isFirst) {
      throw new UserError(`the message is still not valid. It is saved for next time.\n${report}`, EXIT.failed)
    }
    problems = ['Fix this, or save unchanged to give up:', ...report.split('\n')]
    text = edited
  }
}

/** A comment prefix that starts no line of the message, chosen as under `core.commentChar=auto`. */
function unusedComment(message: string, preferred: string): string {
  const isUnused = (prefix: string) => !`\n${message}`.includes(`\n${prefix}`)
  return [preferred, ...'#;@!$%^&|:'].find(isUnused) ?? '#cc-hooks#'
}
