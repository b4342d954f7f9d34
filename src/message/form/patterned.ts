import { once } from '../../text/once.ts'
import type { ParserOptions } from '../commitlint/parser-options.ts'
import { BREAKING_HEADER, HEADER_WITH_BANG, PLAIN_HEADER } from '../commitlint/parser-options.ts'
import { readHeader } from '../header.ts'
import { boundedMatcher, type Guard } from '../pattern/bounded.ts'
import { exampleOf } from '../pattern/examples.ts'
import { type Derived, toTemplate } from '../pattern/to-template.ts'
import { holds, mayExplode, type PatternNode, readPattern } from '../pattern/tree.ts'
import { endOf, type Span, slice } from '../span.ts'
import type { HeaderForm, HeaderReading } from './form.ts'
import { LOOSE_FORM } from './switches.ts'

const LONGEST_SHOWN = 150

/** A config's own pattern, as opposed to one of ours. In JSON and YAML it is a string. */
export function customPattern(given: unknown): RegExp | undefined {
  if (!given || [PLAIN_HEADER, HEADER_WITH_BANG, BREAKING_HEADER].includes(given as RegExp)) return undefined
  try {
    return typeof given === 'string' ? new RegExp(given) : given instanceof RegExp ? given : undefined
  } catch {
    // commitlint's parser reports an invalid pattern when a message is read, so commands that read none still work.
    return undefined
  }
}

/** How to read the headers that a commitlint `headerPattern` accepts and, if its shape allows, how to write them. */
export function patternedForm(pattern: RegExp, options: ParserOptions, timeLimit: Guard) {
  const labels = Array.isArray(options.headerCorrespondence)
    ? options.headerCorrespondence.map(String)
    : ['type', 'scope', 'subject']
  const tree = readPattern(pattern)
  // As in commitlint's parser, one named group makes all go by name.
  const hasNames = pattern.source.includes('(?<') && tree && holds(tree, (node) => node.kind === 'group' && node.name)
  const labelOf = (node: PatternNode) =>
    node.kind !== 'group' || !node.index ? undefined : hasNames ? node.name : labels[node.index - 1]
  const derived = tree && toTemplate(pattern, tree, labelOf)
  const guard: Guard = !tree || mayExplode(tree) ? timeLimit : (match) => match()
  const match = boundedMatcher(pattern, guard)
  const breaking = customPattern(options.breakingHeaderPattern)
  const matchBreaking = breaking && boundedMatcher(breaking, guard)
  const matchSlots = once(() => derived && boundedMatcher(withSlotGroups(pattern, derived), guard))

  function partsOf(header: Span): Map<string, Span | undefined> | undefined {
    const slots = matchSlots()?.(header)?.named
    if (slots) return new Map(derived?.variables.map(({ name }, index) => [name, slots[`$${index}`]]))
    const groups = matchBreaking?.(header) ?? match(header)
    const names: Record<string, string> = { type: 'commit_type', subject: 'message' }
    const spanOf = (label: string, index: number) => (groups?.named ? groups.named[label] : groups?.numbered[index + 1])
    return groups && new Map(labels.map((label, index) => [names[label] ?? label, spanOf(label, index)]))
  }

  const shown = pattern.source.length <= LONGEST_SHOWN ? `match /${pattern.source}/` : undefined
  const fill = (values: Record<string, string>) => exampleOf(pattern, (node) => values[labelOf(node) ?? ''], tree)
  function wanted(type = ''): string {
    if (shown || derived) return shown ?? `follow the form ${derived?.template.source}`
    const example = fill({ type, subject: 'describe the change' })
    return `match the config's headerPattern${match({ text: example, start: 0 }) ? `, as "${example}" does` : ''}`
  }
  const form: HeaderForm = {
    read(header, knownTypes) {
      const parts = partsOf(header)
      // Commits from before the pattern was adopted are still read, for the changelog and the suggestions.
      if (!parts) return LOOSE_FORM.read(header, knownTypes)
      const reading = toReading(parts, header, knownTypes)
      return { ...reading, bang: reading.bang || Boolean(matchBreaking?.(header)) }
    },
    pattern: {
      guard,
      faultOf(header, knownTypes) {
        if (match(header)) return undefined
        const { fault } = readHeader(header, knownTypes)
        if (fault?.mended && match({ text: fault.mended, start: 0 })) return fault
        return { at: slice(header, 0, 0), reason: `the header must ${wanted(knownTypes[0])}` }
      },
      fill,
    },
  }
  return { form, derived }
}

/** The pattern with a group around each slot, since some have none and others take in their brackets. */
function withSlotGroups({ source, flags }: RegExp, { variables }: Derived): RegExp {
  const marked = variables.reduceRight((text, { name, nodes, source: inner }, index) => {
    // A greedy subject would swallow the optional parts after it.
    const after = variables.slice(index + 1)
    const yields =
      name === 'message' &&
      /[.\]][*+]$/.test(inner) &&
      source.endsWith('$') &&
      after.length > 0 &&
      after.every(({ isOptional }) => isOptional)
    const start = nodes[0]?.start ?? 0
    return `${text.slice(0, start)}(?<$${index}>${inner}${yields ? '?' : ''})${text.slice(start + inner.length)}`
  }, source)
  return new RegExp(marked, flags)
}

function toReading(parts: Map<string, Span | undefined>, header: Span, knownTypes: readonly string[]): HeaderReading {
  const fields = new Map(
    [...parts].flatMap(([name, span]) => (span?.text.trim() ? [[name, trimmed(span)] as const] : [])),
  )
  const [type, scope, subject, mark] = ['commit_type', 'scope', 'message', 'breaking'].map((name) => {
    const span = fields.get(name)
    fields.delete(name)
    return span
  })
  // Where the pattern has no group for the type, as in `(ticket) (subject)`, a conventional header may still be there.
  const loose = type && subject ? undefined : LOOSE_FORM.read(subject ?? header, knownTypes)
  if (loose?.type && (!type || type.text === loose.type.text) && (!subject || knownTypes.includes(loose.type.text))) {
    return { ...loose, scope: loose.scope ?? scope, fields }
  }
  const isBracketed =
    scope && /^(?:\(.+\)|\[.+\])$/.test(scope.text) && !/[([]/.test(header.text[scope.start - 1] ?? '')
  const lead = header.text.slice(0, (subject?.start ?? endOf(header)) - header.start)
  return {
    type: type?.text.endsWith('!') ? slice(type, 0, -1) : type,
    scope: isBracketed ? slice(scope, 1, -1) : scope,
    // A pattern that ends the type and scope at either `!` or `:` leaves the colon of `!:` to the subject.
    subject:
      subject && lead.endsWith('!') && /^: +\S/.test(subject.text)
        ? trimmed(slice(subject, 1))
        : (subject ?? loose?.subject ?? header),
    bang: Boolean(mark) || (subject ? /![^\w(]*$|!:|!\(/.test(lead.slice(-200)) : lead.includes('!: ')),
    fields,
  }
}

function trimmed(span: Span): Span {
  return slice(span, span.text.length - span.text.trimStart().length, span.text.trimEnd().length)
}
