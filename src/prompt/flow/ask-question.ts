import type { Composer } from '../../authoring/composer.ts'
import { textsOf } from '../../config/schema/prompt-texts.ts'
import type { Answers } from '../../message/message.ts'
import { firstLine } from '../../text/words.ts'
import { askField } from './ask-field.ts'
import { isMessage } from './paste.ts'
import { type Flow, placeOf, takesAsHeader, withAnswer } from './progress.ts'
import { headerQuestion, isAboutHeader, type Question } from './questions.ts'
import { reviewAnswer } from './review.ts'
import { afterSentence, reviewSentence, takesSentence } from './sentence.ts'
import type { InterviewSetup } from './setup.ts'
import type { Reply, Step } from './step.ts'
import { choicesFor, isGuessedSlot } from './suggestions.ts'

/** Shows one question, with its suggestions and a check at each key. */
export async function askQuestion(flow: Flow, question: Question, setup: InterviewSetup): Promise<Reply> {
  const { asker, composer } = setup
  const { config, answers } = flow
  const { before, after } = placeOf(flow)
  const isType = question.id === 'type'
  // A wrong type from a paste or a rejected message is not in the list, so say why it is asked for again.
  const typeNotes = isType && answers.type ? (await reviewAnswer(composer, answers, question, false)).notes : []
  const step: Step = {
    title: setup.title,
    done: before.map(({ label, read }) => ({ label, answer: read(answers) })),
    label: question.label,
    hint: question.hint,
    widget: question.widget,
    initial: question.read(answers),
    selectsInitial: flow.isDetour && question.id === 'scope',
    guess: flow.answered.has(question.id) ? undefined : guessFor(question, setup),
    lead: question.id === 'subject' ? await leadOfSubject(composer, answers) : undefined,
    isOpen: isType && config.rules['type-enum']?.[0] !== 2,
    takesHeader: isType && before.length === 0,
    takesSentence: takesSentence(flow),
    hasWayBack: before.length > 0 || flow.isDetour,
    exits: exitsOf(setup),
    isMessage: (pasted) => isMessage(flow, pasted),
    placeholders: isType ? setup.types : isGuessedSlot(question.slot) ? [] : undefined,
    choices: choicesFor(question, answers, setup.suggest),
    remarks: question.id === 'body' ? setup.guidance : undefined,
    notes: [...typeNotes, ...setup.takeWarnings()],
    async review(text) {
      const guessed = await afterSentence(flow, text, setup)
      if (guessed) return reviewSentence(guessed, composer)
      const asked = takesAsHeader(flow, text) ? headerQuestion(config) : question
      return reviewAnswer(composer, withAnswer(flow, text).answers, asked, !after.some(isAboutHeader))
    },
    onEdit(text) {
      const edited = withAnswer(flow, text)
      setup.keep(edited.answers, edited.at, true)
    },
  }
  if (!question.field) return asker.ask(step)
  const say = textsOf(config.prompt)
  const fetched = await asker.wait(say('fetching', { name: question.label }), setup.prefetch(question.field))
  return fetched
    ? askField(asker, step, question.field, { ...fetched, isAnswered: flow.answered.has(question.id) }, say)
    : { action: 'cancel', text: step.initial }
}

export function exitsOf({ draft }: InterviewSetup): Step['exits'] {
  return draft ? ['edit', 'draft'] : ['edit']
}

function guessFor({ id, field }: Question, { proposed }: InterviewSetup): Step['guess'] {
  // A field that is fetched has a default of its own.
  if ((id !== 'scope' && id !== 'subject') || field?.prefetch) return undefined
  return ([first]) => proposed?.[id] || (first?.isLikely ? first.value : undefined)
}

async function leadOfSubject(composer: Composer, answers: Answers): Promise<string> {
  const marker = '\ue000'
  const header = firstLine(await composer.write({ ...answers, subject: marker }))
  return header.slice(0, Math.max(0, header.indexOf(marker)))
}
