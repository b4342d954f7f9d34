import { firstLine } from '../../text/words.ts'
import { readHeader } from '../header.ts'
import type { HeaderFault, HeaderParts } from '../message.ts'
import { linesOf, type Span, slice } from '../span.ts'
import { isUnusualType } from '../type-names.ts'
import { compile, type MatchStep } from './compile.ts'
import { matchLine } from './match.ts'
import type { Template } from './tree.ts'

const HEADER_PARTS = ['commit_type', 'message', 'scope', 'breaking']
const compiled = new WeakMap<Template, MatchStep[]>()

/** Reads a message in the template's form. The header must match; a field on a later line may be on any line. */
export function readByTemplate(
  template: Template,
  header: Span,
  rest: Span,
  knownTypes: readonly string[],
): HeaderParts & { fields: Map<string, Span> } {
  const steps = compiled.get(template) ?? compile(template, knownTypes.filter(isUnusualType))
  compiled.set(template, steps)
  const found = matchHeader(steps, header)
  if (!found) return { fault: diagnose(template, steps, header, knownTypes), fields: new Map() }
  for (const [name, span] of laterFields(template, steps, rest)) if (!found.has(name)) found.set(name, span)
  const [type, subject, scope, bang] = HEADER_PARTS.map((name) => found.get(name))
  for (const name of HEADER_PARTS) found.delete(name)
  return { type, subject, scope, bang: Boolean(bang), fields: found }
}

function matchHeader(steps: MatchStep[], header: Span): Map<string, Span> | undefined {
  // A header that starts with the comment character is stored with an indent.
  const found = matchLine(steps, 0, slice(header, header.text.length - header.text.trimStart().length))
  const scope = found?.get('scope')?.text
  return scope === scope?.trim() ? found : undefined
}

function* laterFields(template: Template, steps: MatchStep[], rest: Span): Generator<[string, Span]> {
  for (const [index, step] of steps.entries()) {
    if (step.op !== 'newline' || steps[index + 1]?.op === 'newline') continue
    const matches = linesOf(rest).flatMap((line) => [...(matchLine(steps, index + 1, line) ?? [])])
    const own = matches.filter(([name]) => template.fields.has(name) || name === 'scope' || name === 'ticket')
    // Several lines may fit, such as two `Refs:`. The first with a valid value wins.
    yield* own.filter(([name, span]) => template.fields.get(name)?.test(span.text))
    yield* own
  }
}

function diagnose(template: Template, steps: MatchStep[], header: Span, knownTypes: readonly string[]): HeaderFault {
  const { fault } = readHeader(header, knownTypes)
  if (fault?.mended && matchHeader(steps, { text: fault.mended, start: 0 })) return fault
  return { at: slice(header, 0, 0), reason: `the header does not follow the template ${firstLine(template.source)}` }
}
