import { emojiFor } from '../../message/form/emoji.ts'
import { placeTicket } from '../../message/form/prefix.ts'
import { readLooseHeader } from '../../message/loose-header.ts'
import { type Answers, emptyAnswers, fieldTexts } from '../../message/message.ts'
import { parseMessage } from '../../message/parse.ts'
import { mentionsIn } from '../../message/references.ts'
import { nearestType } from '../../message/type-names.ts'
import { findByName } from '../../text/words.ts'
import { fieldComplaint } from '../families/pattern.ts'
import { pluginsDecideForm } from '../header-form.ts'
import type { Linter } from '../linter.ts'
import type { Policy } from '../policy.ts'
import { ANY_SUBJECT, exampleValues } from './examples.ts'

/** Gives the labels for a header that has no type. See `HintContext.guess`. */
export type Guesser = (words: string, lead?: string) => Promise<{ type: string; scope: string }>

/**
 * The parts that the author of a rejected header meant, adjusted to the config's fields. If a scope is guessed, the
 * same parts without it follow.
 */
export async function intentsOf(
  header: string,
  { policy, grammar }: Linter,
  guess: Guesser,
  isScopeFirst: boolean,
): Promise<Answers[]> {
  const knownTypes = grammar.knownTypes ?? []
  const own = parseMessage(header, grammar)
  const loose = readLooseHeader(header, knownTypes)
  const isOwnBetter =
    own.subject && (findByName(policy.types, own.type?.text) || !(loose.type || loose.emoji || loose.ticket))
  const parts = isOwnBetter
    ? {
        type: own.type?.text ?? '',
        scope: own.scope?.text.trim() ?? '',
        bang: own.bang,
        subject: own.subject?.text.trim() ?? '',
      }
    : loose
  const written = isScopeFirst ? undefined : nearestType(parts.type, knownTypes)
  const sentence = isOwnBetter ? undefined : loose.sentence
  const { type, scope } =
    written && !sentence ? { type: written, scope: '' } : await guess(sentence ?? parts.subject, written ?? parts.type)
  const subject = sentence && type !== written ? sentence : parts.subject
  const fields: Record<string, string> = isOwnBetter ? fieldTexts(own) : {}

  const emoji = fields.emoji ?? loose.emoji
  if (policy.template?.hints.needsEmoji || (emoji && policy.template?.fields.has('emoji'))) {
    fields.emoji =
      emojiFor({ name: type, emoji: emoji ?? findByName(policy.types, type)?.emoji }, policy.template) ?? ''
  }
  const answers = { ...emptyAnswers(), type, subject: subject || ANY_SUBJECT, breaking: Boolean(parts.bang) }
  return [...new Set([parts.scope || scope, parts.scope])].map((scope) =>
    withValidFields(
      withTicket({ ...answers, fields: { ...fields, scope } }, fields.ticket ?? loose.ticket, policy),
      policy,
    ),
  )
}

/** Moves the ticket that led the header, or else one from the subject, to the format's place for it. */
function withTicket(answers: Answers, leading: string | undefined, policy: Policy): Answers {
  const { template, hasOpaqueHeader, fields } = policy
  const name = template?.hints.ticketIn ?? 'ticket'
  const field = fields.find((candidate) => candidate.name === name)
  const isWanted = field?.required && fieldComplaint(field, answers.fields[name] ?? '')
  const ticket = leading ?? (isWanted ? [...mentionsIn(answers.subject)][0] : undefined)
  if (!ticket) return answers
  const value = placeTicket(ticket, template)?.[1] ?? ticket
  const hasPlace = template ? template.variables.has(name) : hasOpaqueHeader || pluginsDecideForm(policy)
  if (!hasPlace || (field && fieldComplaint(field, value))) {
    return leading ? { ...answers, subject: `${answers.subject.replace(/\.$/, '')} (${ticket})` } : answers
  }
  const words = answers.subject.split(' ').filter((word) => word.replace(/^[([]|[)\]:]{1,2}$/g, '') !== ticket)
  return { ...answers, subject: words.join(' ') || ANY_SUBJECT, fields: { ...answers.fields, [name]: value } }
}

/** A field that its pattern refuses is dropped or, if required, given an example. The scope comes as a field. */
function withValidFields(answers: Answers, policy: Policy): Answers {
  const values = { ...answers.fields }
  for (const field of policy.fields) {
    if (field.name === 'message' || !fieldComplaint(field, values[field.name] ?? '')) continue
    values[field.name] = (field.required && exampleValues(field, policy)[0]) || ''
  }
  const { scope = '', ...fields } = values
  return { ...answers, scope, fields }
}
