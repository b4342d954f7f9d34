import { type Authoring, prepareAuthoring } from '../authoring/authoring.ts'
import { readGiven, withBranchDefaults } from '../authoring/given-text.ts'
import { loadHookConfig } from '../config/load.ts'
import type { Config } from '../config/settings.ts'
import { openDrafts, runOfHook } from '../drafts/drafts.ts'
import { isGitGuiFile } from '../git/message-settings.ts'
import type { Repository } from '../git/repository.ts'
import { flagsOfRunningGit, runningGit } from '../git/running-git.ts'
import { askForMessage, type PromptOptions } from '../prompt/ask-for-message.ts'
import type { Terminal } from '../prompt/terminal/terminal.ts'
import { openTerminal } from '../prompt/terminal/terminal.ts'
import { doctorFolder } from '../system/environment.ts'
import { tell } from '../system/output.ts'
import { whyNotToPromptUnasked } from '../system/person.ts'
import { EXIT, isUserError, UserError } from '../text/errors.ts'
import { type EditorFile, openEditorFile } from './editor-file.ts'
import type { Preparation } from './prefill.ts'

/** Asks for the message if a person is at a terminal, and otherwise prefills it for the editor. */
export async function prepareCommitMsg(path: string, repository: Repository, source: string): Promise<number> {
  const file = openEditorFile(path, repository)
  const config = await loadConfigOrStandAside(path, repository)
  if (!config) return EXIT.ok
  const authoring = await prepareAuthoring(repository, config, { cleanup: file.cleanup })
  const drafts = openDrafts(repository, { run: runOfHook(true), isDryRun: Boolean(doctorFolder()) })
  const terminal = whyNotToPromptUnasked() ? undefined : openTerminal(runningGit)
  if (terminal) return ask(terminal, { file, authoring, drafts }, source)
  if (source !== 'squash') await (await import('./prefill.ts')).prefill({ file, authoring, drafts })
  return EXIT.ok
}

async function ask(terminal: Terminal, { file, authoring, drafts }: Preparation, source: string): Promise<number> {
  const start =
    source === 'squash'
      ? (await import('./squashed-commits.ts')).startAfterSquash(file.text, authoring)
      : startFromFile(file, authoring, source)
  const { action, message, answers } = await askForMessage(terminal, authoring, {
    ...start,
    drafts,
    draft: drafts.pending,
    isQuick: true,
  })
  if (action === 'cancel') return EXIT.cancelled
  if (action === 'commit') {
    file.writeConfirmed(message)
    // With these settings commit-msg may still change a message that passes.
    if (!authoring.config.fix && !authoring.config.ticket.append) file.markAsChecked()
  } else {
    // The space after the colon is where the subject goes.
    file.writeForEditor(answers.subject ? message : message.replace(/^(.*:)$/m, '$1 '), start.guidance)
    if (!answers.subject && !answers.body) file.markAsPrefill()
  }
  return EXIT.ok
}

function startFromFile(file: EditorFile, authoring: Authoring, source: string): PromptOptions {
  const { answers, guidance } = readGiven(file, authoring, source === 'template')
  return { answers: withBranchDefaults(answers, authoring), guidance, trailers: answers.footers }
}

/**
 * A broken config stops the commit before anything is typed. It is only a warning under `--no-verify`, which does not skip
 * this hook, and under git-gui, which would not start. It is also a warning if Git's flags cannot be read: commit-msg
 * still fails then.
 */
async function loadConfigOrStandAside(path: string, repository: Repository): Promise<Config | undefined> {
  try {
    return await loadHookConfig(repository)
  } catch (error) {
    if (!isUserError(error)) throw error
    const flags = isGitGuiFile(path) ? undefined : flagsOfRunningGit('any')
    if (flags && !flags.skipsVerify) {
      throw new UserError(`${error.message}\nTo commit without the check: git commit --no-verify`)
    }
    tell(error.message)
    return undefined
  }
}
