import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser'
import { type ConfigEdit, nested } from './path.ts'

const endOf = (node: Node) => node.offset + node.length

/** Splices the text at node offsets, since jsonc-parser's `modify` reformats the neighbouring lines. */
export function editJson(text: string, { path, value }: ConfigEdit): string {
  const root = parseTree(text, [], { allowTrailingComma: true })
  if (!root) return value === undefined ? text : `${text}${JSON.stringify(nested(path, value), null, 2)}\n`
  const nodeAt = (depth: number) => findNodeAtLocation(root, path.slice(0, depth))
  let depth = path.length
  while (!nodeAt(depth)) depth--
  const node = nodeAt(depth) ?? root
  if (value === undefined) return withoutProperty(text, node.parent ?? node)
  if (depth < path.length) return withProperty(text, node, nested(path.slice(depth), value))
  return text.slice(0, node.offset) + JSON.stringify(value) + text.slice(endOf(node))
}

function withProperty(text: string, object: Node, added: unknown): string {
  const indentAt = (offset: number) => /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1))?.[0] ?? ''
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  '
  const last = object.children?.at(-1)
  const isOneLine = !(last ? text.slice(object.offset, last.offset) : text.trim()).includes('\n')
  const outer = indentAt(object.offset)
  const lines = JSON.stringify(added, null, '\t').split('\n').slice(1, -1)
  const indent = last ? indentAt(last.offset) : outer + step
  const property = lines
    .map((line) => line.replace(/^\t+/, (tabs) => (isOneLine ? ' ' : `\n${indent}${step.repeat(tabs.length - 1)}`)))
    .join('')
  if (last) return `${text.slice(0, endOf(last))},${property}${text.slice(endOf(last))}`
  const start = object.offset + 1
  const inside = text.slice(start, endOf(object) - 1)
  return text.slice(0, start) + property + (inside || (isOneLine ? ' ' : `\n${outer}`)) + text.slice(endOf(object) - 1)
}

function withoutProperty(text: string, property: Node): string {
  const object = property.parent
  const siblings = object?.children ?? []
  const index = siblings.indexOf(property)
  const [before, after] = [siblings[index - 1], siblings[index + 1]]
  if (!object) return text
  const cut = (from: number, to: number) => text.slice(0, from) + text.slice(to)
  if (!before && !after) {
    const around =
      text.slice((object.parent ?? object).offset, property.offset) + text.slice(endOf(property), endOf(object))
    if (/\/[/*]/.test(around)) return cut(text.slice(0, property.offset).trimEnd().length, endOf(property))
    if (object.parent) return withoutProperty(text, object.parent)
  }
  if (after)
    return cut(property.offset, endOf(property) + (/^\s*,\s*/.exec(text.slice(endOf(property)))?.[0].length ?? 0))
  if (!before) return cut(object.offset + 1, endOf(object) - 1)
  // Comments may stand between the comma and the property.
  const comments = text.slice(endOf(before), property.offset).replace(',', '').trimEnd()
  return text.slice(0, endOf(before)) + comments + text.slice(endOf(property))
}
