import type { Field } from '../config/settings.ts'
import { askGitAsync } from '../git/run.ts'
import { formatMessage } from '../message/format.ts'
import type { Answers } from '../message/message.ts'
import type { Prefetched } from '../suggest/prefetch.ts'
import { createSuggester } from '../suggest/suggester.ts'
import { tell } from '../system/output.ts'
import { reasonOf } from '../text/errors.ts'
import { once } from '../text/once.ts'
import { type Authoring, withFooters } from './authoring.ts'
import { type Draft, dropDraft, saveDraft } from './draft.ts'
import { type Flow, questionsOf, resumeFlow, startFlow } from './flow.ts'
import { type InterviewSetup, interview, type Outcome } from './interview.ts'
import { keepMessage } from './pending-draft.ts'
import { type Note, reviewMessage } from './review.ts'
import { type Asker, fixedChoices, type Terminal } from './step.ts'
import { withAsker } from './terminal.ts'

export interface Invitation {
  answers: Answers
  /** A kept message to offer first. */
  draft?: Draft
  /** Takes up the draft without asking. */
  resumes?: boolean
  /** Footers that Git was asked to add, which a draft must get too. */
  trailers?: string[]
  skip?: readonly string[]
  /** Ends as soon as the questions leave a valid message. */
  skipsPreview?: boolean
  goal?: string
}

/** Runs the whole prompt. What is typed is on disk after every key, so even a kill loses nothing. */
export async function askForMessage(
  terminal: Terminal,
  authoring: Authoring,
  invitation: Invitation,
): Promise<Outcome> {
  const { repository, config } = authoring
  const hasWords = (answers: Answers) => authoring.keepsDrafts && wordsOf(answers) !== wordsOf(invitation.answers)
  const warnings: Note[] = []
  const warn = (message: string) => warnings.push({ level: 1, message })
  const keep = (answers: Answers, at: string) => {
    try {
      if (hasWords(answers))
        saveDraft(repository, { state: 'interrupted', message: formatMessage(answers), answers, at })
    } catch (error) {
      if (warnings.length === 0) warn(reasonOf(error))
    }
  }
  let place: string | undefined
  const outcome = await withAsker(terminal, Boolean(config.prompt.plain), async (asker) => {
    const fresh = startFlow(config, invitation.answers, [...(config.prompt.skip ?? []), ...(invitation.skip ?? [])])
    const flow = invitation.draft ? await offerDraft(asker, fresh, invitation.draft, authoring, invitation) : fresh
    return (
      flow &&
      interview(flow, {
        ...services(authoring, warn),
        asker,
        goal: invitation.goal ?? 'commit',
        skipsPreview: invitation.skipsPreview,
        takeWarnings: () => warnings.splice(0),
        keep(answers, at) {
          place = at
          keep(answers, at)
        },
      })
    )
  })
  if (outcome && outcome.action !== 'cancel') {
    if (authoring.keepsDrafts)
      keepMessage(repository, { state: 'confirmed', message: outcome.message, answers: outcome.answers })
    return outcome
  }
  const isKept =
    !outcome || (hasWords(outcome.answers) && keepMessage(repository, { ...outcome, state: 'interrupted', at: place }))
  tell(`cancelled.${isKept ? ' Your message is kept, and the next commit offers it.' : ''}`)
  return outcome ?? { action: 'cancel', answers: invitation.answers, message: '' }
}

/** All that was typed, as opposed to picked with one key. */
function wordsOf({ scope, subject, body, breakingNote, footers, fields }: Answers): string {
  return [scope, subject, body, breakingNote, ...footers, ...Object.values(fields)].join('')
}

function titleOf({ branch }: Authoring): string {
  return `cc-hooks · ${branch ?? 'detached HEAD'}`
}

function services(
  authoring: Authoring,
  warn: (text: string) => void,
): Omit<InterviewSetup, 'asker' | 'goal' | 'takeWarnings' | 'keep'> {
  const { repository, config, composer, hints, branch } = authoring
  const fetched = new Map<Field, Promise<Prefetched>>()
  return {
    composer,
    title: titleOf(authoring),
    suggest: createSuggester({ config, repository, hints, warn }),
    preferredType(first) {
      const isImplied = first !== config.types[0]?.name
      return hints.type ?? (isImplied ? first : config.prompt.defaultType) ?? first ?? ''
    },
    prefetch(field) {
      const work =
        fetched.get(field) ??
        import('../suggest/prefetch.ts').then(({ prefetch }) => prefetch(field, repository.root, branch))
      fetched.set(field, work)
      return work
    },
    summary: once(async () => {
      const stat = await askGitAsync(['diff', '--cached', '--shortstat'], repository.root, AbortSignal.timeout(300))
      return stat?.trim() ?? ''
    }),
  }
}

async function offerDraft(
  asker: Asker,
  fresh: Flow,
  draft: Draft,
  authoring: Authoring,
  invitation: Invitation,
): Promise<Flow | undefined> {
  const choices = [{ value: 'continue with it' }, { value: 'start afresh', description: 'Discards it' }]
  const cause = { rejected: 'was rejected', interrupted: 'was left unfinished', confirmed: 'was not committed' }[
    draft.state
  ]
  const step = {
    title: titleOf(authoring),
    done: [],
    label: 'Your last message',
    hint: cause,
    initial: '',
    preview: draft.message,
  }
  for (let isDecided = invitation.resumes; !isDecided; ) {
    const { action, text } = await asker.ask({ ...step, widget: 'pick', choices: fixedChoices(choices) })
    if (action === 'cancel' || action === 'escape') return undefined
    isDecided = action === 'submit'
    if (isDecided && text === choices[1]?.value) {
      if (authoring.keepsDrafts) dropDraft(authoring.repository)
      return fresh
    }
  }
  const restored =
    draft.answers ??
    withFooters(
      authoring.answersOf(draft.message),
      authoring.blank.footers.filter((footer) => !draft.message.includes(footer.replace(/^.*?: /, ''))),
    )
  const answers = withFooters(restored, invitation.trailers ?? [])
  const { notes } = await reviewMessage(authoring.composer, answers)
  const questions = questionsOf({ ...fresh, answers })
  const faulty = questions.find(
    ({ id }) => (id === 'type' && !answers.type) || notes.some((note) => note.level === 2 && note.question === id),
  )
  return resumeFlow(fresh, answers, draft.at ?? faulty?.id)
}
