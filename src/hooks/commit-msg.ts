import { loadHookConfig } from '../config/load.ts'
import { isSettled, loadMessageSettings, readMessageFile } from '../git/message-file.ts'
import { pendingCommit } from '../git/pending-commit.ts'
import type { Repository } from '../git/repository.ts'
import { cleanUp } from '../message/cleanup.ts'
import { dropDraft, readDraft, saveDraft } from '../prompt/draft.ts'
import { createLinter } from '../rules/linter.ts'
import { writeAtomically } from '../system/files.ts'
import { decodeMessage } from '../text/decode.ts'
import { encodeMessage } from '../text/encode.ts'
import { EXIT } from '../text/errors.ts'
import { takeMarkers } from './markers.ts'

/** Judges the text that Git will store. A message that passes loads nothing beyond this chunk. */
export async function commitMsg(path: string, repository: Repository): Promise<number> {
  const editing = process.env.GIT_EDITOR !== ':'
  const settings = !editing && isSettled(path) ? {} : await loadMessageSettings(repository.root)
  const file = readMessageFile(path, settings, editing)
  const prefill = takeMarkers(path)
  const isUntouched =
    editing && prefill && cleanUp(decodeMessage(prefill, settings.encoding), file.cleanup).text === file.text
  // Git aborts an empty message in its own words, and one that holds nothing but a sign-off too.
  if (isUntouched) writeAtomically(path, '')
  if (isUntouched || (editing && /^(?:Signed-off-by: .*\n?)*$/.test(file.text)) || !file.text) return EXIT.ok

  let { text } = file
  try {
    const config = await loadHookConfig(repository)
    const linter = await createLinter(config)
    const commit = await pendingCommit(repository, config)
    if (config.fix || config.ticket.append) {
      text = await (await import('./amend-message.ts')).amendMessage(text, { config, linter, commit, repository })
    }
    const verdict = await linter.lint(`${text}\n`, commit)
    if (!verdict.valid || verdict.warnings.length > 0)
      await (await import('./feedback.ts')).printVerdict(verdict, linter, config)
    if (!verdict.valid) {
      await keep(repository, file.text)
      return EXIT.failed
    }
    if (text !== file.text || file.isMisencoded) {
      const { encoding } = await loadMessageSettings(repository.root)
      writeAtomically(path, encodeMessage(`${text}\n`, encoding))
    }
    if (!verdict.ignored) settleDraft(repository, text, editing)
    return EXIT.ok
  } catch (error) {
    await keep(repository, file.text)
    throw error
  }
}

async function keep(repository: Repository, message: string): Promise<void> {
  ;(await import('./feedback.ts')).keepRejected(repository, message)
}

/** An accepted message replaces a kept one. The prompt's own stays until it is seen in the history, as signing can fail. */
function settleDraft(repository: Repository, text: string, wasEdited: boolean): void {
  const draft = readDraft(repository)
  if (!draft || (draft.state === 'confirmed' && draft.message === text)) return
  if (draft.state === 'confirmed' && wasEdited) saveDraft(repository, { ...draft, message: text, answers: undefined })
  else dropDraft(repository)
}
