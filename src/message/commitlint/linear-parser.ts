import { CommitParser } from 'conventional-commits-parser'
import type { ParserOptions } from './parser-options.ts'

/** The private members of the pinned parser that are adjusted here. */
interface Internals {
  regexes: { notes: RegExp; url: Pick<RegExp, 'test'> }
  currentLine(): string
  parseNotes(): boolean
  parseReferences(line: string, isFooter?: boolean): unknown[]
}

const MOST_REFERENCES_IN_LINE = 10_000

/** commitlint's parser, without its recursion and its quadratic searches. */
export function linearParser(options: ParserOptions): CommitParser {
  const parser = new CommitParser(options)
  const inner = parser as unknown as Internals
  const { parseNotes, parseReferences, regexes } = inner

  // `parseNotes` recurses for each following note, which overflows the stack. The parser's main loop reads them too.
  let isInNote = false
  inner.parseNotes = () => {
    if (isInNote) return regexes.notes.test(inner.currentLine())
    isInNote = true
    try {
      return parseNotes.call(inner)
    } finally {
      isInNote = false
    }
  }

  // The parser tests the whole sentence for a URL at each reference, so remember the last result.
  const { url } = regexes
  let last = { sentence: '', hasUrl: false }
  regexes.url = {
    test(sentence) {
      if (sentence !== last.sentence) last = { sentence, hasUrl: url.test(sentence) }
      return last.hasUrl
    },
  }

  // After "Closes" the parser backtracks over runs of spaces. It also spreads its result into a call, so cap that.
  inner.parseReferences = (line, isFooter) =>
    parseReferences.call(inner, line.replace(/\s{9,}/g, shortened), isFooter).slice(0, MOST_REFERENCES_IN_LINE)
  return parser
}

/** Keeps a line separator, since no reference is read across one. */
function shortened(spaces: string): string {
  return ` ${/[\r\u2028\u2029]/.exec(spaces)?.[0] ?? ''} `
}
