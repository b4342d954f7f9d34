import type { TemplateNode } from '../template/tree.ts'
import { choicesOf } from './examples.ts'
import { holds, mayBeEmpty, type PatternNode } from './tree.ts'

/** A place in a header that an author fills. */
export interface PatternSlot {
  /** The pattern's nodes for the value, without the brackets and spaces around it. */
  nodes: PatternNode[]
  /** What the config calls it. */
  label?: string
  isOptional: boolean
}

/** A pattern as a row of fixed text and slots. A `space` may be written or not. */
export type PatternPiece =
  | Extract<TemplateNode, { kind: 'text' }>
  | { kind: 'space' | 'bang' }
  | { kind: 'slot'; slot: PatternSlot }
  | { kind: 'optional'; pieces: PatternPiece[] }

const SEPARATOR = /^[\s()[\]{}<>:!|]$/
const SPACE = /^(?:\\s|\[(?:\\[st]| )+\])$/
const BRACKETS = ['()', '[]', '{}', '<>']
const CORE_PARTS = ['type', 'scope', 'subject']

/** Lays a pattern out as pieces. Nothing if a labelled group is repeated, or is in one of several alternatives. */
export function layOut(
  tree: PatternNode,
  source: string,
  labelOf: (node: PatternNode) => string | undefined,
): PatternPiece[] | undefined {
  let isPossible = true
  const sourceOf = (node: PatternNode) => source.slice(node.start, node.end)
  const textOf = (node?: PatternNode) => (node?.kind === 'literal' ? node.text : '')
  const isSpace = (node?: PatternNode): boolean =>
    node?.kind === 'repeat' ? isSpace(node.of) : Boolean(node && (textOf(node) === ' ' || SPACE.test(sourceOf(node))))
  const isPunctuation = (node: PatternNode) => node.kind === 'set' && /^\[(?!\^)(?:\\?[^\w\\])+\]$/.test(sourceOf(node))

  /** Whether a node makes its own piece. Adjacent other nodes are merged into one text or one slot. */
  function standsAlone(node: PatternNode): boolean {
    if (isSpace(node) || isPunctuation(node) || SEPARATOR.test(textOf(node)) || holds(node, labelOf)) return true
    if (node.kind === 'repeat') return node.max === 1 && standsAlone(node.of)
    return node.kind === 'group' && node.branches.length === 1 && node.branches.flat().some(standsAlone)
  }

  function ofSequence(nodes: readonly PatternNode[], isOptional: boolean): PatternPiece[] {
    const pieces: PatternPiece[] = []
    let run: PatternNode[] = []
    for (const node of nodes.filter(({ kind }) => kind !== 'assertion')) {
      if (!standsAlone(node)) run.push(node)
      else {
        pieces.push(...ofRun(run, isOptional), ...ofNode(node, isOptional))
        run = []
      }
    }
    return withPairedBrackets([...pieces, ...ofRun(run, isOptional)])
  }

  function ofRun(nodes: PatternNode[], isOptional: boolean, label?: string): PatternPiece[] {
    if (nodes.length === 0) return []
    const choices = choicesOf(nodes)
    const [first = ''] = choices ?? []
    if (choices?.includes('') && choices.filter(Boolean).join() === '!') return [{ kind: 'bang' }]
    if (first === '!' && isOptional && choices?.length === 1) return [{ kind: 'bang' }]
    const isFixed =
      choices && !label && (choices.length === 1 || choices.every((text) => /^[ -/:-@[-`{-~]*$/.test(text)))
    if (isFixed) return first ? [{ kind: 'text', text: first }] : []
    return [{ kind: 'slot', slot: { nodes, label, isOptional } }]
  }

  function ofNode(node: PatternNode, isOptional: boolean): PatternPiece[] {
    if (node.kind === 'literal') return [{ kind: 'text', text: node.text }]
    if (node.kind === 'group') return ofGroup(node, isOptional)
    if (node.kind !== 'repeat') {
      const members = sourceOf(node).replace(/^\[|\\|\]$/g, '')
      return [{ kind: 'text', text: isSpace(node) ? ' ' : members.includes(':') ? ':' : members.charAt(0) }]
    }
    if (isSpace(node)) return [node.min ? { kind: 'text', text: ' '.repeat(Math.min(node.min, 8)) } : { kind: 'space' }]
    if (textOf(node.of) === '!' && !node.min) return [{ kind: 'bang' }]
    // A subject such as `((?!WIP).)*` captures one character at a time, but is typed in one piece.
    if (node.max > 1 && labelOf(node.of) === 'subject' && isOneCharacter(node.of))
      return ofRun([node], isOptional, 'subject')
    isPossible &&= node.max === 1
    return node.min ? ofNode(node.of, isOptional) : [{ kind: 'optional', pieces: ofNode(node.of, true) }]
  }

  function ofGroup(group: Extract<PatternNode, { kind: 'group' }>, isOptional: boolean): PatternPiece[] {
    const label = labelOf(group)
    const [first = [], ...others] = group.branches
    const isWrapper = !CORE_PARTS.includes(label ?? '') && group.branches.flat().some((node) => holds(node, labelOf))
    if (label && !isWrapper)
      return others.length > 0 ? ofRun([group], isOptional, label) : peeled(first, isOptional, label)
    isPossible &&= others.length === 0
    return ofSequence(first, isOptional)
  }

  /** A group such as `(\(\w+\) )` captures its punctuation too, which nobody should have to type. */
  function peeled(nodes: PatternNode[], isOptional: boolean, label: string): PatternPiece[] {
    const [first, last] = [nodes[0], nodes.at(-1)]
    const isBracketed = BRACKETS.includes(textOf(first) + textOf(last))
    const from = isSpace(first) || isBracketed ? 1 : 0
    const to = isSpace(last) || isBracketed || (textOf(last) === ':' && textOf(first) !== ':') ? -1 : nodes.length
    const inner = nodes.slice(from, to)
    if (inner.length === nodes.length || inner.length === 0) return ofRun(nodes, isOptional, label)
    const [before, after] = [nodes.slice(0, from), nodes.slice(to)].map((edge) => ofSequence(edge, isOptional))
    return [...(before ?? []), ...peeled(inner, isOptional, label), ...(after ?? [])]
  }

  const pieces = ofNode(tree, false)
  return isPossible ? pieces : undefined
}

function isOneCharacter(node: PatternNode): boolean {
  const parts = node.kind === 'group' ? node.branches.flat().filter(({ kind }) => kind !== 'assertion') : []
  return parts.length === 1 && parts[0]?.kind === 'set'
}

/** In `\(?(\w*)\)?` each bracket is optional by itself, yet people write both with a value and neither without. */
function withPairedBrackets(pieces: PatternPiece[]): PatternPiece[] {
  const within = (piece?: PatternPiece) =>
    piece?.kind === 'optional' && piece.pieces.length === 1 ? piece.pieces[0] : undefined
  for (const [index, piece] of pieces.entries()) {
    const [open, value, close] = [within(pieces[index - 1]), within(piece) ?? piece, within(pieces[index + 1])]
    if (open?.kind !== 'text' || value.kind !== 'slot' || close?.kind !== 'text') continue
    if (!BRACKETS.includes(open.text + close.text)) continue
    const isOptional = value.slot.isOptional || value.slot.nodes.every(mayBeEmpty)
    const paired: PatternPiece[] = [open, { kind: 'slot', slot: { ...value.slot, isOptional } }, close]
    const written: PatternPiece[] = isOptional ? [{ kind: 'optional', pieces: paired }] : paired
    return withPairedBrackets(pieces.toSpliced(index - 1, 3, ...written))
  }
  return pieces
}
