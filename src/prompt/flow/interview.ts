import type { Answers } from '../../message/message.ts'
import { askQuestion } from './ask-question.ts'
import { withPasted } from './paste.ts'
import { askAtPreview } from './preview.ts'
import { askIfNeeded, backward, type Flow, forward, PREVIEW, placeOf, type Turn, withAnswer } from './progress.ts'
import type { Question } from './questions.ts'
import { reviewMessage } from './review.ts'
import { afterSentence, withGuessForType } from './sentence.ts'
import type { InterviewSetup } from './setup.ts'
import { inPartsIfSame } from './whole-header.ts'

export interface PromptResult {
  action: 'commit' | 'edit' | 'cancel'
  answers: Answers
  message: string
}

/** Asks until the user confirms, turns to the editor or cancels. */
export async function interview(start: Flow, setup: InterviewSetup): Promise<PromptResult> {
  for (let flow = start; ; ) {
    const { current } = placeOf(flow)
    const turn = await (current ? atQuestion(flow, current, setup) : atPreview(flow, setup))
    const { answers } = turn.flow
    if (turn.action && turn.action !== 'draft') {
      return { action: turn.action, answers, message: await setup.composer.write(answers) }
    }
    const generated = turn.action && (await setup.draft?.(answers))
    flow = generated ? { ...turn.flow, answers: generated, guess: undefined, at: PREVIEW, isDetour: false } : turn.flow
    if (flow.at !== 'header') flow = { ...flow, answers: await inPartsIfSame(flow.answers, setup.composer) }
    setup.keep(flow.answers, flow.at)
  }
}

async function atQuestion(flow: Flow, question: Question, setup: InterviewSetup): Promise<Turn> {
  const { action, text } = await askQuestion(flow, question, setup)
  if (action === 'paste') return { flow: await withPasted(flow, text, setup) }
  const guessed = action === 'submit' || action === 'edit' ? await afterSentence(flow, text, setup) : undefined
  if (action === 'submit') return { flow: guessed ?? (await withGuessForType(forward(flow, text), setup)) }
  const stayed = guessed ?? withAnswer(flow, text)
  if (action !== 'back' && action !== 'escape') return { flow: stayed, action }
  const previous = backward(flow, text)
  return { flow: previous ?? stayed, action: action === 'escape' && !previous ? 'cancel' : undefined }
}

async function atPreview(flow: Flow, setup: InterviewSetup): Promise<Turn> {
  const review = await reviewMessage(setup.composer, flow.answers)
  const needed = askIfNeeded(flow, review.notes)
  if (needed) return { flow: needed }
  // A guess is never committed unseen.
  if (setup.skipsPreview && !flow.guess && !review.notes.some(({ level }) => level === 2))
    return { flow, action: 'commit' }
  setup.keep(flow.answers, PREVIEW)
  return askAtPreview(flow, review, setup)
}
