import { isCollection, isMap, isNode, isScalar, isSeq, Lexer, type Node, parseDocument, stringify } from 'yaml'
import { type ConfigEdit, nested, type Path } from './path.ts'

/** Adds and removes whole lines, since the yaml package's printer would move comments and change quotes. */
export function editYaml(text: string, edit: ConfigEdit): string {
  if (text && !text.endsWith('\n')) return editYaml(`${text}\n`, edit).slice(0, -1)
  const { path, value, isQuoted } = edit
  const document = parseDocument(text)
  const nodeAt = (depth: number) => document.getIn(path.slice(0, depth), true)
  if (value === undefined) {
    const linesAt = (depth: number) => linesOfItem(text, nodeAt(depth), path[depth])
    // A map that held nothing else goes too, unless someone wrote a comment at its key.
    const goesToo = (depth: number) =>
      sizeOf(nodeAt(depth)) === 1 &&
      !isSeq(nodeAt(depth)) &&
      commentsIn(text.slice(linesAt(depth - 1)[0], linesAt(depth)[0])).length === 0
    let depth = path.length - 1
    while (depth > 0 && goesToo(depth)) depth--
    const [from, to] = linesAt(depth)
    const comments = commentsIn(text.slice(from, to)).map((comment) => `${indentOf(text, nodeAt(depth))}${comment}\n`)
    return text.slice(0, from) + comments.join('') + text.slice(to)
  }
  const old = nodeAt(path.length)
  if (isScalar(old) && old.range) {
    const [from, to] = old.range
    const quoted =
      isQuoted || old.type === 'QUOTE_DOUBLE' ? JSON.stringify(value) : scalar(value, old.type === 'QUOTE_SINGLE')
    return text.slice(0, from) + quoted + (text[to - 1] === '\n' ? '\n' : '') + text.slice(to)
  }
  const step = /^[^\s#].*:\n( +)\w/m.exec(text)?.[1]?.length ?? 2
  const depth = path.findLastIndex((_, index) => sizeOf(nodeAt(index)) > 0)
  const parent = nodeAt(depth)
  const listStep = depth !== -1 && isSeq(parent) ? innerListStep(text, parent) : undefined
  const style = {
    lineWidth: 0,
    indent: listStep || step,
    indentSeq: listStep !== 0,
    defaultKeyType: 'PLAIN',
    defaultStringType: isQuoted ? 'QUOTE_DOUBLE' : 'PLAIN',
  } as const
  const linesFrom = (depth: number, indent: string) =>
    stringify(nested(path.slice(depth), value), style).replace(/^(?=.)/gm, indent)
  if (depth === -1) return text + linesFrom(0, '')
  // A key with nothing under it, or with `[]` or `{}`, is written anew, and keeps its comments.
  if (nodeAt(depth + 1) !== undefined) {
    const [from, to] = linesOfItem(text, parent, path[depth])
    const indent = indentOf(text, parent)
    const comments = commentsIn(text.slice(from, to)).map((comment, index) => (index ? `\n${indent}` : ' ') + comment)
    const lines = linesFrom(depth, indent).replace('\n', () => `${comments.join('')}\n`)
    return text.slice(0, from) + lines + text.slice(to)
  }
  const end = endOf(text, parent)
  return text.slice(0, end) + linesFrom(depth, indentOf(text, parent)) + text.slice(end)
}

const commentsIn = (text: string) => [...new Lexer().lex(text)].filter((token) => token.startsWith('#'))
const sizeOf = (node: unknown) => (isCollection(node) ? node.items.length : 0)
const startOf = (node: unknown) => (node as Node).range?.[0] ?? 0
const lineStart = (text: string, offset: number) => text.slice(0, offset).lastIndexOf('\n') + 1
const indentOf = (text: string, node: unknown) => ' '.repeat(startOf(node) - lineStart(text, startOf(node)))

/** How far the items of a list indent a list of their own from its key, which may be not at all. */
function innerListStep(text: string, list: unknown): number | undefined {
  const lines = text.slice(lineStart(text, startOf(list)), endOf(text, list))
  const [, beforeKey = '', beforeDash] = /^([ -]*)\w+:\n( *)- /m.exec(lines) ?? []
  return beforeDash === undefined ? undefined : Math.max(0, beforeDash.length - beforeKey.length)
}

function scalar(value: unknown, isQuoted: boolean): string {
  if (String(value).includes('\n')) return JSON.stringify(value)
  return stringify(value, { lineWidth: 0, defaultStringType: isQuoted ? 'QUOTE_SINGLE' : 'PLAIN' }).trimEnd()
}

/** The end of the line of a node's last value. Comments below that belong to what follows. */
function endOf(text: string, node: unknown): number {
  if (isCollection(node) && !node.flow) return endOf(text, isMap(node) ? node.items.at(-1)?.value : node.items.at(-1))
  return text.indexOf('\n', ((node as Node).range?.[1] ?? 0) - 1) + 1
}

function linesOfItem(text: string, parent: unknown, key: Path[number] | undefined): [number, number] {
  const pair = isMap(parent) ? parent.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined
  const last = isSeq(parent) ? parent.items[Number(key)] : pair?.value
  const first = pair?.key ?? last
  return isNode(first) ? [lineStart(text, startOf(first)), endOf(text, last)] : [0, 0]
}
