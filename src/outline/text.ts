import type { Authoring } from '../authoring/authoring.ts'
import type { Drafts } from '../drafts/drafts.ts'
import { cleanUp } from '../message/cleanup.ts'
import type { Answers } from '../message/message.ts'
import { askForMessage } from '../prompt/ask-for-message.ts'
import { questionsFor } from '../prompt/flow/questions.ts'
import type { Terminal } from '../prompt/terminal/streams.ts'
import { noTerminalError, openTerminal } from '../prompt/terminal/terminal.ts'
import { printProblems } from '../report/print.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { firstLine } from '../text/words.ts'
import type { FreshOutline } from './fresh.ts'

export interface Generated {
  text: string
  opensEditor: boolean
  /** Set if no word of the text was typed. */
  blank?: { wasShown: boolean }
}

export async function fromPrompt(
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
export async function blankOutline({
  authoring,
  entries,
  answers: defaults,
}: FreshOutline): Promise<Generated | undefined> {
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
    'the rules need more than the branch tells. Run "cc-hooks generate -i" in a terminal.',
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
