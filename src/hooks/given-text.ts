import { resolve } from 'node:path'
import { type Authoring, withFooters } from '../authoring/authoring.ts'
import { gitConfig } from '../git/queries.ts'
import { flagsOfRunningGit } from '../git/running-git.ts'
import { type Answers, emptyAnswers } from '../message/message.ts'
import { footerToken } from '../message/sections.ts'
import { readIfPresent } from '../system/files.ts'
import { findByName } from '../text/words.ts'

const PLACEHOLDER = /<[^<>@]*>|\[[^\]]*\]|\{.*\}|#(?!\w)|\.\.\.|…|\b(?:x{3,}|n{3,}|todo|tbd)\b|-$|^name\b/i

/** What Git's file holds already, as answers. A template's own text only guides: nobody meant it to be stored. */
export function readGiven(
  text: string,
  authoring: Authoring,
  hasTemplate = false,
): { answers: Answers; guidance: string[] } {
  if (!text) return { answers: emptyAnswers(), guidance: [] }
  const isGuidance = hasTemplate ? guidanceTest(authoring) : () => false
  const lines = text.split('\n')
  const answers = answersIn(lines.filter((line) => !isGuidance(line)).join('\n'), authoring)
  // A template that starts with a real type, as in `fix: `, has chosen it.
  const type = answers.type || (findByName(authoring.config.types, /^[^\s(!:]+(?=[(!:])/.exec(text)?.[0])?.name ?? '')
  return { answers: { ...answers, type }, guidance: lines.filter(isGuidance) }
}

function answersIn(text: string, { answersOf, config }: Authoring): Answers {
  const asMessage = answersOf(text)
  if (config.types.some(({ name }) => name === asMessage.type)) return asMessage
  return { ...answersOf(`\n\n${text.replace(/^\n+/, '')}`), subject: '' }
}

/** Lines that Git's flags or another hook have added are not in the template. If it cannot be read, all may be its own. */
function guidanceTest({ repository: { root }, config }: Authoring): (line: string) => boolean {
  const flags = flagsOfRunningGit()
  const name = flags && (flags.template ?? gitConfig('commit.template', root, 'path'))
  const template = name && readIfPresent(resolve(root, flags.template ? (process.env.GIT_PREFIX ?? '') : '', name))
  const ownLines = template ? new Set(template.split('\n').map((line) => line.trim())) : undefined
  return (line) => {
    if (!line.trim() || ownLines?.has(line.trim()) === false) return false
    const token = footerToken(line) ?? ''
    const value = line.slice(token.length + 1).trim()
    // "Why: say it here" has the shape of a trailer too.
    const isTrailer = token.includes('-') || findByName(config.footers, token) || (token && /^\S*\d\S*$/.test(value))
    return !isTrailer || token.startsWith('BREAKING') || PLACEHOLDER.test(value)
  }
}

/** Adds what the branch tells, such as its ticket, wherever the config has a place for that. */
export function overBlank(answers: Answers, { blank }: Authoring): Answers {
  const { footers } = withFooters(blank, answers.footers)
  return { ...answers, scope: answers.scope || blank.scope, fields: { ...blank.fields, ...answers.fields }, footers }
}
