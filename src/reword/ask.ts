import { type Authoring, prepareAuthoring } from '../authoring/authoring.ts'
import { editUntilValid } from '../compose/edit-until-valid.ts'
import type { Config } from '../config/settings.ts'
import type { Drafts } from '../drafts/drafts.ts'
import { shortId } from '../git/range.ts'
import type { Repository } from '../git/repository.ts'
import { git } from '../git/run.ts'
import { factsOf, lintCommit, onWordsAlone } from '../lint/commit.ts'
import { fieldTexts } from '../message/message.ts'
import { parseMessage } from '../message/parse.ts'
import { askForMessage } from '../prompt/ask-for-message.ts'
import type { Terminal } from '../prompt/terminal/terminal.ts'
import { AMEND_LEAD, grammarOf, type Linter } from '../rules/linter.ts'
import { mend } from '../rules/mend.ts'
import { tell } from '../system/output.ts'
import type { StoredCommit } from './commits.ts'
import type { KeptWords } from './saved-messages.ts'

export interface Session {
  repository: Repository
  config: Config
  linter: Linter
  kept: KeptWords
}

/** The lines of an `amend!` commit that name its target. The rest is the message that the target will get. */
export function leadOf({ message }: StoredCommit): string {
  return AMEND_LEAD.exec(message)?.[0] ?? ''
}

/** Opens the prompt on one commit, at its first fault. Nothing if the user cancels. */
export async function askToReword(
  terminal: Terminal,
  session: Session,
  commit: StoredCommit,
  place: string,
): Promise<string | undefined> {
  const authoring = await authoringFor(session, commit, place)
  const old = commit.message.slice(leadOf(commit).length).trimEnd()
  const { text } = await mend(session.linter, old, { commit: factsOf(commit) })
  const words = session.kept.of(commit) ?? { state: 'rejected', message: text }
  const draft = { ...words, answers: words.answers ?? authoring.answersOf(words.message) }
  const drafts = draftsFor(session.kept, commit)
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
async function authoringFor({ repository, config }: Session, commit: StoredCommit, place: string): Promise<Authoring> {
  const ask = (...args: string[]) => git([...args, commit.id, '--'], { cwd: repository.root })
  const [date, time] = config.template ? ask('log', '-1', '--format=%ai').split(' ') : []
  const facts = {
    date,
    time,
    author: commit.author.name,
    email: commit.author.email,
    files: commit.paths ?? [],
    ...(config.template?.mentioned.has('commit_number') && { commit_number: ask('rev-list', '--count') }),
    ...fieldTexts(parseMessage(commit.message, grammarOf(config))),
  }
  const authoring = await prepareAuthoring(repository, config, { facts })
  const { composer } = authoring
  const lint = async (text: string) => onWordsAlone(await lintCommit(composer.linter, commit, text))
  return { ...authoring, composer: { ...composer, lint }, title: `cc-hooks · ${shortId(commit.id)} · ${place}` }
}

/** Takes what the prompt and the editor report, and keeps it under this commit. */
function draftsFor(kept: KeptWords, commit: StoredCommit): Drafts {
  return {
    env: {},
    holdsOwn: () => kept.of(commit) !== undefined,
    report(event) {
      if (event.type !== 'typed' && event.type !== 'confirmed' && event.type !== 'rejected') return undefined
      const failure = kept.keep(commit, {
        state: event.type === 'typed' ? 'interrupted' : event.type,
        message: event.message,
        answers: 'answers' in event ? event.answers : undefined,
        at: event.type === 'typed' ? (event.at ?? kept.of(commit)?.at) : undefined,
      })
      if (failure && (event.type !== 'typed' || event.isLast))
        tell(`${failure}\nYour message was:\n\n${event.message}\n`)
      return failure
    },
  }
}
