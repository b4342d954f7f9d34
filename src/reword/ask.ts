import { type Authoring, prepareAuthoring } from '../authoring/authoring.ts'
import { editUntilValid } from '../compose/edit-until-valid.ts'
import type { Config } from '../config/settings.ts'
import type { Drafts } from '../drafts/drafts.ts'
import { authorDate } from '../git/commit-object.ts'
import { countCommits } from '../git/history.ts'
import { shortId } from '../git/range.ts'
import type { Repository } from '../git/repository.ts'
import { factsOf, lintCommit, withFixableErrors } from '../lint/commit.ts'
import { fieldTexts } from '../message/message.ts'
import { parseMessage } from '../message/parse.ts'
import { askForMessage } from '../prompt/ask-for-message.ts'
import { askToChoose } from '../prompt/ask-to-choose.ts'
import { noTerminalError, openTerminal, type Terminal } from '../prompt/terminal/terminal.ts'
import { textReporter } from '../report/text.ts'
import { AMEND_LEAD, grammarOf, type HintContext, type Linter } from '../rules/linter.ts'
import { mend } from '../rules/mend.ts'
import { coloursFor } from '../system/colours.ts'
import { tell } from '../system/output.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { firstLine, plural } from '../text/words.ts'
import type { SavedMessages } from './saved-messages.ts'
import type { StoredCommit } from './selection.ts'

interface RewordSession {
  repository: Repository
  config: Config
  linter: Linter
  saved: SavedMessages
}

/** Asks for each commit's message, oldest first, and returns them by id. A cancel ends the command. */
export async function askForAll(session: RewordSession, commits: StoredCommit[]): Promise<Map<string, string>> {
  const finished = await offerFinished(session, commits)
  const messages = new Map<string, string>()
  for (const [index, commit] of commits.entries()) {
    const message = finished.get(commit) ?? (await askToReword(session, commit, `${index + 1} of ${commits.length}`))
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
async function introduce({ linter }: RewordSession, commit: StoredCommit, context: HintContext): Promise<void> {
  const { stderr } = process
  const reporter = textReporter({ linter, colours: coloursFor(stderr), columns: stderr.columns || undefined })
  stderr.write(await reporter.add({ ...(await lintCommit(linter, commit)), context, commit: commit.id }))
}

/** The lines of an `amend!` commit that name its target. The rest is the message that the target will get. */
function amendPrefix({ message }: StoredCommit): string {
  return AMEND_LEAD.exec(message)?.[0] ?? ''
}

/** Opens the prompt on one commit, at its first fault, or at the preview if a missing type can be guessed. Nothing if the user cancels. */
async function askToReword(session: RewordSession, commit: StoredCommit, place: string): Promise<string | undefined> {
  const terminal = requireTerminal()
  const authoring = await authoringFor(session, commit, place)
  await introduce(session, commit, authoring.hintContext)
  const old = commit.message.slice(amendPrefix(commit).length).trimEnd()
  const { text } = await mend(session.linter, old, { commit: factsOf(commit) })
  const earlier = session.saved.of(commit) ?? { state: 'rejected', message: text }
  const draft = { ...earlier, answers: earlier.answers ?? authoring.answersOf(earlier.message) }
  const drafts = draftsFor(session.saved, commit)
  const { action, message } = await askForMessage(terminal, authoring, {
    answers: authoring.answersOf(text),
    drafts,
    draft,
    resumes: true,
    isQuick: true,
    goal: 'reword',
    revision: commit.id,
    saysCancelled: false,
  })
  if (action === 'edit') return editUntilValid(authoring, drafts, message, false)
  return action === 'commit' ? message : undefined
}

/** Rules and templates see that commit's files, author and date in place of the next commit's. */
async function authoringFor(
  { repository, config }: RewordSession,
  commit: StoredCommit,
  place: string,
): Promise<Authoring> {
  const facts = {
    ...authorDate(commit.object),
    author: commit.author.name,
    email: commit.author.email,
    files: commit.files?.map(({ path }) => path) ?? [],
    ...(config.template?.mentioned.has('commit_number') && {
      commit_number: String(countCommits(repository.root, commit.id)),
    }),
    ...fieldTexts(parseMessage(commit.message, grammarOf(config))),
  }
  const authoring = await prepareAuthoring(repository, config, { facts, revision: commit.id })
  const { composer, hintContext: context } = authoring
  const lint = async (text: string) => ({
    ...withFixableErrors(await lintCommit(composer.linter, commit, text)),
    context,
  })
  return { ...authoring, composer: { ...composer, lint }, title: `cc-hooks · ${shortId(commit.id)} · ${place}` }
}

/** Saves what the prompt and the editor report under this commit, and not as the next commit's draft. */
function draftsFor(saved: SavedMessages, commit: StoredCommit): Drafts {
  return {
    env: {},
    holdsOwn: () => saved.of(commit) !== undefined,
    report(event) {
      if (event.type !== 'typed' && event.type !== 'confirmed' && event.type !== 'rejected') return undefined
      const failure = saved.keep(commit, {
        state: event.type === 'typed' ? 'interrupted' : event.type,
        message: event.message,
        answers: 'answers' in event ? event.answers : undefined,
        at: event.type === 'typed' ? (event.at ?? saved.of(commit)?.at) : undefined,
      })
      if (failure && (event.type !== 'typed' || event.isLast))
        tell(`${failure}\nYour message was:\n\n${event.message}\n`)
      return failure
    },
  }
}
