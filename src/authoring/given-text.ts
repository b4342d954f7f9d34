import { resolve } from 'node:path'
import { gitConfig } from '../git/config.ts'
import { loadMessageSettings } from '../git/message-settings.ts'
import { flagsOfRunningGit } from '../git/running-git.ts'
import { readLooseHeader } from '../message/loose-header.ts'
import { type Answers, emptyAnswers, withFooters } from '../message/message.ts'
import { footerToken } from '../message/sections.ts'
import { gitTrailers } from '../message/trailers.ts'
import { readIfPresent } from '../system/files.ts'
import { findByName, firstLine } from '../text/words.ts'
import type { Authoring } from './authoring.ts'

const PLACEHOLDER = /<[^<>@]*>|\[[^\]]*\]|\{.*\}|#(?!\w)|\.\.\.|…|\b(?:x{3,}|n{3,}|todo|tbd)\b|-$|^name\b/i
/** "Why: say it here" has the shape of a trailer, but asks for text. */
const QUESTION = /^(?:what|why|how|who|where|when):/i

/** Turns the text that is already in Git's message file into answers. A commit template's instructions are `guidance`. */
export function readGiven(
  { text, trailers }: { text: string; trailers: string[] },
  authoring: Authoring,
  hasTemplate = false,
): { answers: Answers; guidance: string[] } {
  if (!text) return { answers: emptyAnswers(), guidance: [] }
  const isGuidance = hasTemplate ? guidanceTest(authoring, trailers) : () => false
  const lines = text.split('\n')
  const given = lines.filter((line) => !isGuidance(line)).join('\n')
  // `Test: ran it` below an empty first line is a trailer, although it would pass for a header.
  const startsWithTrailer = (part: string) => Boolean(trailers[0]?.startsWith(firstLine(part.trimStart())))
  const asMessage = startsWithTrailer(given) ? undefined : authoring.answersOf(given)
  const typeNames = authoring.config.types.map(({ name }) => name)
  const hasHeader = asMessage && typeNames.includes(asMessage.type)
  const answers = hasHeader ? asMessage : { ...authoring.answersOf(`\n\n${given.replace(/^\n+/, '')}`), subject: '' }
  // A template that starts with a real type, as in `fix: `, has chosen it.
  const start = readLooseHeader(firstLine(text), typeNames)
  const chosen = startsWithTrailer(text) || start.sentence ? undefined : findByName(authoring.config.types, start.type)
  const type = answers.type || (chosen?.name ?? '')
  return { answers: { ...answers, type }, guidance: lines.filter(isGuidance) }
}

/** The filled-in trailers of `commit.template`, which Git itself leaves out when it is given a message. */
export function templateTrailers(authoring: Authoring): string[] {
  const { root } = authoring.repository
  const name = gitConfig('commit.template', root, 'path')
  const template = name && readIfPresent(resolve(root, name))
  if (!template) return []
  const { comment = '#' } = loadMessageSettings(root)
  const text = template
    .split(/\r?\n/)
    .filter((line) => !line.startsWith(comment))
    .join('\n')
  return readGiven({ text, trailers: gitTrailers(text) }, authoring, true).answers.footers
}

/**
 * Every line of the commit template is guidance, except a filled-in trailer. Lines that Git's flags or another hook added
 * are not. If the template file cannot be read, every line is assumed to come from it.
 */
function guidanceTest({ repository: { root }, config }: Authoring, trailers: string[]): (line: string) => boolean {
  const flags = flagsOfRunningGit()
  const name = flags && (flags.template ?? gitConfig('commit.template', root, 'path'))
  const template = name && readIfPresent(resolve(root, flags.template ? (process.env.GIT_PREFIX ?? '') : '', name))
  const ownLines = template ? new Set(template.split('\n').map((line) => line.trim())) : undefined
  const filledIn = trailers.filter((trailer) => {
    const value = trailer.slice(trailer.indexOf(':') + 1).trim()
    return value && !PLACEHOLDER.test(value) && !QUESTION.test(trailer) && !trailer.startsWith('BREAKING')
  })
  return (line) => {
    if (!line.trim() || ownLines?.has(line.trim()) === false) return false
    // A trailer may go on in indented lines, which Git joins.
    const isPart = (trailer: string) => (/^\s/.test(line) ? trailer.includes(line.trim()) : trailer.startsWith(line))
    if (filledIn.some(isPart)) return false
    const token = footerToken(line) ?? ''
    const value = line.slice(token.length + 1).trim()
    // Outside Git's block of trailers, only a usual token or an id makes a line one.
    const isTrailer = token.includes('-') || findByName(config.footers, token) || (token && /^\S*\d\S*$/.test(value))
    return !isTrailer || token.startsWith('BREAKING') || PLACEHOLDER.test(value)
  }
}

/** Fills empty answers with the defaults from the branch name, such as its ticket. */
export function withBranchDefaults(answers: Answers, { blank }: Authoring): Answers {
  const { footers } = withFooters(blank, answers.footers)
  return { ...answers, scope: answers.scope || blank.scope, fields: { ...blank.fields, ...answers.fields }, footers }
}
