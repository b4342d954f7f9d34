import { formatMessage } from '../message/format.ts'
import type { Answers } from '../message/message.ts'
import { tell } from '../system/output.ts'
import { reasonOf } from '../text/errors.ts'
import type { Authoring } from './authoring.ts'
import { type Draft, runOfGit, saveDraft } from './draft.ts'
import { startFlow } from './flow.ts'
import { interview, type Outcome } from './interview.ts'
import { interviewServices } from './interview-services.ts'
import { offerDraft } from './offer-draft.ts'
import { keepMessage } from './pending-draft.ts'
import type { Note, Terminal } from './step.ts'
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
  let place: string | undefined
  const keep = (answers: Answers, at: string) => {
    place = at
    try {
      if (hasWords(answers)) {
        saveDraft(repository, { state: 'interrupted', message: formatMessage(answers, config.template), answers, at })
      }
    } catch (error) {
      if (warnings.length === 0) warn(reasonOf(error))
    }
  }
  const outcome = await withAsker(terminal, Boolean(config.prompt.plain), async (asker) => {
    const fresh = startFlow(config, invitation.answers, [...(config.prompt.skip ?? []), ...(invitation.skip ?? [])])
    const flow = invitation.draft ? await offerDraft(asker, fresh, invitation.draft, authoring, invitation) : fresh
    return (
      flow &&
      interview(flow, {
        ...interviewServices(authoring, warn),
        asker,
        goal: invitation.goal ?? 'commit',
        skipsPreview: invitation.skipsPreview,
        takeWarnings: () => warnings.splice(0),
        keep,
      })
    )
  })
  if (outcome && outcome.action !== 'cancel') {
    if (authoring.keepsDrafts) {
      const { message, answers } = outcome
      keepMessage(repository, { state: 'confirmed', message, answers, run: runOfGit() })
    }
    return outcome
  }
  const isKept =
    !outcome ||
    (hasWords(outcome.answers) &&
      keepMessage(repository, { state: 'interrupted', message: outcome.message, answers: outcome.answers, at: place }))
  tell(`cancelled.${isKept ? ' Your message is kept, and the next commit offers it.' : ''}`)
  return outcome ?? { action: 'cancel', answers: invitation.answers, message: '' }
}

/** All that was typed, as opposed to picked with one key. */
function wordsOf({ scope, subject, body, breakingNote, footers, fields }: Answers): string {
  return [scope, subject, body, breakingNote, ...footers, ...Object.values(fields)].join('')
}
