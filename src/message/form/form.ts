import type { HeaderFault, HeaderParts } from '../message.ts'
import type { Guard } from '../pattern/bounded.ts'
import type { Span } from '../span.ts'
import type { Template, TemplateNode } from '../template/tree.ts'

export type HeaderReading = HeaderParts & { fields: Map<string, Span> }

/** A header format with its own reader. A template that comes with it is used only for writing. */
export interface HeaderForm {
  read(header: Span, knownTypes: readonly string[]): HeaderReading
  /** Only for a commitlint `headerPattern`. */
  pattern?: {
    guard: Guard
    /** Why the pattern refuses a header, if it does. */
    faultOf(header: Span, knownTypes: readonly string[]): HeaderFault | undefined
    /** A header in the pattern's shape, from values for its groups. */
    fill(values: Record<string, string>): string
  }
}

export const literal = (written: string): TemplateNode => ({ kind: 'text', text: written })
export const variable = (name: string): TemplateNode => ({ kind: 'variable', name })

/** A variable with the text around it, all of which is left out when it is empty. */
export function optional(before: string, name: string, after: string): TemplateNode {
  return { kind: 'if', name, whenTrue: [literal(before), variable(name), literal(after)], whenFalse: [] }
}

export const CONVENTIONAL = [
  variable('commit_type'),
  optional('(', 'scope', ')'),
  variable('breaking'),
  literal(': '),
  variable('message'),
]

/** A template built in code, not read from a config. `ticketIn` names the variable that takes the branch's ticket. */
export function writtenTemplate(nodes: TemplateNode[], fields: Template['fields'], ticketIn?: string): Template {
  const variables = new Set(namesIn(nodes))
  return { source: sourceOf(nodes), nodes, variables, mentioned: variables, fields, hints: { ticketIn } }
}

export function sourceOf(nodes: readonly TemplateNode[]): string {
  const write = (node: TemplateNode) => {
    if (node.kind === 'if') return `{?${node.name}}${sourceOf(node.whenTrue)}{/${node.name}}`
    if (node.kind === 'variable') return `{${node.name === 'commit_type' ? 'type' : node.name}}`
    return node.kind === 'text' ? node.text.replaceAll('{', '{{ "{" }}') : ''
  }
  return nodes.map(write).join('')
}

function namesIn(nodes: readonly TemplateNode[]): string[] {
  return nodes.flatMap((node) =>
    node.kind === 'variable' ? node.name : node.kind === 'if' ? namesIn(node.whenTrue) : [],
  )
}
