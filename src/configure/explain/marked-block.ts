import { EXIT, UserError } from '../../text/errors.ts'
import { fencesOf } from '../../text/markdown.ts'

const START = '<!-- cc-hooks:start -->'
const END = '<!-- cc-hooks:end -->'
const NOTE = '<!-- Written by "cc-hooks config explain --write". Change the config, not this text. -->'

/** Decodes a file losslessly, as UTF-16 or else Latin-1. `encode` converts new text to fit that string. */
function open(bytes: Buffer) {
  const mark = bytes.length % 2 === 0 ? bytes.toString('hex', 0, 2) : ''
  const swapped = (given: Buffer) => (mark === 'feff' ? Buffer.from(given).swap16() : given)
  const encoding = mark === 'fffe' || mark === 'feff' ? 'utf16le' : 'latin1'
  return {
    content: swapped(bytes).toString(encoding),
    encode: (text: string) => (encoding === 'latin1' ? Buffer.from(text).toString(encoding) : text),
    toBytes: (content: string) => swapped(Buffer.from(content, encoding)),
  }
}

/** The offsets of the markers that have a line to themselves. One in a code fence is only an example of a marker. */
function findMarkers(content: string): { starts: number[]; ends: number[] } {
  const [bom = ''] = /^(?:\ufeff|\xef\xbb\xbf)/.exec(content) ?? []
  const lines = [...content.slice(bom.length).matchAll(/[^\r\n]+/g)]
  const fences = fencesOf(lines.map(([line]) => line))
  const offsetsOf = (marker: string) =>
    lines.flatMap(({ 0: line, index }, number) =>
      line.trimEnd() === marker && !fences[number] ? bom.length + index : [],
    )
  return { starts: offsetsOf(START), ends: offsetsOf(END) }
}

export function hasBlock(bytes: Buffer): boolean {
  return findMarkers(open(bytes).content).starts.length > 0
}

/** The file with this text between the markers and every other byte as it was, or nothing if it has the text already. */
export function withBlock(bytes: Buffer, text: string, path: string): Buffer | undefined {
  const { content, encode, toBytes } = open(bytes)
  const newline = /\r\n|\n|\r/.exec(content)?.[0] ?? '\n'
  const block = encode([START, NOTE, '', text, '', END].join('\n').replaceAll('\n', newline))
  const { starts, ends } = findMarkers(content)
  if (starts.length + ends.length === 0) {
    const gap = !content || content.endsWith(newline.repeat(2)) ? 0 : content.endsWith(newline) ? 1 : 2
    const appended = toBytes(content + newline.repeat(gap) + block + newline)
    if (hasBlock(appended)) return appended
    throw new UserError(`${path} has a code fence that is never closed. Close it and try again.`, EXIT.failed)
  }
  const [start = 0, end = 0] = [starts[0], ends[0]]
  if (starts.length !== 1 || ends.length !== 1 || end < start) {
    const wanted = `one line ${START} and, below it, one line ${END}, both outside code fences`
    throw new UserError(`${path} must have ${wanted}. Fix them and try again.`, EXIT.failed)
  }
  // A formatter may wrap the lines anew, which makes nothing stale.
  const words = (part: string) => part.replace(/[ \t\r\n]+/g, ' ')
  if (words(content.slice(start, end + END.length)) === words(block)) return undefined
  return toBytes(content.slice(0, start) + block + content.slice(end + END.length))
}
