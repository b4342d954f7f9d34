import type { Config } from '../../config/settings.ts'
import { type Answers, withFooters } from '../../message/message.ts'
import { parseMessage } from '../../message/parse.ts'
import { grammarOf } from '../../rules/linter.ts'
import { findByName, firstLine } from '../../text/words.ts'
import { detour, type Flow, PREVIEW, placeOf, takesAsHeader } from './progress.ts'
import { isAboutHeader } from './questions.ts'
import { afterSentence } from './sentence.ts'
import type { InterviewSetup } from './setup.ts'
import { isWholeHeader, withWholeHeader } from './whole-header.ts'

type Reader = Pick<InterviewSetup, 'answersOf' | 'onReplace'>

/** Whether pasted text is a message of its own, and not an answer to the current question. */
export function isMessage(flow: Flow, pasted: string): boolean {
  const { before, current } = placeOf(flow)
  if (!current || current.widget === 'menu') return true
  const [first = '', ...rest] = tidied(pasted, flow.config).split('\n')
  const isHeader = isKnownHeader(first, flow.config)
  // A body may well be a list of headers.
  if (!isAboutHeader(current)) return isHeader && rest[0]?.trim() === ''
  // The subject of a revert is the reverted commit's header.
  if (rest.length === 0) return isHeader && before.length > 0 && flow.answers.type !== 'revert'
  const isWrappedSentence = rest.every((line) => /^\p{Ll}/u.test(line))
  return isHeader || !isWrappedSentence
}

/** Takes a pasted message apart, and goes to the preview. Text with no header adds to the body and the footers. */
export async function withPasted(flow: Flow, pasted: string, setup: InterviewSetup): Promise<Flow> {
  const { config } = flow
  const text = tidied(pasted, config)
  const first = firstLine(text)
  const { current } = placeOf(flow)
  const placed = (answers: Answers): Flow => ({ ...flow, answers, at: PREVIEW, isDetour: false })
  if (isKnownHeader(first, config) || current?.id === 'header' || takesAsHeader(flow, first)) {
    // At the Header question the old header has been edited into this one.
    const typed = current?.id === 'header' ? { ...flow.answers, header: undefined, subject: '' } : flow.answers
    const answers = withMessage(typed, text, config, setup)
    const guessed = await afterSentence({ ...flow, answers: { ...answers, scope: typed.scope } }, first, setup)
    return guessed ? { ...guessed, at: PREVIEW } : { ...placed(answers), guess: undefined }
  }
  if (!current || !isAboutHeader(current)) return placed(withMoreText(flow.answers, text, setup))
  const next = placed(withMoreText({ ...flow.answers, subject: first.trim() }, text.slice(first.length), setup))
  return next.answers.type ? next : detour(next, 'type')
}

/** The answers with a whole message in place of their header, and of their body if it has one. */
export function withMessage(typed: Answers, text: string, config: Config, { answersOf, onReplace }: Reader): Answers {
  const { body, breakingNote, footers, fields } = answersOf(text)
  const replaced = [typed.header ?? typed.subject, body && typed.body].filter(Boolean).join(' / ')
  if (replaced) onReplace(typed, replaced)
  const note = breakingNote || typed.breakingNote
  const merged = { ...typed, body: body || typed.body, breakingNote: note, breaking: note !== '' }
  return withWholeHeader(
    withFooters({ ...merged, fields: { ...typed.fields, ...fields } }, footers),
    firstLine(text),
    config,
  )
}

function withMoreText(answers: Answers, text: string, { answersOf }: Reader): Answers {
  const { body, breakingNote, footers } = answersOf(`\n\n${text.replace(/^\n+/, '')}`)
  return {
    ...withFooters(answers, footers),
    body: [answers.body, body].filter(Boolean).join('\n\n'),
    breaking: answers.breaking || breakingNote !== '',
    breakingNote: [answers.breakingNote, breakingNote].filter(Boolean).join('\n'),
  }
}

/** "Note: it is slow" has the shape of a header too, so the type must be one of the team's. */
function isKnownHeader(line: string, config: Config): boolean {
  if (!isWholeHeader(line, 'subject', config)) return false
  const { type } = parseMessage(line.trim(), grammarOf(config))
  return !type || findByName(config.types, type.text) !== undefined
}

/** Drops the empty lines around the text, a code fence around a whole message, and an indent that all lines share. */
function tidied(pasted: string, config: Config): string {
  const fenced = /^```\w*\n(.*)\n```$/s.exec(pasted.trim())?.[1]
  const lines = (fenced && isKnownHeader(firstLine(fenced), config) ? fenced : pasted).trimEnd().split('\n')
  const start = lines.findIndex((line) => line.trim())
  const indent = /^\s*/.exec(lines[start] ?? '')?.[0] ?? ''
  return lines
    .slice(Math.max(0, start))
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line))
    .join('\n')
}
