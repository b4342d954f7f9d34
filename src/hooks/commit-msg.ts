import { basename } from 'node:path'
import { loadHookConfig } from '../config/load.ts'
import { reportVerdict, runOfHook } from '../drafts/drafts.ts'
import { type MessageFile, readIfSettled, readMessageFile } from '../git/message-file.ts'
import { asGitGuiCleans, isGitGuiFile, loadMessageSettings } from '../git/message-settings.ts'
import { pendingCommit } from '../git/pending-commit.ts'
import type { Repository } from '../git/repository.ts'
import { isUnwritten } from '../message/cleanup.ts'
import { printKept, printProblems } from '../report/print.ts'
import { createLinter, type Verdict } from '../rules/linter.ts'
import { lazyHintContexts } from '../suggest/lazy-context.ts'
import { doctorFolder } from '../system/environment.ts'
import { writeAtomically } from '../system/files.ts'
import { abortable } from '../system/run-main.ts'
import { encodeMessage } from '../text/encode.ts'
import { EXIT } from '../text/errors.ts'
import { takeMarkers } from './markers.ts'

/** The message that Git is about to store. */
interface Candidate {
  path: string
  repository: Repository
  file: MessageFile
  /** Whether it comes from Git's editor, or from the prompt in its place. */
  isEdited: boolean
}

/** Lints the text that Git will store. If another hook has refused the message, it is only saved as a draft. */
export async function commitMsg(path: string, repository: Repository, source: string): Promise<number> {
  const candidate = readCandidate(path, repository)
  if (emptyIfUntouched(candidate) || isAbortedByGit(candidate)) return EXIT.ok
  let verdict: Verdict | undefined
  try {
    if (source !== 'refused') verdict = await abortable(() => judge(candidate))
  } finally {
    saveDraft(candidate, verdict)
  }
  return verdict?.valid === false ? EXIT.failed : EXIT.ok
}

function readCandidate(path: string, repository: Repository): Candidate {
  const isEdited = process.env.GIT_EDITOR !== ':' && !isGitGuiFile(path)
  const settled = isEdited ? undefined : readIfSettled(path)
  if (settled) return { path, repository, file: settled, isEdited }
  const settings = loadMessageSettings(repository.root)
  const file = readMessageFile(path, isGitGuiFile(path) ? asGitGuiCleans(settings) : settings, isEdited)
  return { path, repository, file, isEdited }
}

/** Empties the file if the user left our prefill unedited, so that Git aborts. Whitespace that an editor trims is no edit. */
function emptyIfUntouched({ path, file, isEdited }: Candidate): boolean {
  const prefill = takeMarkers(path)
  const squeezed = (text: string) => text.replace(/\s+/g, '')
  const isUntouched = isEdited && prefill !== undefined && squeezed(prefill) === squeezed(file.content)
  if (isUntouched) writeAtomically(path, '')
  return isUntouched
}

/** Git itself aborts on an empty message. `git commit` also aborts on a lone sign-off, but `git merge` stores it. */
function isAbortedByGit({ path, file, isEdited }: Candidate): boolean {
  return !file.text || (isEdited && isUnwritten(file.text) && basename(path) !== 'MERGE_MSG')
}

/** Applies the config's `fix` and `ticket.append`, lints the result and prints its problems. */
async function judge({ path, file, repository }: Candidate): Promise<Verdict> {
  const config = await loadHookConfig(repository)
  const linter = await createLinter(config)
  const commit = await pendingCommit(repository, config, file.text)
  let { text } = file
  if (config.fix || config.ticket.append) {
    text = await (await import('../authoring/amend-message.ts')).amendMessage(text, {
      config,
      linter,
      commit,
      repository,
    })
  }
  const verdict = await linter.lint(`${text}\n`, commit)
  if (!verdict.valid || verdict.warnings.length > 0) {
    await printProblems({ ...verdict, context: lazyHintContexts(repository, config)() }, linter, config)
  }
  if (verdict.valid && (text !== file.text || file.isMisencoded)) {
    const { encoding } = loadMessageSettings(repository.root)
    writeAtomically(path, encodeMessage(`${text}\n`, encoding))
  }
  return { ...verdict, input: text }
}

/** There is no verdict if another hook refused the message or the config failed to load. Both count as a rejection. */
function saveDraft({ repository, file, isEdited }: Candidate, verdict: Verdict | undefined): void {
  if (doctorFolder()) return
  const run = runOfHook(isEdited)
  if (verdict?.valid) {
    // An ignored message, such as a merge or a fixup, must not replace or clear the draft.
    if (!verdict.ignored)
      reportVerdict(repository, { type: 'accepted', message: verdict.input, isOnlyCopy: isEdited }, run)
    return
  }
  const failure = reportVerdict(repository, { type: 'rejected', message: file.text }, run)
  if (!failure) printKept()
}
