export interface TemplateToken {
  kind: 'text' | 'variable' | 'open' | 'close' | 'statement' | 'comment' | 'broken'
  /** The text, the variable's name, the statement, or what is wrong. */
  value: string
  start: number
}

const DELIMITERS = [
  { opener: '{{', closer: '}}', kind: 'variable' },
  { opener: '{%', closer: '%}', kind: 'statement' },
  { opener: '{#', closer: '#}', kind: 'comment' },
  { opener: '{?', closer: '}', kind: 'open' },
  { opener: '{/', closer: '}', kind: 'close' },
  { opener: '{', closer: '}', kind: 'variable' },
] as const

export function tokenize(source: string): TemplateToken[] {
  const tags: TemplateToken[] = []
  let at = 0
  while (at < source.length) {
    const start = source.indexOf('{', at)
    const delimiter = DELIMITERS.find(({ opener }) => start !== -1 && source.startsWith(opener, start))
    if (!delimiter) return [...tags, { kind: 'text', value: source.slice(at), start: at }]
    const { opener, closer, kind } = delimiter
    const close = source.indexOf(closer, start + opener.length)
    if (close === -1) return [...tags, { kind: 'broken', value: `"${opener}" is never closed with "${closer}"`, start }]

    const inner = source.slice(start + opener.length, close)
    const value = closer === '}' ? inner : inner.trim()
    const end = close + closer.length
    const isSilent = kind === 'statement' || kind === 'comment'
    const [from, to] = (isSilent && wholeLine(source, start, end)) || [start, end]
    if (from > at) tags.push({ kind: 'text', value: source.slice(at, from), start: at })
    const literal = opener === '{' && !inner ? '{}' : opener === '{{' && /^(["'])(.*)\1$/.exec(value)?.[2]
    tags.push(literal ? { kind: 'text', value: literal, start } : { kind, value, start })
    at = to
  }
  return tags
}

/** A statement or a comment alone on its line takes the line with it. */
function wholeLine(source: string, start: number, end: number): [number, number] | undefined {
  let from = start
  while (source[from - 1] === ' ' || source[from - 1] === '\t') from--
  return (from === 0 || source[from - 1] === '\n') && source[end] === '\n' ? [from, end + 1] : undefined
}
