/** Counts code points, so that an emoji or a rare Han character is one character. */
export function characterCount(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0)
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/** The first few names of a list, for a sentence. */
export function someOf(names: readonly string[], most = 5): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '')
}

/** Quotes a user's text for a sentence, cut to a readable length. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${[...text.slice(0, 120)].slice(0, 59).join('')}…` : text}"`
}

export function firstLine(text: string): string {
  const end = text.indexOf('\n')
  return end === -1 ? text : text.slice(0, end)
}

/** One word for a POSIX shell. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`
}

/** Types, scopes and footer tokens are the same in any case. */
export function findByName<Item extends { name: string }>(
  items: readonly Item[] = [],
  name?: string,
): Item | undefined {
  const wanted = name?.toLowerCase()
  return items.find((item) => item.name.toLowerCase() === wanted)
}
