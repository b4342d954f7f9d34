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
import type { Terminal } from '../prompt/terminal/terminal.ts'
import { AMEND_LEAD, grammarOf, type Linter } from '../rules/linter.ts'
import { mend } from '../rules/mend.ts'
import { tell } from '../system/output.ts'
import type { SavedMessages } from './saved-messages.ts'
import type { StoredCommit } from './selection.ts'

export interface RewordSession {
  repository: Repository
  config: Config
  linter: Linter
  saved: SavedMessages
}

/** The lines of an `amend!` commit that name its target. The rest is the message that the target will get. */
export function amendPrefix({ message }: StoredCommit): string {
  return AMEND_LEAD.exec(message)?.[0] ?? ''
}

/** Opens the prompt on one commit, at its first fault, or at the preview if a missing type can be guessed. Nothing if the user cancels. */
export async function askToReword(
  terminal: Terminal,
  session: RewordSession,
  commit: StoredCommit,
  place: string,
): Promise<string | undefined> {
  const authoring = await authoringFor(session, commit, place)
  const old = commit.message.slice(amendPrefix(commit).length).trimEnd()
  const { text } = await mend(session.linter, old, { commit: factsOf(commit) })
  const earlier = session.saved.of(commit) ?? { state: 'rejected', message: text }
  const draft = { ...earlier, answers: earlier.answers ?? authoring.answersOf(earlier.message) }
  const drafts = draftsFor(session.saved, commit)
  const answers = authoring.answersOf(text)
  const isSentence = !session.saved.of(commit) && !answers.type && answers.subject && answers.header === undefined
  const isGuessed = isSentence && (await authoring.hintContext.guess(answers.subject)).isTypeLikely
  const { action, message } = await askForMessage(terminal, authoring, {
    answers,
    drafts,
    ...(isGuessed ? { sentence: answers.subject } : { draft }),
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
