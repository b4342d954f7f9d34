import { legacyDecoder } from './decode.ts'
import { EXIT, UserError } from './errors.ts'

const tables = new Map<string | undefined, Map<string, number[]>>()

/** The bytes to hand to Git, which stores them unchanged and labels them with `i18n.commitEncoding`. */
export function encodeMessage(text: string, commitEncoding?: string): Buffer {
  const decoder = legacyDecoder(commitEncoding)
  if (!decoder || !/[^\s -~]/.test(text)) return Buffer.from(text)
  const table = tables.get(commitEncoding) ?? encodingTable((bytes) => decoder.decode(Uint8Array.from(bytes)))
  tables.set(commitEncoding, table)
  return Buffer.from(
    [...text].flatMap((char) => {
      const bytes = char <= '\x7f' ? [char.charCodeAt(0)] : table.get(char)
      if (bytes) return bytes
      const remedy = 'Leave it out, or run: git config i18n.commitEncoding UTF-8'
      throw new UserError(
        `"${char}" does not exist in ${commitEncoding}, Git's commit encoding. ${remedy}`,
        EXIT.failed,
      )
    }),
  )
}

/** Node only decodes legacy encodings, so the table is made by decoding every one- and two-byte sequence. */
function encodingTable(decode: (bytes: number[]) => string): Map<string, number[]> {
  const table = new Map<string, number[]>()
  const learn = (bytes: number[]) => {
    const char = decode(bytes)
    const isValid = char.length === 1 && char !== '\ufffd'
    if (isValid && !table.has(char)) table.set(char, bytes)
    return isValid
  }
  for (let lead = 0x80; lead <= 0xff; lead++) {
    if (!learn([lead])) for (let trail = 0x40; trail <= 0xfe; trail++) learn([lead, trail])
  }
  return table
}
