import { join } from 'node:path'
import type { Authoring } from '../authoring/authoring.ts'
import { type Drafts, openDrafts } from '../drafts/drafts.ts'
import { runEditor } from '../git/editor.ts'
import { requireRepository } from '../git/repository.ts'
import { excludeChanges } from '../git/tracked-files.ts'
import { requireUnchanged, watchValue } from '../git/watch.ts'
import { cleanUp } from '../message/cleanup.ts'
import type { Answers } from '../message/message.ts'
import { askForMessage } from '../prompt/ask-for-message.ts'
import { questionsFor } from '../prompt/flow/questions.ts'
import type { Terminal } from '../prompt/terminal/terminal.ts'
import { noTerminalError, openTerminal } from '../prompt/terminal/terminal.ts'
import { printProblems } from '../report/print.ts'
import { applyChanges, type Change } from '../system/changes.ts'
import { isFile, writeAtomically } from '../system/files.ts'
import { say, tell } from '../system/output.ts'
import { ownCommand } from '../system/package.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { firstLine } from '../text/words.ts'
import {
  IGNORE_FILE,
  markDisposable,
  OUTLINE_FILE,
  readOutline,
  readOutlineRecord,
  saveOutlineRecord,
  uncommittedOutline,
} from './file.ts'
import { type FreshOutline, freshOutline } from './fresh.ts'
import { warnOfLeftOvers } from './message.ts'
import { refreshOutline } from './refresh.ts'

export interface GenerateOptions {
  interactive?: boolean
  noCommitNumber?: boolean
  dryRun?: boolean
}

/** Writes `commit_message.md`, from the prompt or as an outline for the editor. */
export async function generate(cwd: string, options: GenerateOptions): Promise<number> {
  const repository = requireRepository(cwd)
  const fresh = await freshOutline(repository, options)
  const { authoring, parts } = fresh
  const before = readOutlineRecord(repository)?.parts
  const outline = watchValue(() => readOutline(repository), `${OUTLINE_FILE} changed`)
  const unsaved = uncommittedOutline(repository)
  const renewed = unsaved && refreshOutline(unsaved, before, fresh)
  if (renewed && before) warnOfLeftOvers(renewed, before.files, fresh.entries)
  const drafts = options.interactive ? openDrafts(repository, { isDryRun: options.dryRun }) : undefined
  const generated = drafts
    ? await fromPrompt(authoring, drafts, renewed)
    : renewed
      ? { text: renewed, opensEditor: true }
      : await blankOutline(fresh)
  if (!generated) return EXIT.cancelled
  const again = drafts
    ? `Your message is saved, and "${ownCommand('generate -i')}" offers it.`
    : 'Run the command again.'
  requireUnchanged([outline], `It was left as it is. ${again}`)

  const path = join(repository.root, OUTLINE_FILE)
  const write = (target: string, text: string, description: string): Change => ({
    description,
    apply: () => writeAtomically(target, text),
  })
  const backup = join(repository.gitDir, `${OUTLINE_FILE}.${Date.now()}`)
  const ignorePath = join(repository.root, IGNORE_FILE)
  applyChanges(
    [
      ...excludeChanges(repository, [OUTLINE_FILE, IGNORE_FILE]),
      ...(isFile(ignorePath) ? [] : [write(ignorePath, '', `create ${IGNORE_FILE}`)]),
      ...(unsaved && options.interactive ? [write(backup, unsaved, `keep the earlier outline as ${backup}`)] : []),
      write(
        path,
        generated.text,
        unsaved && !options.interactive
          ? `keep what you wrote in ${OUTLINE_FILE} and renew the rest; delete it to start afresh`
          : `write ${OUTLINE_FILE}`,
      ),
    ],
    options.dryRun,
  )
  if (options.dryRun) {
    say(`\n${generated.text.trimEnd()}`)
    return EXIT.ok
  }
  // The message is in the outline now, so its draft can go.
  if (drafts) drafts.report({ type: 'discarded' })
  else if (!unsaved) markDisposable(repository, generated.text)
  const blank = generated.blank && { ...generated.blank, text: cleanUp(generated.text).text }
  saveOutlineRecord(repository, { parts, blank, noCommitNumber: options.noCommitNumber })
  const failure = generated.opensEditor ? runEditor(path, authoring.config.editor, repository.root) : undefined
  if (failure) tell(`${failure}. The outline is in ${path}.`)
  return EXIT.ok
}

interface Generated {
  text: string
  opensEditor: boolean
  /** Set if no word of the text was typed. */
  blank?: { wasShown: boolean }
}

async function fromPrompt(
  authoring: Authoring,
  drafts: Drafts,
  unsaved: string | undefined,
): Promise<Generated | undefined> {
  const terminal = openTerminal()
  if (!terminal) throw noTerminalError('Leave out --interactive.')
  const draft =
    drafts.pending ?? (unsaved ? { state: 'confirmed' as const, message: cleanUp(unsaved).text } : undefined)
  const { action, message } = await askForMessage(terminal, authoring, {
    answers: authoring.blank,
    drafts,
    draft,
    goal: 'save',
  })
  return action === 'cancel' ? undefined : { text: `${message}\n`, opensEditor: action === 'edit' }
}

/** A header that passes the hook as it is, and the staged files if the rules have room for them. */
async function blankOutline({ authoring, entries, answers: defaults }: FreshOutline): Promise<Generated | undefined> {
  const { composer, config } = authoring
  const terminal = openTerminal()
  const answers = terminal ? await askType(terminal, authoring, defaults) : defaults
  if (!answers) return undefined
  const bare = await composer.write(answers)
  const listed = `${firstLine(bare)}\n\n\n${entries.join('')}${bare.slice(firstLine(bare).length).trimStart()}`
  for (const text of [listed, `${bare}\n`]) {
    if ((await composer.lint(cleanUp(text).text)).valid)
      return { text, opensEditor: true, blank: { wasShown: Boolean(terminal) } }
  }
  await printProblems(await composer.lint(bare), composer.linter, config)
  throw new UserError(
    `the rules need more than the branch tells. Run "${ownCommand('generate -i')}" in a terminal.`,
    EXIT.failed,
  )
}

async function askType(terminal: Terminal, authoring: Authoring, defaults: Answers): Promise<Answers | undefined> {
  // The prompt does not finish without a subject, which Rona's outline lacks.
  const answers = { ...defaults, type: '', subject: defaults.subject || 'update' }
  const skip = questionsFor(authoring.config, answers, new Set(['type'])).map(({ id }) => id)
  const outcome = await askForMessage(terminal, authoring, { answers, skip, skipsPreview: true })
  return outcome.action === 'cancel' ? undefined : { ...outcome.answers, subject: defaults.subject }
}
