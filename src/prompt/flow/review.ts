import type { Composer } from '../../authoring/composer.ts'
import { textsOf } from '../../config/schema/prompt-texts.ts'
import type { Config } from '../../config/settings.ts'
import { fitsInBrackets, UNPAIRED_BRACKETS } from '../../message/header.ts'
import type { Answers } from '../../message/message.ts'
import { footerToken } from '../../message/sections.ts'
import { fieldComplaint } from '../../rules/families/pattern.ts'
import type { Problem } from '../../rules/judge.ts'
import { mend, problemsOf } from '../../rules/mend.ts'
import { limitOf, rulesFor } from '../../rules/policy.ts'
import { isOversized, TOO_LARGE } from '../../text/limits.ts'
import { characterCount, findByName, firstLine, quoted } from '../../text/words.ts'
import {
  asksSubject,
  isAboutHeader,
  type Question,
  questionOfField,
  questionOfRule,
  questionsFor,
} from './questions.ts'
import type { Feedback, Note } from './step.ts'

export interface Review {
  text: string
  notes: Note[]
}

/** Everything that the hook would say about these answers, and anything that would not be read back as it was given. */
export async function reviewMessage(composer: Composer, answers: Answers): Promise<Review> {
  const { config } = composer
  const isWhole = config.hasOpaqueHeader || answers.header !== undefined
  const text = await composer.write(answers)
  if (isOversized(text)) {
    return {
      text,
      notes: [{ level: 2, message: TOO_LARGE, question: 'body' }],
    }
  }
  const unwritable = composer.encodingFault(text)
  if (unwritable) return { text, notes: [{ level: 2, message: unwritable }] }
  if ((isWhole || asksSubject(config)) && !(answers.header ?? answers.subject).trim()) {
    const message = textsOf(config.prompt)('subjectRequired')
    return { text, notes: [{ level: 2, message, question: isWhole ? 'header' : 'subject' }] }
  }
  const toOwnNote = (problem: Problem) =>
    isWhole && isOfHeader(problem) ? { ...toNote(problem), question: 'header' } : toNote(problem)
  const notes = problemsOf(await composer.lint(text)).map(toOwnNote)
  const hasError = notes.some(({ level }) => level === 2)
  return { text, notes: hasError || isWhole ? notes : [...misreadings(composer, answers, text), ...notes] }
}

/** A missing body or footer is also reported at the end of the first line. */
export function isOfHeader({ line, name }: Problem): boolean {
  return line === 1 && isAboutHeader({ id: questionOfRule(name) ?? 'header' })
}

/** The problems of a header that is typed as one line. */
async function reviewHeader(composer: Composer, answers: Answers): Promise<Feedback> {
  const header = answers.header ?? ''
  const limit = limitOf(rulesFor(composer.config, answers.type), 'header-max-length')
  const room = limit && limit - characterCount(header)
  const complaint = header ? composer.encodingFault(header) : textsOf(composer.config.prompt)('subjectRequired')
  if (complaint) return { notes: [{ level: 2, message: complaint }], room }
  const text = await composer.write(answers)
  // A field on a later line is asked afterwards.
  const laterFields = questionsFor(composer.config, answers, new Set()).map(({ id }) => id)
  const concerns = (problem: Problem) =>
    isOfHeader(problem) && !laterFields.includes(problem.name === 'field-valid' ? (toNote(problem).question ?? '') : '')
  const problems = problemsOf(await composer.lint(text)).filter(concerns)
  const notes = problems.map(toNote)
  if (!problems.some(({ level, fix }) => level === 2 && fix && !fix.isGuess)) return { notes, room }
  const { text: better, verdict } = await mend(composer.linter, text)
  return { notes, room, fixed: verdict.errors.some(concerns) ? undefined : firstLine(better) }
}

/** The problems of one answer, without those that a later answer may still fix. */
export async function reviewAnswer(
  composer: Composer,
  answers: Answers,
  question: Question,
  isLastOfHeader: boolean,
): Promise<Feedback> {
  if (question.id === 'header') return reviewHeader(composer, answers)
  const { config } = composer
  const sample = { ...answers, subject: answers.subject.trim() || 'x' }
  const text = await composer.write(sample)
  const isSubject = question.id === 'subject'
  const room = isSubject ? roomLeft(composer, answers, text) : undefined
  const complaint = ownComplaint(question, answers, config) ?? composer.encodingFault(question.read(answers))
  if (complaint) return { notes: [{ level: 2, message: complaint }], room }

  const ownsHeader = isAboutHeader(question) && question.id !== 'type' && answers.subject.trim() !== ''
  const concerns = (rule: string) =>
    questionOfRule(rule) === question.id ||
    (ownsHeader && (isLastOfHeader ? rule.startsWith('header-') : rule === 'header-max-length'))
  const problems = problemsOf(await composer.lint(text)).filter(({ name }) => concerns(name))
  const misread = misreadings(composer, sample, text).filter((note) => note.question === question.id)
  const notes = [...problems.map(toNote), ...misread].sort((a, b) => b.level - a.level)
  if (!isSubject || !problems.some(({ level, fix }) => level === 2 && fix && !fix.isGuess)) return { notes, room }

  const { text: better, verdict } = await mend(composer.linter, text)
  const isEnough = !verdict.errors.some(({ name }) => concerns(name))
  return { notes, room, fixed: isEnough ? composer.linter.read(better).subject?.text : undefined }
}

function toNote({ level, message, name }: Problem): Note {
  // A `field-valid` message starts with the field's name.
  const question = name === 'field-valid' ? questionOfField(message.split(' ', 1).join()) : questionOfRule(name)
  return { level, message, question: question ?? (name.startsWith('header-') ? 'subject' : undefined) }
}

function ownComplaint(question: Question, answers: Answers, { prompt, types }: Config): string | undefined {
  const say = textsOf(prompt)
  const given = question.read(answers).trim()
  if (!given && (question.id === 'subject' || question.id === 'type')) return say(`${question.id}Required`)
  if (question.id === 'scope' && !fitsInBrackets(given)) return UNPAIRED_BRACKETS
  if (question.id === 'type' && /[\s():!]/.test(given) && !findByName(types, given)) return say('oneWord')
  if (question.id !== 'footers') return question.field && fieldComplaint(question.field, given)
  const isFooter = (entry: string) =>
    footerToken(firstLine(entry)) || (prompt.bareFooters && /^[\w-]+$/.test(firstLine(entry)))
  const stray = answers.footers.find((entry) => !isFooter(entry))
  return stray && say('notFooter', { text: quoted(firstLine(stray)) })
}

function roomLeft(composer: Composer, answers: Answers, sampleText: string): number | undefined {
  const rules = rulesFor(composer.config, answers.type)
  const subject = composer.polish({ ...answers, subject: answers.subject.trim() || 'x' }).subject
  const standIn = answers.subject.trim() ? 0 : 1
  const rooms = Object.entries({ 'header-max-length': firstLine(sampleText), 'subject-max-length': subject }).flatMap(
    ([id, text]) => {
      const limit = limitOf(rules, id)
      return limit ? [limit - characterCount(text) + standIn] : []
    },
  )
  return rooms.length > 0 ? Math.min(...rooms) : undefined
}

/** The answers that the template would read back as other parts, as it reads a final `[x]` as the ticket. */
function misreadings(composer: Composer, answers: Answers, text: string): Note[] {
  const { template } = composer.config
  const message = template && composer.linter.read(text)
  if (!template || !message || answers.header !== undefined || message.fault) return []
  const { scope, subject, fields } = composer.polish(answers)
  const readBack = new Map([...message.fields, ['scope', message.scope], ['message', message.subject]])
  const differing = Object.entries({ ...fields, scope, message: subject })
    .map(([name, given]) => ({ name, given, read: readBack.get(name)?.text ?? '' }))
    .filter(({ name, given, read }) => template.variables.has(name) && given !== read)

  // Report only what rewording can avoid. Some templates are ambiguous whatever is typed.
  const punctuation = new Set(template.source.replace(/\{[^{}]*\}+|[\w\s]/g, ''))
  const holdsPunctuation = (given: string) => [...given].some((char) => punctuation.has(char))
  const posesAsField = (given: string) =>
    differing.some((other) => !other.given && template.fields.get(other.name) && given.includes(other.read))
  // A template's loop reads `a, b` back as `a,b`, which is the same list.
  const isRespaced = ({ given, read }: (typeof differing)[number]) => given.replaceAll(', ', ',') === read
  return differing
    .filter((part) => !isRespaced(part) && (holdsPunctuation(part.given) || posesAsField(part.given)))
    .map(({ name, given }) => ({
      level: 2,
      question: questionOfField(name),
      message: textsOf(composer.config.prompt)('misread', { text: quoted(given) }),
    }))
}
