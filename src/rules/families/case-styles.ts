import { unicodePattern } from '../../text/pattern.ts'

// Required on first use: setting them up slows every hook, and most messages are judged without them.
const camelCase = (text: string): string => require('es-toolkit/compat/camelCase')(text)
const kebabCase = (text: string): string => require('es-toolkit/compat/kebabCase')(text)
const snakeCase = (text: string): string => require('es-toolkit/compat/snakeCase')(text)
const startCase = (text: string): string => require('es-toolkit/compat/startCase')(text)
const upperFirst = (text: string) => text.charAt(0).toUpperCase() + text.slice(1)
const upper = (text: string) => text.toUpperCase()
const lower = (text: string) => text.toLowerCase()

export const CASE_STYLES: Record<string, (text: string) => string> = {
  'lower-case': lower,
  'upper-case': upper,
  'sentence-case': upperFirst,
  'start-case': startCase,
  'pascal-case': (text) => upperFirst(camelCase(text)),
  'camel-case': camelCase,
  'kebab-case': kebabCase,
  'snake-case': snakeCase,
  lowercase: lower,
  lowerCase: lower,
  uppercase: upper,
  sentencecase: upperFirst,
}

const STARTS_UPPER = /^(?:upper|sentence|start|pascal)/
const IN_WORD = String.raw`[\p{L}\p{M}\p{N}]`
// An apostrophe within a word is no quote. The bound keeps a line of unclosed quotes from taking quadratic time.
const quotedText = unicodePattern(`(["\`]).*?\\1|(?<!${IN_WORD})'.{0,1000}?'(?!${IN_WORD})`, 'g')

/** As commitlint judges case: quoted text does not count, and text that starts with a digit has every case. */
export function hasCase(text: string, style: string): boolean {
  // Settles most subjects without the costly splitting into words.
  if (/^[a-z]/.test(text) && STARTS_UPPER.test(style)) return false
  const bare = withoutQuotes(text).trim()
  const converted = CASE_STYLES[style]?.(bare) ?? bare
  return converted === bare || !converted || /^\d/.test(converted)
}

/** commitlint takes digits for a word of their own, and so denies that `i18n` is kebab-case. */
export function hasCaseWithDigits(text: string, style: string): boolean {
  if (style === 'kebab-case') return /^[a-z\d]+(?:-[a-z\d]+)*$/.test(text)
  return style === 'snake-case' && /^[a-z\d]+(?:_[a-z\d]+)*$/.test(text)
}

function withoutQuotes(text: string): string {
  return /["'`]/.test(text) ? text.replace(quotedText(), '') : text
}
