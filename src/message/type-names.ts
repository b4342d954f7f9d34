import { nearest } from '../text/nearest.ts'
import { bareType } from './form/emoji.ts'

/** Anything but spaces, ASCII punctuation other than `-` and `_`, and the full-width forms of the separators. */
export const TYPE_CHARACTER = '[^\\s\\x00-,./:-@[-^`{-\\x9f（）！：；]'

const USUAL_TYPE = new RegExp(`^${TYPE_CHARACTER}*$`)

/** Whether a configured type has characters that would otherwise end one, as `:art:` and `🔖 chore` do. */
export function isUnusualType(type: string): boolean {
  return !USUAL_TYPE.test(type)
}

/** The longest such type that the text starts with. */
export function unusualTypeAt(text: string, knownTypes: readonly string[]): string | undefined {
  let longest: string | undefined
  for (const type of knownTypes) {
    if (text.startsWith(type) && type.length > (longest?.length ?? 0) && isUnusualType(type)) longest = type
  }
  return longest
}

/** The known type for a word such as `feat`. It may be listed as `Feat`, `✨ feat`, `✨` or `:sparkles:`. */
export function typeNamed(word: string, knownTypes: readonly string[]): string | undefined {
  return knownTypes.includes(word)
    ? word
    : knownTypes.find((name) => bareType(name).toLowerCase() === word.toLowerCase())
}

/** The known type for a standard one, which a team may also call `feature`, `bugfix` or `doc`. */
export function typeForStandard(standard: string, knownTypes: readonly string[]): string | undefined {
  const isAlike = (name: string) =>
    Math.min(name.length, standard.length) > 2 &&
    (name.startsWith(standard) || name.endsWith(standard) || standard.startsWith(name))
  // A team's own `✨ feat` is listed before the standard `feat`, which stays allowed.
  const first = knownTypes.find((name) => name === standard || bareType(name) === standard)
  return first ?? typeNamed(standard, knownTypes) ?? knownTypes.find((name) => isAlike(bareType(name)))
}

/** Common scopes that are one letter away from `ci` or `chore`. */
const NO_SLIP = /^(?:cli|core|ui)$/i

/** The type that a word stands for or is a slip for, even one that is listed as `✨ feat` or `:sparkles:`. */
export function nearestType(word: string, knownTypes: readonly string[]): string | undefined {
  if (knownTypes.includes(word) || NO_SLIP.test(word)) return typeNamed(word, knownTypes)
  const whole = nearest(word, knownTypes)
  if (whole !== undefined || knownTypes.every((type) => /^\w+$/.test(type))) return whole
  const ends = knownTypes.map((type) => /\w*$/.exec(type)?.[0] || bareType(type))
  return knownTypes[ends.indexOf(nearest(word, ends) ?? '')]
}

/** Whether a word only resembles a type, and so may be a scope: `rest` and `vitest` do, but `Tests` and `doc` are types. */
export function resemblesType(word: string, knownTypes: readonly string[]): boolean {
  const type = nearestType(word, knownTypes)
  const singular = (name: string) => bareType(name).toLowerCase().replace(/s$/, '')
  return type !== undefined && singular(type) !== singular(word)
}
