import { stringify } from 'smol-toml'
import { escapePattern } from '../../text/pattern.ts'
import { type ConfigEdit, nested, type Path } from './path.ts'
import { tomlStrings } from './strings.ts'

/** Replaces a string, adds a top-level key, or adds or removes a whole table, which may be an item of a list. */
export function editToml(text: string, { path, value }: ConfigEdit): string {
  if (value === undefined) return withoutTable(text, path)
  const old = tomlStrings(text).find((string) => string.path.join('\n') === path.join('\n'))
  if (old) {
    const quotes = /^("""|''')/.test(text.slice(old.end)) ? 3 : 1
    return text.slice(0, old.start - quotes) + JSON.stringify(value) + text.slice(old.end + quotes)
  }
  const lines = `${stringify(nested(path, value)).trim()}\n`
  if (lines.startsWith('[')) return `${text}\n${lines}`
  // Below a table's header, the key would belong to that table.
  return /^\s*\[/m.test(text) ? lines + text : text.replace(/[^\n]$/, '$&\n') + lines
}

/** Takes the table's keys and subtables with it, and the blank line that `editToml` puts above a new table. */
function withoutTable(text: string, path: Path): string {
  const index = path.at(-1)
  const name = escapePattern(path.filter((key) => typeof key === 'string').join('.'))
  const header = typeof index === 'number' ? String.raw`\[\[${name}\]\]` : String.raw`\[${name}\]`
  const table = new RegExp(String.raw`(?:^\n)?^${header}\n(?:\w.*\n?|\n*\[\[?${name}\..*\n)*`, 'gm')
  const found = [...text.matchAll(table)][typeof index === 'number' ? index : 0]
  return found ? text.slice(0, found.index) + text.slice(found.index + found[0].length) : text
}
