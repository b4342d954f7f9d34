import type { Suggestion } from '../../config/provider.ts'
import { filterSuggestions } from '../../suggest/filter.ts'
import { firstLine } from '../../text/words.ts'
import { isPhrase, type Step } from '../flow/step.ts'

/** A message seldom ends in a tab or in two empty lines, but a script that leaves the body and confirms does. */
const SCRIPT_ENDING = /\t\n?$|\n\n\n$/
/** Such as `y`, `2` or `PROJ-42`, or a sign of the line-by-line prompt. */
const SHORT_ANSWER = /^[\w#<>=*-]+$/

/**
 * Whether text that arrived all at once was pasted. Without bracketed paste, only its shape tells it from the answers
 * that a script, or a quick user, types ahead. `burst` starts with the line that is being typed.
 */
export async function looksPasted(burst: string, step: Step, choices: readonly Suggestion[]): Promise<boolean> {
  const first = firstLine(burst).trim()
  const after = burst.slice(firstLine(burst).length + 1)
  if (!burst.trim()) return false
  // Nothing is typed ahead past the Enter that commits.
  if (!first) return Boolean(step.confirms)
  if (first.startsWith('```') && step.widget !== 'prose' && after.includes('```')) return true
  const endsLikeScript = SCRIPT_ENDING.test(burst.slice(-3))
  if (step.widget === 'keys') return !isKeySequence(burst, step, endsLikeScript)
  const isChoice = step.widget === 'menu' || step.widget === 'pick'
  if (!isPhrase(first) || (isChoice && filterSuggestions(choices, first).length > 0)) return false
  if (step.widget === 'menu') return true
  // A header is no scope, but it may be a subject, as of a revert.
  if (!after.trim()) return step.lead === undefined && Boolean(step.isMessage?.(first))
  if (endsLikeScript && !step.takesHeader) return false

  const emptyLines = /^\s*/.exec(after)?.[0].split('\n').slice(1).length
  const next = firstLine(after.trim())
  if (emptyLines === 1) return !SHORT_ANSWER.test(next)
  if (emptyLines) return !SHORT_ANSWER.test(next) && !burst.endsWith('\n\n')
  // With no empty line, the next question takes the rest, unless this one refuses its line.
  const { notes = [], fixed } = (await step.review?.(first)) ?? {}
  return !fixed && notes.some(({ level }) => level === 2) && !burst.endsWith('\n\n')
}

/** `bWhy.` is a key and the answer to its question, while `because` and `because it broke` only start with that letter. */
function isKeySequence(burst: string, { keys = [] }: Step, endsLikeScript: boolean): boolean {
  const key = keys.find((known) => known.key === burst[0])
  if (!key?.opensQuestion) return !/\S\S|\s\S/.test(burst)
  // Only the type and the scope are answered by one word and Enter.
  return endsLikeScript || !/^\p{L}\p{Ll}(?:.* |.*\n\n.|.*$)|^[^ts]\p{Ll}+\n$/u.test(burst)
}
