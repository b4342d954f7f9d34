import { parse as parseToml, TomlError } from 'smol-toml'
import { jsonStrings, type StringSpan, tomlStrings } from '../../config/edit/strings.ts'
import { parseData } from '../../config/load/data.ts'
import { isFile } from '../../system/files.ts'
import { UserError } from '../../text/errors.ts'
import type { TextFile } from '../text-file.ts'

/** A stretch of a file that holds the version. */
export interface VersionSpan {
  file: string
  text: string
  start: number
  end: number
  /** Set where the project declares its version, as opposed to a copy in a lock file. */
  declares?: boolean
  /** The new text, where that is not the bare version. */
  spell?(version: string): string
}

export interface Search {
  /** The folder of what is being released. */
  folder: string
  root: string
  /** The version of the highest tag. */
  current?: string
  /** Reads each file once. */
  open(file: string, takesAnyCodePage?: boolean): TextFile
}

/** The strings at these paths in a JSON file, if there is one. */
export function jsonSpans(file: string, paths: string[][], { open }: Search): VersionSpan[] {
  if (!isFile(file)) return []
  const { text } = open(file)
  // Refuses a broken file, with its line and column.
  parseData(text, file)
  return jsonStrings(text, paths).map(({ path: _, ...string }) => ({ ...string, file }))
}

export interface Toml {
  file: string
  data: Record<string, unknown>
  strings: (StringSpan & VersionSpan)[]
  at(...path: StringSpan['path']): VersionSpan | undefined
}

export function openToml(file: string, { open }: Search): Toml | undefined {
  if (!isFile(file)) return undefined
  const { text } = open(file)
  const data = parsedToml(text, file)
  const strings = tomlStrings(text).map((string) => ({ ...string, file }))
  const byPath = new Map(strings.map((string) => [string.path.join('\n'), string]))
  return { file, data, strings, at: (...path) => byPath.get(path.join('\n')) }
}

function parsedToml(text: string, file: string): Toml['data'] {
  try {
    return parseToml(text, { integersAsBigInt: 'asNeeded' })
  } catch (error) {
    const where = error instanceof TomlError ? ` at line ${error.line}, column ${error.column}` : ''
    throw new UserError(`${file}: not valid TOML${where}. Mend the file and try again.`)
  }
}

export function declaring(span?: VersionSpan): VersionSpan[] {
  return span ? [{ ...span, declares: true }] : []
}
