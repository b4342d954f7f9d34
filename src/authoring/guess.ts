import { placeTicket } from '../message/form/prefix.ts'
import { readLooseHeader } from '../message/loose-header.ts'
import type { Answers } from '../message/message.ts'
import { nearestType, resemblesType } from '../message/type-names.ts'
import { mend } from '../rules/mend.ts'
import { guessLabels, type LabelGuess, likelyValue, scopeNamed } from '../suggest/guess.ts'
import { createSuggester, type Suggester } from '../suggest/suggester.ts'
import { log } from '../system/log.ts'
import { firstLine } from '../text/words.ts'
import type { Authoring } from './authoring.ts'
import { withBranchFields, writeWithGap } from './branch-fields.ts'

export interface Guess extends LabelGuess {
  /** What Enter at each question would give. */
  answers: Answers
  /** Their first line. Without a subject it has a gap there, as in `fix(api): `. */
  header: string
  /** The parts of `answers` that the user neither gave nor wrote in the sentence. */
  guessed: { type: boolean; scope: boolean }
}

export interface GuessOptions {
  /** What is known already, and is kept. */
  given?: Answers
  /** What the user wrote in place of a header. Its words vote, and it becomes the subject. */
  sentence?: string
  /** A suggester that the caller has anyway. With the same one, only the first guess starts Git. */
  suggest?: Suggester
  /** How long to wait for each list. By default 80 ms; Infinity waits until the history is learned. */
  patienceMs?: number
}

/** The answers and the header that the user's words, the branch, the history and the staged files suggest. */
export async function guessHeader(authoring: Authoring, options: GuessOptions = {}): Promise<Guess> {
  const { config, repository, hints, blank } = authoring
  const {
    patienceMs,
    suggest = createSuggester({ config, repository, hints, warn: (text) => log('suggest', 'warn', text) }),
  } = options
  const { given, lead } = await readSentence(
    authoring,
    options.sentence,
    await withBranchFields(authoring, options.given ?? blank),
    (word) => scopeNamed(suggest, word, patienceMs),
  )
  const words = lead?.part === 'scope' ? lead.rest : given.subject
  const question = { subject: words || undefined, type: given.type, lead: lead?.word, patienceMs }
  const labels = await guessLabels(suggest, config, question)
  const { type } = labels
  const scope = given.scope || labels.scope
  const used = lead && { type, scope }[lead.part].toLowerCase() === lead.word.toLowerCase() ? lead : undefined
  const subject =
    (used?.rest ?? given.subject) ||
    config.prompt.defaults?.subject ||
    likelyValue(await suggest({ slot: 'subject', type, scope, patienceMs }))
  const parts = { ...given, type, scope, subject }
  const answers = options.sentence ? await withFixedSubject(authoring, parts) : parts
  return {
    ...labels,
    scope,
    answers,
    header: firstLine(await writeWithGap(authoring, answers)),
    guessed: {
      type: !given.type && used?.part !== 'type',
      scope: Boolean(scope) && !given.scope && used?.part !== 'scope',
    },
  }
}

/** A first word that may be the type, as in `fix typo`, or the scope, as in `css: handle empty URLs`. */
interface Lead {
  part: 'type' | 'scope'
  word: string
  rest: string
}

/** Adds the parts that a sentence spells out. */
async function readSentence(
  { config }: Authoring,
  sentence: string | undefined,
  known: Answers,
  findScope: (word: string) => Promise<string | undefined>,
): Promise<{ given: Answers; lead?: Lead }> {
  if (!sentence?.trim()) return { given: known }
  const names = config.types.map(({ name }) => name)
  const loose = readLooseHeader(sentence, names)
  const isScopeFirst = !loose.scope && resemblesType(loose.type, names) && (await findScope(loose.type))
  const type = isScopeFirst ? undefined : nearestType(loose.type, names)
  const whole = { ...known, subject: sentence.trim() }
  const [name, value = ''] = placeTicket(loose.ticket, config.template) ?? []
  if (!type && loose.type && !loose.scope && !loose.bang && !loose.ticket && !loose.emoji) {
    return { given: whole, lead: { part: 'scope', word: loose.type, rest: loose.subject } }
  }
  if (!type && (loose.type || loose.emoji || !name)) return { given: whole }

  const withTicket = (subject: string) => (loose.ticket && !name ? `${subject} (${loose.ticket})` : subject)
  const given = {
    ...known,
    type: known.type || (loose.sentence ? '' : (type ?? '')),
    scope: (name === 'scope' && value) || known.scope || loose.scope,
    subject: withTicket(loose.sentence ?? loose.subject),
    breaking: known.breaking || loose.bang,
    fields: name && name !== 'scope' ? { ...known.fields, [name]: value } : known.fields,
  }
  return {
    given,
    lead: type && loose.sentence ? { part: 'type', word: type, rest: withTicket(loose.subject) } : undefined,
  }
}

/** Applies the rules' safe fixes to the subject, such as its first letter's case and a final full stop. */
async function withFixedSubject({ composer, answersOf }: Authoring, answers: Answers): Promise<Answers> {
  const { text, applied } = await mend(composer.linter, firstLine(await composer.write(answers)))
  const fixed = applied.length > 0 ? answersOf(text) : undefined
  return fixed?.subject && fixed.type === answers.type ? { ...answers, subject: fixed.subject } : answers
}
