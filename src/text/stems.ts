/** Thai, Lao, Burmese, Khmer, Japanese and Chinese have no spaces between words, and Korean joins endings to them. */
const UNSPACED = '\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3041-\u30ff\u3400-\u9fff\uac00-\ud7af'
const WORD = new RegExp(`([${UNSPACED}]+)|(\\d+)|[a-z\u00df-\u0dff\u10a0-\u177f\u1e00-\u1fff]+`, 'g')
const LONGEST_TEXT = 1000
const STEM_LENGTH = 6

/**
 * The words of a text, cut so that `Fixes` and `fixed` are the same. `camelCase` is two words, every number is `0`, and
 * text without spaces gives each pair of adjacent characters.
 */
export function stemsOf(text: string): string[] {
  const spaced = text
    .slice(0, LONGEST_TEXT)
    .replace(/(?<!\w):\w+:/g, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
  return [...spaced.toLowerCase().matchAll(WORD)].flatMap(([word, unspaced, number]) => {
    if (unspaced) return Array.from({ length: word.length - 1 || 1 }, (_, index) => word.slice(index, index + 2))
    if (number) return '0'
    return word
      .replace(/(?<=...)(?:ing|ed|es|e|s)$/, '')
      .replace(/(?<=..)(.)\1$/, '$1')
      .slice(0, STEM_LENGTH)
  })
}
