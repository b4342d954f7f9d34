import { firstLine } from '../text/words.ts'
import { readHeader } from './header.ts'
import type { Message } from './message.ts'
import { findReferences } from './references.ts'
import { isBreakingToken, readSections } from './sections.ts'
import { readByTemplate } from './template/grammar.ts'
import type { Template } from './template/tree.ts'

export interface Grammar {
  knownTypes?: readonly string[]
  template?: Template
}

const NO_FIELDS = new Map()

/** Parses any text, in linear time. A header that does not parse leaves a `fault` in place of its parts. */
export function parseMessage(raw: string, { knownTypes = [], template }: Grammar = {}): Message {
  const line = firstLine(raw)
  const header = { text: line.endsWith('\r') ? line.slice(0, -1) : line, start: 0 }
  const rest = { text: raw.slice(line.length + 1), start: line.length + 1 }
  const templated = template && readByTemplate(template, header, rest, knownTypes)
  const { type, scope, subject, bang, fault } = templated ?? readHeader(header, knownTypes)
  const { body, footer, footers } = readSections(rest)
  return {
    raw,
    header,
    type,
    scope,
    subject,
    bang,
    fault,
    breaking: Boolean(bang) || footers.some(({ token }) => isBreakingToken(token.text)),
    body,
    footer,
    footers,
    fields: templated?.fields ?? NO_FIELDS,
    references: () => findReferences(raw, footers),
  }
}
