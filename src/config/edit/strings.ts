import { findNodeAtLocation, parseTree } from 'jsonc-parser'

/** A string in a JSON or TOML file, which can be replaced while all else stays. `start` and `end` lie inside its quotes. */
export interface StringSpan {
  /** Its keys, and its indexes in arrays. */
  path: (string | number)[]
  text: string
  start: number
  end: number
}

/** The strings at these paths in valid JSON. */
export function jsonStrings(json: string, paths: StringSpan['path'][]): StringSpan[] {
  const tree = parseTree(json, [], { allowTrailingComma: true })
  return paths.flatMap((path) => {
    const node = tree && findNodeAtLocation(tree, path)
    if (node?.type !== 'string') return []
    return { path, text: node.value, start: node.offset + 1, end: node.offset + node.length - 1 }
  })
}

const TOKEN =
  /#.*|"""(?:\\[\s\S]|[^\\])*?"{3,5}|'''[\s\S]*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|[[\]{}=,\n]|[^\s[\]{}=,."'#]+/g

/** All string values of valid TOML. */
export function tomlStrings(toml: string): StringSpan[] {
  const found: StringSpan[] = []
  const tablesSoFar = new Map<string, number>()
  /** The arrays and inline tables that are open, innermost last. */
  const open: { path: StringSpan['path']; index?: number }[] = []
  let table: StringSpan['path'] = []
  let keys: string[] = []
  let headerDepth = 0
  let isValue = false

  for (const { 0: token, index } of toml.matchAll(TOKEN)) {
    const inner = open.at(-1)
    const here = () => [...(inner?.path ?? table), ...(inner?.index === undefined ? keys : [inner.index])]
    const quotes = /^(?:"""|'''|["'])/.exec(token)?.[0].length ?? 0
    const text = token.slice(quotes, token.length - quotes)
    if (token === '[' && !isValue) headerDepth++
    else if (token === ']' && !isValue) {
      if (headerDepth === 0) continue
      const count = tablesSoFar.get(keys.join('\n')) ?? 0
      if (headerDepth === 2) tablesSoFar.set(keys.join('\n'), count + 1)
      table = headerDepth === 2 ? [...keys, count] : keys
      headerDepth = 0
    } else if (token === '[' || token === '{') {
      open.push({ path: here(), index: token === '[' ? 0 : undefined })
      isValue = token === '['
      keys = []
    } else if (token === ']' || token === '}') {
      open.pop()
      isValue = true
    } else if (token === ',' && inner?.index !== undefined) inner.index++
    else if (token === ',' || (token === '\n' && !inner)) {
      isValue = false
      keys = []
    } else if (token === '=') isValue = true
    else if (token === '\n' || token.startsWith('#')) continue
    else if (!isValue) keys.push(text)
    else if (quotes) found.push({ path: here(), text, start: index + quotes, end: index + token.length - quotes })
  }
  return found
}
