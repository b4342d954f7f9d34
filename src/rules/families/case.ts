import { type Span, slice } from '../../message/span.ts'
import { UserError } from '../../text/errors.ts'
import { unicodePattern } from '../../text/pattern.ts'
import { quoted } from '../../text/words.ts'
import { type Condition, type Fix, type Rule, replacing } from '../rule.ts'
import { CASE_STYLES, hasCase, hasCaseWithDigits } from './case-styles.ts'
import type { MessagePart } from './length.ts'
import { splitScope } from './scope.ts'

type Style = string | { case: string; when?: Condition }
export type CaseValue = Style | Style[] | { cases: Style[]; delimiters?: string[] }

const casedLetter = unicodePattern(String.raw`[\p{Ll}\p{Lu}\p{Lt}]`, 'i')

export function caseRule(part: Exclude<MessagePart, 'footer'>): Rule<CaseValue> {
  return (message, { when, value = [] }) => {
    const span = message[part]
    if (!span || !isJudged(part, span.text)) return []
    const { styles, delimiters } = unpack(value)
    // An unknown case fails here and not when the config loads, since commitlint accepts messages that lack this part.
    if (styles.length === 0 && when === 'always') {
      throw new UserError(
        `the config's rule "${part}-case" lacks its value. Name a case, as in [2, "always", "lower-case"].`,
      )
    }
    const pieces = part === 'scope' ? splitScope(span.text, delimiters) : [span.text]
    const matching = styles.find((style) => {
      const forgivesDigits = when === 'always' && style.when !== 'never'
      const fits = (piece: string) =>
        hasCase(piece, style.case) || (forgivesDigits && hasCaseWithDigits(piece, style.case))
      return pieces.every(fits) !== (style.when === 'never')
    })
    if (Boolean(matching) === (when === 'always')) return []
    const wanted = matching ? `not be ${matching.case}` : `be ${styles.map((style) => style.case).join(' or ')}`
    const fix = matching ? lowerCapital(span) : convert(part, span, styles[0]?.case ?? '')
    return [{ at: span, message: `${part} ${quoted(span.text)} must ${wanted}`, fix }]
  }
}

function unpack(value: CaseValue) {
  const grouped = typeof value === 'object' && 'cases' in value ? value : undefined
  const listed = grouped?.cases ?? (Array.isArray(value) ? value : [value as Style])
  const styles = listed.map((style) => (typeof style === 'string' ? { case: style } : style))
  return { styles, delimiters: grouped?.delimiters }
}

/** Lets acronyms and identifiers lead, such as `CSV` and `OAuth`, which `subject-case` takes for a sentence. */
export const subjectLeadingCapital: Rule = ({ subject }, { when }) => {
  if (!subject) return []
  const fix = when === 'never' ? lowerCapital(subject) : convert('subject', subject, 'sentence-case')
  const wanted = when === 'never' ? 'a small letter' : 'a capital'
  return fix?.edits[0] ? [{ at: fix.edits[0].at, message: `the subject must start with ${wanted}`, fix }] : []
}

function isJudged(part: MessagePart, text: string): boolean {
  if (part === 'header') return /^[a-z]/i.test(text)
  if (part !== 'subject') return true
  if (/^[a-z]/i.test(text)) return true
  const [first = ''] = text.trimStart()
  return first < '\x80' ? /[a-z]/i.test(first) : casedLetter().test(first)
}

/** The fix for a first word that is an ordinary word with a capital. */
function lowerCapital(span: Span): Fix | undefined {
  if (/^[a-z]/.test(span.text)) return undefined
  const [word = ''] = /^\S*/.exec(span.text) ?? []
  const [first = ''] = word
  const rest = word.slice(first.length)
  const isName = rest !== rest.toLowerCase() || /[\d_(/]|\.\S/.test(rest) || (!rest && first !== 'A' && first < '\x80')
  if (first === first.toLowerCase() || isName) return undefined
  return replacing(slice(span, 0, first.length), first.toLowerCase(), 'Start with a small letter')
}

function convert(part: MessagePart, span: Span, style: string): Fix | undefined {
  const isPhrase = part !== 'type' && part !== 'scope'
  if (isPhrase && style.startsWith('lower')) return lowerCapital(span)
  if (isPhrase && !style.startsWith('sentence')) return undefined
  const at = isPhrase ? slice(span, 0, 1) : span
  const text = CASE_STYLES[style]?.(at.text)
  // Other styles drop or add separators, which may change what a name means.
  const isGuess = text?.toLowerCase() !== at.text.toLowerCase()
  return text && text !== at.text ? replacing(at, text, `Write the ${part} in ${style}`, isGuess) : undefined
}
