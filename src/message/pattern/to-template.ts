import { writtenTemplate } from '../form/form.ts'
import { BUILT_IN_VARIABLES, type Template, type TemplateNode } from '../template/tree.ts'
import { choicesOf } from './examples.ts'
import { layOut, type PatternPiece, type PatternSlot } from './layout.ts'
import { mayBeEmpty, type PatternNode } from './tree.ts'

/** A slot of the pattern, as a variable of the template. */
export interface Variable extends PatternSlot {
  name: string
  source: string
  validation: RegExp
  choices?: string[]
}

export interface Derived {
  template: Template
  variables: Variable[]
}

export const ANY_TEXT = /^\.[*+]\??$/
const EMOJI_SOURCE = /^(?:\(\?:)*:.{1,20}:|\\p\{(?:Emoji|Extended_Pict)|\\u\{?1f|\\ud83|[\u2600-\u27bf\ud83c-\ud83e]/i
const TICKET_SOURCE = /(?:[#-]\)?|^)(?:\\d|\[[01]-9\])/
/** A space that the pattern allows, but does not ask for. */
const SPARE_SPACE: TemplateNode = { kind: 'text', text: ' ' }
const NAMES: [name: string, labels: RegExp][] = [
  ['message', /^(?:message|description|summary|title)$/i],
  ['emoji', /moji|^icon$/i],
  ['ticket', /ticket|issue|jira|task|story|^(?:ref|reference|card)(?:_?id)?$/i],
]

/** The template that writes what a header pattern reads, if the pattern's shape allows one. */
export function toTemplate(
  pattern: RegExp,
  tree: PatternNode,
  labelOf: (node: PatternNode) => string | undefined,
): Derived | undefined {
  const pieces = layOut(tree, pattern.source, labelOf)
  const variables = nameSlots(slotsOf(pieces ?? []), pattern)
  const nodes = pieces && variables.some(({ name }) => name === 'message') && toNodes(pieces, variables, false)
  if (!nodes) return undefined
  const fields = variables.filter(({ name }) => !['commit_type', 'message', 'breaking'].includes(name))
  const ticketIn = fields.find(
    ({ name, source }) => name === 'ticket' || (name === 'scope' && /[#-]/.test(source) && TICKET_SOURCE.test(source)),
  )
  const template = writtenTemplate(
    nodes,
    new Map(fields.map(({ name, validation }) => [name, validation])),
    ticketIn?.name,
  )
  return { template: { ...template, isDerived: true }, variables }
}

function slotsOf(pieces: readonly PatternPiece[]): PatternSlot[] {
  return pieces.flatMap((piece) =>
    piece.kind === 'slot' ? piece.slot : piece.kind === 'optional' ? slotsOf(piece.pieces) : [],
  )
}

/** Finds the type, scope and subject by their labels, or by a slot's shape if its label is missing or unusual. */
function nameSlots(slots: PatternSlot[], pattern: RegExp): Variable[] {
  const core: Record<string, string> = { type: 'commit_type', scope: 'scope', subject: 'message' }
  const coreName = ({ label = '' }: PatternSlot) => (Object.hasOwn(core, label) ? core[label] : undefined)
  const taken = new Set(slots.map(coreName))
  return slots.map((slot, index) => {
    const { nodes, label = '' } = slot
    const source = pattern.source.slice(nodes[0]?.start, nodes.at(-1)?.end)
    const choices = choicesOf(nodes)?.filter(Boolean)
    const guesses = [
      /^breaking/i.test(label) && slot.isOptional && choices?.length === 1 && 'breaking',
      NAMES.find(([, labels]) => labels.test(label))?.[0],
      choices?.some((choice) => /^(?:feat|fix)$/i.test(choice)) && 'commit_type',
      /^[A-Za-z][\w-]*$/.test(label) && !BUILT_IN_VARIABLES.includes(label) && label,
      EMOJI_SOURCE.test(source) && 'emoji',
      TICKET_SOURCE.test(source) && 'ticket',
      ANY_TEXT.test(source) && slots.slice(index + 1).every(({ isOptional }) => isOptional) && 'message',
    ]
    const name = coreName(slot) ?? (guesses.find((guess) => guess && !taken.has(guess)) || `part${index + 1}`)
    taken.add(name)
    const validation = new RegExp(`^(?:${source})$`, pattern.flags.replace(/[dgmy]/g, ''))
    const isOptional = slot.isOptional || (name !== 'scope' && nodes.every(mayBeEmpty))
    return { ...slot, name, source, validation, choices, isOptional }
  })
}

function toNodes(
  pieces: readonly PatternPiece[],
  variables: Variable[],
  isConditional: boolean,
): TemplateNode[] | undefined {
  const variableOf = ({ nodes }: PatternSlot) => variables.find((variable) => variable.nodes === nodes)
  const nameOf = (slot: PatternSlot) => variableOf(slot)?.name ?? ''
  const nodes: TemplateNode[] = []
  for (const [index, piece] of pieces.entries()) {
    if (piece.kind === 'text') nodes.push(piece)
    if (piece.kind === 'slot') {
      const { name = '', choices: [mark = ''] = [] } = variableOf(piece.slot) ?? {}
      nodes.push(name === 'breaking' ? { kind: 'text', text: mark } : { kind: 'variable', name })
    }
    // A `!` inside another part's optional block could be left out, so the breaking change gets a footer instead.
    if (piece.kind === 'bang' && !isConditional) nodes.push({ kind: 'variable', name: 'breaking' })
    if (piece.kind === 'space' && wantsSpace(pieces[index - 1], pieces[index + 1])) nodes.push(SPARE_SPACE)
    if (piece.kind !== 'optional') continue
    const names = slotsOf(piece.pieces).map(nameOf)
    const isAlwaysWritten = names.includes('commit_type') || names.includes('message')
    const isBang = piece.pieces.length === 1 && piece.pieces[0]?.kind === 'bang'
    const inner = toNodes(piece.pieces, variables, isConditional || !(isAlwaysWritten || isBang))
    if (!inner || (names.length > 1 && !isAlwaysWritten)) return undefined
    if (isAlwaysWritten || isBang) nodes.push(...inner)
    else if (names[0]) nodes.push({ kind: 'if', name: names[0], whenTrue: inner, whenFalse: [] })
  }
  return withoutDoubleSpaces(nodes)
}

/** Moves one of the two spaces around an optional part into its block, if the pattern does not require that space. */
function withoutDoubleSpaces(nodes: TemplateNode[]): TemplateNode[] {
  for (const [index, node] of nodes.entries()) {
    const [before, after] = [nodes[index - 1], nodes[index + 1]]
    if (node.kind !== 'if' || before?.kind !== 'text' || after?.kind !== 'text') continue
    if (after === SPARE_SPACE && before.text.endsWith(' '))
      return withoutDoubleSpaces(nodes.toSpliced(index, 2, { ...node, whenTrue: [...node.whenTrue, after] }))
    if (before === SPARE_SPACE && after.text.startsWith(' '))
      return withoutDoubleSpaces(nodes.toSpliced(index - 1, 2, { ...node, whenTrue: [before, ...node.whenTrue] }))
  }
  return nodes
}

/** A space that the pattern merely allows is written where people write one: between words, and after a colon. */
function wantsSpace(before: PatternPiece | undefined, next: PatternPiece | undefined): boolean {
  if (next?.kind === 'optional') return before?.kind === 'text' && wantsSpace(before, next.pieces[0])
  if (before?.kind === 'space' || (before?.kind === 'text' && /[ ([{<#]$/.test(before.text))) return false
  return next?.kind === 'slot' || (next?.kind === 'text' && !/^[ ():!\]}>]/.test(next.text))
}
