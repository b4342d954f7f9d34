import { UserError } from '../../../text/errors.ts'

export type Ini = Record<string, Record<string, string> | undefined>

/** Reads a file as Python's configparser does: no quotes, no comments after a value, and indented lines continue one. */
export function parseIni(text: string, file: string): Ini {
  const ini: Ini = {}
  let section: Record<string, string> | undefined
  let last: { key: string; indent: number } | undefined
  for (const [index, line] of text.replaceAll('%%', '%').split(/\r?\n/).entries()) {
    const content = line.trim()
    if (/^([#;]|$)/.test(content)) continue
    const indent = line.search(/\S/)
    const [, name] = /^\[(.+)\]/.exec(content) ?? []
    const separator = content.search(/[=:]/)
    if (section && last && indent > last.indent) section[last.key] += `\n${content}`
    else if (name) {
      section = {}
      ini[name] = section
      last = undefined
    } else if (section && separator > 0) {
      last = { key: content.slice(0, separator).trim().toLowerCase(), indent }
      section[last.key] = content.slice(separator + 1).trim()
    } else throw new UserError(`${file}: line ${index + 1} is neither a [section] nor a key with a value in one.`)
  }
  return ini
}

/** The items of a comma-separated value. */
export function listOf(text = ''): string[] {
  return text.split(',').flatMap((item) => item.trim() || [])
}
