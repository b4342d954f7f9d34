import { extname } from 'node:path'
import { type ParseError, parse as parseJson, printParseErrorCode } from 'jsonc-parser'
import { parse as parseToml, TomlError } from 'smol-toml'
import { parse as parseYaml } from 'yaml'
import { positionOf } from '../../message/span.ts'
import { isUserError, reasonOf, UserError } from '../../text/errors.ts'
import { firstLine } from '../../text/words.ts'

export type DataFormat = 'JSON' | 'TOML' | 'YAML'

/** The first line that is no comment is `key =` or `[table]`, neither of which starts a map in YAML. */
function looksLikeToml(text: string): boolean {
  const first = /^[ \t]*([^\s#].*)/m.exec(text)?.[1] ?? ''
  return /^(?:[\w."'-]+ *=|\[\[?[\w.-]+\])/.test(first)
}

/** A file with no telling extension is YAML, unless it looks like JSON or TOML. */
export function dataFormatOf(text: string, path: string): DataFormat {
  const extension = extname(path)
  if (extension === '.toml' || (!/^\.(json|ya?ml)/.test(extension) && looksLikeToml(text))) return 'TOML'
  return extension.startsWith('.json') || (!/^\.ya?ml$/.test(extension) && /^\s*(\{\s*["/}]|\/[/*])/.test(text))
    ? 'JSON'
    : 'YAML'
}

/** JSON may have comments and trailing commas. An empty file is `undefined`. */
export function parseData(text: string, path: string): unknown {
  const format = dataFormatOf(text, path)
  try {
    if (format === 'JSON') return parseLenientJson(text, path)
    return (format === 'TOML' ? parseToml(text) : parseYaml(text, { logLevel: 'error', merge: true })) ?? undefined
  } catch (error) {
    if (isUserError(error)) throw error
    const where = error instanceof TomlError ? ` at line ${error.line}, column ${error.column}` : ''
    const cause = firstLine(reasonOf(error)).replace(/^Invalid TOML document: |:$/g, '')
    throw syntaxError(path, format, cause + where, text)
  }
}

function parseLenientJson(text: string, path: string): unknown {
  const errors: ParseError[] = []
  const data = parseJson(text, errors, { allowTrailingComma: true, allowEmptyContent: true })
  if (!errors[0]) return data
  const { line, column } = positionOf(text, errors[0].offset)
  const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&')
  throw syntaxError(path, 'JSON', `${cause.toLowerCase()} at line ${line}, column ${column}`, text)
}

function syntaxError(path: string, format: DataFormat, cause: string, text: string): UserError {
  const remedy = /[“”‘’\u00a0]/.test(text) ? 'Look for curly quotes or no-break spaces.' : 'Fix the file and try again.'
  return new UserError(`${path}: not valid ${format}: ${cause}. ${remedy}`)
}
