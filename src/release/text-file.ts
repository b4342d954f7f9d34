import { isUtf8 } from 'node:buffer'
import { readFileSync, statSync } from 'node:fs'
import { parseData } from '../config/load/data.ts'
import { isMap } from '../config/schema/validate.ts'
import { isFile } from '../system/files.ts'
import { decodeText, markedEncoding } from '../text/decode.ts'
import { isUserError, reasonOf, UserError } from '../text/errors.ts'
import { MIB } from '../text/limits.ts'

/** For a changelog, and for each file that holds the version. */
const FILE_LIMIT = 32 * MIB

/** A file that is edited in place, and written back in the encoding that it came in. */
export interface TextFile {
  text: string
  encode(text: string): Buffer
}

/** If only ASCII will be put in, an unknown code page does no harm: its bytes pass through as Latin-1. */
export function openText(path: string, takesAnyCodePage = false): TextFile {
  const bytes = readBytes(path)
  const marked = markedEncoding(bytes)
  const isWide = marked === 'utf-16le' || marked === 'utf-16be'
  const encoding = isWide ? 'utf16le' : takesAnyCodePage && !isUtf8(bytes) ? 'latin1' : 'utf8'
  // Refuses what is not text, in the same words as for a config.
  if (encoding !== 'latin1' || bytes.includes(0)) decodeText(bytes, path)
  const ordered = (buffer: Buffer) => (marked === 'utf-16be' ? buffer.swap16() : buffer)
  const whole = ordered(isWide ? bytes.subarray(0, bytes.length & ~1) : bytes).toString(encoding)
  const mark = /^\ufeff*/.exec(whole)?.[0] ?? ''
  return { text: whole.slice(mark.length), encode: (text) => ordered(Buffer.from(mark + text, encoding)) }
}

function readBytes(path: string): Buffer {
  try {
    if (statSync(path).size <= FILE_LIMIT) return readFileSync(path)
  } catch (error) {
    throw new UserError(`cannot read ${path} (${reasonOf(error)}). Check its permissions.`)
  }
  throw new UserError(`${path} is larger than the limit of ${FILE_LIMIT / MIB} MiB. Move a part of it to another file.`)
}

/** A manifest's data, or an empty object if it is missing or broken. */
export function manifestAt(path: string): Record<string, unknown> {
  try {
    const data = isFile(path) && parseData(openText(path).text, path)
    return isMap(data) ? data : {}
  } catch (error) {
    if (isUserError(error)) return {}
    throw error
  }
}
