import { firstLine } from '../text/words.ts'
import { cleanUp } from './cleanup.ts'
import type { Answers } from './message.ts'
import { readSections } from './sections.ts'
import { renderTemplate, type Values } from './template/render.ts'
import type { Template } from './template/tree.ts'

/** Writes answers as a message. `facts` are the template's variables that nobody types, such as the date. */
export function formatMessage(answers: Answers, template?: Template, facts: Values = {}): string {
  const { header: whole, ...parts } = answers
  if (whole !== undefined) {
    // A header that was given whole cannot get a "!", so a breaking change needs its footer.
    const breakingNote = parts.breakingNote || (parts.breaking && !whole.includes('!') ? parts.subject || whole : '')
    const text = formatMessage({ ...parts, subject: parts.subject || 'x', breakingNote }, template, facts)
    return whole + text.slice(firstLine(text).length)
  }
  const { type, scope, subject, body, breakingNote } = answers
  const bang = answers.breaking ? '!' : ''
  const needsNote = answers.breaking && (breakingNote || (template && !template.variables.has('breaking')))
  const footers = [...(needsNote ? [`BREAKING CHANGE: ${breakingNote || subject}`] : []), ...answers.footers]
  if (!template) return joinParagraphs(`${type}${scope && `(${scope})`}${bang}: ${subject}`, body, footers.join('\n'))

  const rendered = renderTemplate(template.nodes, {
    ...facts,
    commit_type: type,
    scope,
    message: subject,
    breaking: bang,
    body,
    footers,
    ...answers.fields,
  }).trimStart()
  // A template that leaves out the body or the footers still gets them, in their usual places.
  const header = firstLine(rendered)
  const ownBody = template.variables.has('body') ? '' : body
  const text = ownBody ? joinParagraphs(header, ownBody, rendered.slice(header.length)) : joinParagraphs(rendered)
  return template.variables.has('footers') ? text : appendFooters(text, footers)
}

/** Joins a footer block that is already there, since Git reads only the last paragraph as trailers. */
export function appendFooters(text: string, footers: readonly string[]): string {
  if (footers.length === 0) return text
  const rest = { text: text.slice(firstLine(text).length + 1), start: 0 }
  return `${text}${readSections(rest).footer ? '\n' : '\n\n'}${footers.join('\n')}`
}

function joinParagraphs(...paragraphs: string[]): string {
  return cleanUp(paragraphs.join('\n\n')).text
}
