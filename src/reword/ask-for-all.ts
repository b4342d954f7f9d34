import { shortId } from '../git/range.ts'
import { lintCommit, withFixableErrors } from '../lint/commit.ts'
import { askToChoose } from '../prompt/ask-to-choose.ts'
import type { Terminal } from '../prompt/terminal/terminal.ts'
import { noTerminalError, openTerminal } from '../prompt/terminal/terminal.ts'
import { textReporter } from '../report/text.ts'
import { coloursFor } from '../system/colours.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { firstLine, plural } from '../text/words.ts'
import { amendPrefix, askToReword, type RewordSession } from './ask.ts'
import type { StoredCommit } from './selection.ts'

/** Asks for each commit's message, oldest first, and returns them by id. A cancel ends the command. */
export async function askForAll(session: RewordSession, commits: StoredCommit[]): Promise<Map<string, string>> {
  const finished = await offerFinished(session, commits)
  const messages = new Map<string, string>()
  for (const [index, commit] of commits.entries()) {
    let message = finished.get(commit)
    if (message === undefined) {
      const terminal = requireTerminal()
      await introduce(session, commit)
      message = await askToReword(terminal, session, commit, `${index + 1} of ${commits.length}`)
    }
    if (message === undefined) {
      const note = commits.some(session.saved.of) ? ' What you typed is saved: run this again to go on.' : ''
      throw new UserError(`cancelled, and no commit was changed.${note}`, EXIT.cancelled)
    }
    messages.set(commit.id, `${amendPrefix(commit)}${message}\n`)
  }
  return messages
}

/** Each prompt closes the terminal that it was given. */
function requireTerminal(): Terminal {
  const terminal = openTerminal()
  if (terminal) return terminal
  throw noTerminalError('Run this at a terminal, or add --fix for the automatic fixes alone.')
}

/** The messages that an earlier run finished, if they still pass and the user wants them. */
async function offerFinished(session: RewordSession, commits: StoredCommit[]): Promise<Map<StoredCommit, string>> {
  const { saved, linter, config } = session
  const finished = new Map<StoredCommit, string>()
  for (const commit of commits) {
    const earlier = saved.of(commit)
    if (earlier?.state === 'confirmed' && withFixableErrors(await lintCommit(linter, commit, earlier.message)).valid) {
      finished.set(commit, earlier.message)
    }
  }
  if (finished.size === 0) return finished
  const lines = [...finished].map(([{ id }, message]) => `${shortId(id)} ${firstLine(message)}`)
  const question = {
    label: `${plural(finished.size, 'message')} saved from last time`,
    preview: [...lines.slice(0, 5), ...(lines.length > 5 ? [`and ${lines.length - 5} more`] : [])].join('\n'),
    isPlain: config.prompt.plain,
  }
  const choice = await askToChoose(requireTerminal(), question, [
    { value: 'continue', description: 'Asks only for the others' },
    { value: 'look through them' },
    { value: 'start afresh', description: 'Discards them' },
  ])
  if (choice === 'start afresh') saved.drop(commits)
  return choice === 'continue' ? finished : new Map()
}

/** What is wrong with the commit. This stays on the screen above the prompt, which shows the files. */
async function introduce({ linter }: RewordSession, commit: StoredCommit): Promise<void> {
  const { stderr } = process
  const reporter = textReporter({ linter, colours: coloursFor(stderr), columns: stderr.columns || undefined })
  stderr.write(await reporter.add({ ...(await lintCommit(linter, commit)), commit: commit.id }))
}
