import { UserError } from './errors.ts'

/** The encoding that the first bytes give away: a byte-order mark, or the NULs of UTF-16 without one. */
export function markedEncoding(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = bytes
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8'
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le'
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be'
  return undefined
}

/** Decodes a config or a template. An unmarked legacy code page could be any of dozens, so it is refused. */
export function decodeText(bytes: Buffer, source: string): string {
  const marked = decodeMarked(bytes)
  const text = marked ?? bytes.toString()
  if (text.includes('\0')) throw new UserError(`${source} is not UTF-8 or UTF-16 text. Save it as UTF-8.`)
  if (marked !== undefined || isFaithful(text, bytes)) return withLineFeeds(text).replace(/\r$/, '\n')
  const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length
  throw new UserError(`${source}: line ${line} is not valid UTF-8. Save the file as UTF-8.`)
}

/** Decodes a commit message as Git reads it: in `i18n.commitEncoding`, else as UTF-8 with stray bytes as Latin-1. */
export function decodeMessage(bytes: Buffer, commitEncoding?: string): string {
  const marked = decodeMarked(bytes)
  if (marked !== undefined) return marked
  const decoder = legacyDecoder(commitEncoding)
  if (decoder) return decoder.decode(bytes)
  const text = bytes.toString()
  if (isFaithful(text, bytes)) return text
  return bytes.toString('latin1').replace(UTF8_SEQUENCE, (sequence) => Buffer.from(sequence, 'latin1').toString())
}

/** Whether `decodeMessage` has to guess, as Git does. */
export function hasStrayBytes(bytes: Buffer): boolean {
  return !markedEncoding(bytes) && !isFaithful(bytes.toString(), bytes)
}

/** Text whose lines all end in a lone CR, as some old editors save it, with the usual line ends. */
export function withLineFeeds(text: string): string {
  return /\n./s.test(text) ? text : text.replace(/\r(?!\n?$)/g, '\n')
}

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g

const ICONV_NAMES: Record<string, string> = { 'latin-1': 'latin1', cp932: 'sjis', cp936: 'gbk', cp949: 'euc-kr' }

/** A decoder for `i18n.commitEncoding`, unless that is UTF-8 or unknown to Node. */
export function legacyDecoder(commitEncoding?: string): { decode(bytes: Uint8Array): string } | undefined {
  const name = commitEncoding?.toLowerCase()
  if (!name || /^utf-?8$/.test(name)) return undefined
  try {
    return new TextDecoder(ICONV_NAMES[name] ?? name)
  } catch {
    return undefined
  }
}

function decodeMarked(bytes: Buffer): string | undefined {
  const encoding = markedEncoding(bytes)
  if (!encoding) return undefined
  // Git's cleanup appends one newline byte, which leaves UTF-16 text with an odd length.
  const whole = encoding === 'utf-8' ? bytes : bytes.subarray(0, bytes.length & ~1)
  return new TextDecoder(encoding).decode(whole).replace(/^\ufeff+/, '')
}

function isFaithful(text: string, bytes: Buffer): boolean {
  return !text.includes('\ufffd') || Buffer.from(text).equals(bytes)
}
