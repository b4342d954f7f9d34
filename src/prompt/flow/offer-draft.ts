import type { Authoring } from '../../authoring/authoring.ts'
import { textsOf } from '../../config/schema/prompt-texts.ts'
import type { Draft } from '../../drafts/draft.ts'
import type { Drafts } from '../../drafts/drafts.ts'
import { withFooters } from '../../message/message.ts'
import { firstLine } from '../../text/words.ts'
import { withPasted } from './paste.ts'
import { type Flow, questionsOf, resumeFlow } from './progress.ts'
import { reviewMessage } from './review.ts'
import { afterSentence, withSentence } from './sentence.ts'
import type { InterviewSetup } from './setup.ts'
import { fixedChoices } from './step.ts'

const CAUSES = { rejected: 'keptRejected', interrupted: 'keptInterrupted', confirmed: 'keptConfirmed' } as const

/** Offers the saved draft, and returns the flow to start with. Undefined if the user cancels. */
export async function offerDraft(
  setup: InterviewSetup,
  fresh: Flow,
  draft: Draft,
  authoring: Authoring,
  options: { drafts?: Drafts; resumes?: boolean; trailers?: string[] },
): Promise<Flow | undefined> {
  const say = textsOf(authoring.config.prompt)
  const choices = [{ value: say('keptContinue') }, { value: say('keptDiscard'), description: say('keptDiscardHint') }]
  const step = {
    title: authoring.title,
    done: [],
    label: say('kept'),
    hint: say(CAUSES[draft.state]),
    initial: '',
    preview: draft.message,
    isMessage: () => true,
  }
  for (let isDecided = options.resumes; !isDecided; ) {
    const { action, text } = await setup.asker.ask({ ...step, widget: 'menu', choices: fixedChoices(choices) })
    if (action === 'cancel' || action === 'escape') return undefined
    // The saved message is not discarded.
    if (action === 'paste') return withPasted(fresh, text, setup)
    isDecided = action === 'submit'
    if (isDecided && text === choices[1]?.value) {
      options.drafts?.report({ type: 'discarded' })
      return fresh
    }
  }
  options.drafts?.report({ type: 'retried' })
  const restored =
    draft.answers ??
    withFooters(
      authoring.answersOf(draft.message),
      authoring.blank.footers.filter((footer) => !draft.message.includes(footer.replace(/^.*?: /, ''))),
    )
  const answers = withFooters(restored, options.trailers ?? [])
  const { notes } = await reviewMessage(authoring.composer, answers)
  const questions = questionsOf({ ...fresh, answers })
  const faulty = questions.find(
    ({ id }) => (id === 'type' && !answers.type) || notes.some((note) => note.level === 2 && note.question === id),
  )
  const at = draft.at ?? faulty?.id
  const resumed = resumeFlow(fresh, answers, at)
  if (at !== 'type' || !answers.subject || answers.header !== undefined) return resumed
  // What was read as an unknown type may be a scope.
  const guessed = await (answers.type
    ? afterSentence(resumed, firstLine(draft.message), setup)
    : withSentence(resumed, answers.subject, setup))
  return guessed?.guess?.isTypeLikely ? guessed : resumed
}
