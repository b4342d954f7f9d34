import type { CommitParser } from 'conventional-commits-parser'
import { unicodePattern } from '../../text/pattern.ts'
import { firstLine } from '../../text/words.ts'
import { customPattern } from '../form/patterned.ts'
import type { Message } from '../message.ts'
import { type Grammar, parseMessage } from '../parse.ts'
import { boundedPattern, type Guard } from '../pattern/bounded.ts'
import type { Span } from '../span.ts'
import { linearParser } from './linear-parser.ts'
import type { CommitlintCommit, ParserOptions } from './parser-options.ts'
import { PLAIN_HEADER } from './parser-options.ts'

export interface CommitlintReader {
  read(raw: string): Message
  commit(raw: string): CommitlintCommit
}

const bangHeader = unicodePattern(String.raw`^[\p{L}\p{M}\p{N}_]*(?:\(.*\))?!: `)

/** What commitlint parses with when a config names no preset. */
const DEFAULTS: ParserOptions = {
  headerPattern: PLAIN_HEADER,
  headerCorrespondence: ['type', 'scope', 'subject'],
  noteKeywords: ['BREAKING CHANGE'],
  // The captured header may not end inside a run of spaces, as trying each position there is quadratic.
  revertPattern: /^(?:Revert|revert:)\s"?([\s\S](?:[\s\S]*?(?:\S|\s(?=")))??)"?\s*This reverts commit (\w{7,40})\b/i,
  fieldPattern: undefined,
}

/** Reads messages with the parser that commitlint uses, so that its rules see the same parts, and adds positions. */
export function commitlintReader(userOptions: ParserOptions, grammar: Grammar): CommitlintReader {
  const options = { ...DEFAULTS, ...userOptions }
  const { pattern } = grammar.form ?? {}
  const parseFully = parserFor(options, pattern?.guard, (parser) => parser)
  // References cost most of the parser's time, and only one rule needs them.
  const parseParts = parserFor({ ...options, revertPattern: undefined }, pattern?.guard, (parser) =>
    Object.assign(parser, { parseReferences: () => [], parseMentions: () => {} }),
  )
  return {
    commit: (raw) => Object.assign({ type: null, scope: null, subject: null }, parseFully(raw), { raw }),
    read(raw) {
      const parsed = parseParts(raw)
      let from = 0
      const locate = (text: string | null | undefined): Span | undefined => {
        if (!text) return undefined
        const start = Math.max(0, raw.indexOf(firstLine(text), from))
        from = start
        return { text, start }
      }
      const header = locate(parsed.header) ?? { text: '', start: 0 }
      const type = locate(parsed.type)
      from += type?.text.length ?? 0
      const scope = locate(parsed.scope)
      from = parsed.subject ? header.start + header.text.lastIndexOf(parsed.subject) : 0
      const subject = locate(parsed.subject)
      from = header.start + header.text.length
      const body = locate(parsed.body)
      from += body?.text.length ?? 0
      const footer = locate(parsed.footer)
      const own = parseMessage(raw, { knownTypes: grammar.knownTypes })
      const { footers, breaking, fields } = own
      const fault = pattern ? (type ? undefined : pattern.faultOf(header, grammar.knownTypes ?? [])) : own.fault
      const references = () => parseFully(raw).references.map(({ prefix, issue }) => prefix + issue)
      return {
        raw,
        header,
        type,
        scope,
        subject,
        body,
        footer,
        footers,
        breaking,
        fields,
        fault,
        references,
        ...breakingMarks(header, footer),
      }
    },
  }
}

/** commitlint's rules find the `!` and the footer with fixed patterns, whatever `headerPattern` the config has. */
function breakingMarks({ text }: Span, footer: Span | undefined): Pick<Message, 'bang' | 'hasBreakingFooter'> {
  return {
    bang: text.includes('!: ') && !/[\r\u2028\u2029]/.test(text) && bangHeader().test(text),
    hasBreakingFooter: /^BREAKING[ -]CHANGE:/m.test(footer?.text ?? ''),
  }
}

/** Like commitlint, gives a header in another script a second try with `\w` widened to all letters. */
function parserFor(options: ParserOptions, guard: Guard | undefined, adjust: (parser: CommitParser) => CommitParser) {
  const bounded = (given: RegExp | undefined) => {
    const pattern = guard && customPattern(given)
    return pattern ? boundedPattern(pattern, guard) : given
  }
  const create = (change: (pattern?: RegExp) => RegExp | undefined) => {
    const [headerPattern, breakingHeaderPattern] = [options.headerPattern, options.breakingHeaderPattern]
      .map(change)
      .map(bounded)
    return adjust(linearParser({ ...options, headerPattern, breakingHeaderPattern }))
  }
  let narrow: CommitParser | undefined
  let wide: CommitParser | undefined
  return (raw: string) => {
    narrow ??= create((pattern) => pattern)
    const parsed = narrow.parse(raw)
    if (parsed.type || !/[^\s -~]/.test(parsed.header ?? '')) return parsed
    wide ??= create(widen)
    const retried = wide.parse(raw)
    return retried.type ? retried : parsed
  }
}

function widen(pattern: RegExp | undefined): RegExp | undefined {
  const narrowStart = '^(\\w*)'
  if (!(pattern instanceof RegExp) || pattern.unicode || !pattern.source.startsWith(narrowStart)) return pattern
  try {
    return new RegExp(`^([\\p{L}\\p{M}\\p{N}_]*)${pattern.source.slice(narrowStart.length)}`, `${pattern.flags}u`)
  } catch {
    return pattern
  }
}
