import { type Answers, emptyAnswers, type Message } from './message.ts'
import { type Grammar, parseMessage } from './parse.ts'
import { isBreakingToken } from './sections.ts'
import { endOf } from './span.ts'

/** Turns any text back into answers, dropping none of it. A header that cannot be fixed becomes the subject. */
export function toAnswers(text: string, grammar: Grammar): Answers {
  const message = readLeniently(text, grammar)
  const breaking = message.footers.find(({ token }) => isBreakingToken(token.text))
  const asked = [...message.fields].filter(([name]) => grammar.template?.fields.has(name))
  // The template writes the lines of its own fields again.
  const isFieldLine = (from: number, to: number) => asked.some(([, span]) => span.start >= from && endOf(span) === to)
  // If the template has no variable for an emoji or a ticket that was read, it goes into the subject.
  const homeless = [...message.fields].filter(([name]) => grammar.form && !grammar.template?.fields.has(name))
  const subject = [...homeless.map(([, span]) => span.text), message.subject?.text ?? ''].join(' ')
  return {
    ...emptyAnswers(),
    type: message.type?.text ?? '',
    scope: message.scope?.text ?? '',
    subject: message.fault ? message.header.text.trim() : subject,
    body: message.body?.text ?? '',
    breaking: message.breaking,
    breakingNote: breaking?.value.text ?? '',
    footers: message.footers
      .filter((footer) => footer !== breaking && !isFieldLine(footer.token.start, endOf(footer.value)))
      .map(({ token, value }) => message.raw.slice(token.start, endOf(value))),
    fields: Object.fromEntries(asked.map(([name, span]) => [name, span.text])),
  }
}

function readLeniently(text: string, grammar: Grammar): Message {
  const message = parseMessage(text, grammar)
  const { fault, header } = message
  if (!fault) return message
  if (fault.mended && !fault.isGuess) return parseMessage(fault.mended + text.slice(header.text.length), grammar)
  return grammar.template || grammar.form ? readLeniently(text, { knownTypes: grammar.knownTypes }) : message
}
