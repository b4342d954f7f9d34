import type { Composer } from '../../authoring/composer.ts'
import { textsOf } from '../../config/schema/prompt-texts.ts'
import { emptyAnswers } from '../../message/message.ts'
import { findByName, firstLine } from '../../text/words.ts'
import { asQuick, type Flow, missingFields, PREVIEW, questionsOf } from './progress.ts'
import { isAboutHeader, questionsFor } from './questions.ts'
import { isOfHeader, reviewAnswer } from './review.ts'
import type { InterviewSetup } from './setup.ts'
import { type Feedback, isPhrase, type MarkedText } from './step.ts'

const PARTS = ['type', 'scope'] as const

type Guesser = Pick<InterviewSetup, 'composer' | 'guess'>

/** Whether the current question takes a sentence. There must be a type to guess, and a subject to hold the words. */
export function takesSentence(flow: Flow): boolean {
  const ids = questionsOf({ ...flow, answers: emptyAnswers() }).map(({ id }) => id)
  return (flow.at === 'type' || flow.at === 'header') && ids.includes('type') && ids.includes('subject')
}

/** Whether a line is plain words, and not a type, a header or the start of one. */
async function isSentence(flow: Flow, line: string, composer: Composer): Promise<boolean> {
  const { config, at } = flow
  const text = line.trim()
  const isWords = (isPhrase(text) || /\S\s/.test(line)) && !text.endsWith(':') && !findByName(config.types, text)
  if (!isWords || !takesSentence(flow)) return false
  const { fault, type } = composer.linter.read(text)
  // Under a pattern such as `TYPE SUBJECT`, any first word parses as the type.
  if (type && findByName(config.types, type.text)) return false
  if (fault?.mended && !fault.isGuess) return false
  const { ignored, errors } = await composer.lint(text)
  // Where the rules allow a header with no type, the Header question is the way to write one.
  return !ignored && (at === 'type' || errors.some(isOfHeader))
}

/** The flow after a sentence at the current question. Undefined if the line is no sentence. */
export async function afterSentence(flow: Flow, line: string, setup: Guesser): Promise<Flow | undefined> {
  if (!(await isSentence(flow, line, setup.composer))) return undefined
  const lead = line.includes(': ') ? setup.composer.linter.read(line.trim()).type?.text : undefined
  if (lead && (await setup.composer.lint(line.trim())).valid) return undefined
  const next = await withSentence(flow, line, setup)
  // `css: handle empty URLs` is a header with an unknown type, unless `css` is a scope.
  return !lead || lead.toLowerCase() === next.answers.scope.toLowerCase() ? next : undefined
}

/** Takes a sentence as the subject, guesses the type and the scope, and goes on to the preview. */
export async function withSentence(flow: Flow, sentence: string, setup: Guesser, type = ''): Promise<Flow> {
  const { header, ...known } = flow.answers
  const scope = isGuessed(flow, 'scope') ? '' : known.scope
  const guess = await setup.guess(sentence, { ...known, type, scope, subject: '' })
  const answered = new Set([...flow.answered, 'subject'].filter((id) => id !== 'type' && id !== 'scope'))
  const next = { ...flow, answers: guess.answers, guess: { ...guess, sentence }, answered, isDetour: false }
  if (!flow.config.prompt.askAll) return { ...asQuick(next), at: PREVIEW }
  const following = questionsOf(next).find((question) => !isAboutHeader(question) && !answered.has(question.id))
  return { ...next, at: following?.id ?? PREVIEW }
}

/**
 * Guesses again for the type that the user chose: the scope depends on it, and so does the subject of `fix typo`.
 * What the user has changed since the last guess stays.
 */
export async function withGuessForType(flow: Flow, setup: Guesser): Promise<Flow> {
  const { guess: old, answers, answered } = flow
  if (!old || old.answers.type === answers.type || answers.header !== undefined) return flow
  const { guess = old } = await withSentence(flow, old.sentence, setup, answers.type)
  const scope = answered.has('scope') || answers.scope !== old.answers.scope ? answers.scope : guess.answers.scope
  const subject = answers.subject === old.answers.subject ? guess.answers.subject : answers.subject
  return { ...flow, guess, answers: { ...answers, scope, subject } }
}

/** The header that a sentence makes. Its problems are only warnings here, since a key at the preview may solve them. */
export async function reviewSentence(flow: Flow, composer: Composer): Promise<Feedback> {
  const { config, answers } = flow
  const subject = questionsFor(config, answers, new Set()).find(({ id }) => id === 'subject')
  const feedback = subject && (await reviewAnswer(composer, answers, subject, missingFields(flow).length === 0))
  return {
    notes: feedback?.notes.map((note) => ({ ...note, level: 1 })) ?? [],
    room: feedback?.room,
    header: withGuessesMarked(flow, firstLine(await composer.write(answers)), composer),
  }
}

export function withGuessesMarked(flow: Flow, text: string, { linter }: Composer): MarkedText {
  const message = linter.read(text)
  return { text, guessed: PARTS.flatMap((part) => (isGuessed(flow, part) && message[part]) || []) }
}

/** Says in words what is guessed, for screen readers and terminals without colour. */
export function guessRemarks(flow: Flow): string[] {
  const say = textsOf(flow.config.prompt)
  const [type, scope] = PARTS.map((part) => isGuessed(flow, part))
  if (!flow.guess || !(type || scope)) return []
  const { isTypeLikely, otherTypes } = flow.guess
  const remarks = [
    say(type && scope ? 'guessedBoth' : type ? 'guessedType' : 'guessedScope'),
    type && !isTypeLikely && say('guessedBlindly'),
    type && otherTypes.length > 0 && say('guessedOthers', { text: otherTypes.join(', ') }),
  ]
  return [remarks.filter(Boolean).join(' ')]
}

/** Whether a part still holds a guess that the user has not confirmed at its question. */
function isGuessed({ guess, answers, answered }: Flow, part: (typeof PARTS)[number]): boolean {
  return Boolean(guess?.guessed[part]) && answers[part] === guess?.answers[part] && !answered.has(part)
}
