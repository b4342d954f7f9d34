import type { TemplateNode } from './tree.ts'

export type Values = Record<string, string | readonly string[] | undefined>

/** Values are copied in once and never read as template text. */
export function renderTemplate(nodes: readonly TemplateNode[], values: Values): string {
  return nodes.map((node) => renderNode(node, values)).join('')
}

function renderNode(node: TemplateNode, values: Values): string {
  switch (node.kind) {
    case 'text':
      return node.text
    case 'variable':
      return textOf(values, node.name)
    case 'if': {
      const text = textOf(values, node.name)
      const holds = node.equals === undefined ? text !== '' : text === node.equals
      return renderTemplate(holds ? node.whenTrue : node.whenFalse, values)
    }
    case 'for':
      return listOf(values, node.list)
        .map((item) => renderTemplate(node.body, { ...values, [node.item]: item }))
        .join('')
  }
}

function textOf(values: Values, name: string): string {
  const value = (Object.hasOwn(values, name) && values[name]) || ''
  return typeof value === 'string' ? value : value.join('\n')
}

/** A text answer is a list of its comma-separated parts. */
function listOf(values: Values, name: string): readonly string[] {
  const value = values[name]
  if (Array.isArray(value)) return value
  return textOf(values, name)
    .split(',')
    .map((part) => part.trim())
    .filter(Boolean)
}
