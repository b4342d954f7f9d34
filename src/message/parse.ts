import { firstLine } from '../text/words.ts'
import type { HeaderForm } from './form/form.ts'
import { readHeader } from './header.ts'
import type { Message } from './message.ts'
import { findReferences } from './references.ts'
import { isBreakingToken, readSections } from './sections.ts'
import { readByTemplate } from './template/grammar.ts'
import type { Template } from './template/tree.ts'

export interface Grammar {
  knownTypes?: readonly string[]
  template?: Template
  /** Reads the header in place of the template. */
  form?: HeaderForm
  /** Whether a footer may be a token with no value. */
  bareFooters?: boolean
}

const NO_FIELDS = new Map()

/** Parses any text, in linear time. A header that does not parse leaves a `fault` in place of its parts. */
export function parseMessage(raw: string, { knownTypes = [], template, form, bareFooters }: Grammar = {}): Message {
  const line = firstLine(raw)
  const header = { text: line.endsWith('\r') ? line.slice(0, -1) : line, start: 0 }
  const rest = { text: raw.slice(line.length + 1), start: line.length + 1 }
  const templated = form?.read(header, knownTypes) ?? (template && readByTemplate(template, header, rest, knownTypes))
  const { type, scope, subject, bang, fault } = templated ?? readHeader(header, knownTypes)
  const { body, footer, footers } = readSections(rest, bareFooters)
  const hasBreakingFooter = footers.some(({ token }) => isBreakingToken(token.text))
  return {
    raw,
    header,
    type,
    scope,
    subject,
    bang,
    fault,
    breaking: Boolean(bang) || hasBreakingFooter,
    hasBreakingFooter,
    body,
    footer,
    footers,
    fields: templated?.fields ?? NO_FIELDS,
    references: () => findReferences(raw, footers),
  }
}
