import type { Suggestion } from '../config/provider.ts'

/** The entries that contain the typed text in any case: an exact match, then those that start with it, then the rest. */
export function filterSuggestions<Entry extends Suggestion>(entries: readonly Entry[], typed: string): Entry[] {
  const needle = typed.trim().toLowerCase()
  const rank = ({ value }: Entry) =>
    value.toLowerCase() === needle ? 0 : value.toLowerCase().startsWith(needle) ? 1 : 2
  return entries.filter(({ value }) => value.toLowerCase().includes(needle)).sort((a, b) => rank(a) - rank(b))
}

/** The longest prefix that the matching entries share, if it is longer than the typed text. */
export function commonCompletion(entries: readonly Suggestion[], typed: string): string | undefined {
  const starting = entries.filter(({ value }) => value.toLowerCase().startsWith(typed.toLowerCase()))
  if (starting.length === 0) return entries.length === 1 ? entries[0]?.value : undefined
  let prefix = [...(starting[0]?.value ?? '')]
  for (const { value } of starting) {
    const characters = [...value]
    const split = prefix.findIndex((character, index) => character !== characters[index])
    if (split !== -1) prefix = prefix.slice(0, split)
  }
  const completion = prefix.join('')
  return completion.length > typed.length ? completion : undefined
}
