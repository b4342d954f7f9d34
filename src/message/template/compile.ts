import { TYPE_CHARACTER } from '../type-names.ts'
import { isBare, neighboursOfSubject, signOf } from './neighbours.ts'
import type { Template, TemplateNode } from './tree.ts'

/** One instruction of the matcher. A fork tries `first` and falls back to `second`. */
export type MatchStep =
  | { op: 'text'; text: string }
  | { op: 'class'; pattern: RegExp; stop?: string }
  | { op: 'fork'; first: number; second: number }
  | { op: 'jump'; to: number }
  | { op: 'open' }
  | { op: 'close'; name: string; guard?: RegExp }
  /** Around a value that is absent, one space may stand for two. */
  | { op: 'space'; mayBeShared?: boolean }
  | { op: 'newline' }

const ANY = /./s
const MOST_WORDS_IN_VALUE = 4
const CLASSES = new Map([
  ['commit_type', new RegExp(TYPE_CHARACTER)],
  ['scope', /[^()]/],
  ['breaking', /!/],
  ['commit_number', /\d/],
  ['date', /[\d-]/],
  ['time', /[\d:]/],
  ['branch_name', /\S/],
  ['email', /\S/],
  ['ticket', /\S/],
])
const OUTSIDE_BRACKETS = new Map([
  [')', /[^()]/],
  [']', /[^[\]]/],
  ['>', /[^<>]/],
])

/** Turns a template into the steps that read its output back. */
export function compile(template: Template, unusualTypes: readonly string[] = []): MatchStep[] {
  const steps: MatchStep[] = []
  const neighbours = neighboursOfSubject(template.nodes)
  let isPastSubject = false

  function fork(emitFirst: () => void, emitSecond?: () => void) {
    const choice = { op: 'fork' as const, first: steps.length + 1, second: 0 }
    const skip = { op: 'jump' as const, to: 0 }
    steps.push(choice)
    emitFirst()
    choice.second = steps.push(skip)
    emitSecond?.()
    skip.to = steps.length
  }

  /** Matches lazily, so that optional parts after it can match too. */
  function repeat(emitOne: () => void) {
    const loop = steps.length
    const choice = { op: 'fork' as const, first: 0, second: loop + 1 }
    steps.push(choice)
    emitOne()
    choice.first = steps.push({ op: 'jump', to: loop })
  }

  function capture(
    name: string,
    pattern: RegExp,
    isRequired: boolean,
    { guard, stop }: { guard?: RegExp; stop?: string } = {},
  ) {
    const character = () => steps.push({ op: 'class', pattern, stop })
    // A scope may hold brackets of its own, as in `app/(auth)`.
    const inBrackets = () => {
      steps.push({ op: 'text', text: '(' })
      repeat(character)
      steps.push({ op: 'text', text: ')' })
    }
    const typeOrCharacter = ([type, ...others]: readonly string[]): unknown =>
      type
        ? fork(
            () => steps.push({ op: 'text', text: type }),
            () => typeOrCharacter(others),
          )
        : character()
    const emitOne = () =>
      name === 'scope' ? fork(character, inBrackets) : typeOrCharacter(name === 'commit_type' ? unusualTypes : [])
    steps.push({ op: 'open' })
    if (isRequired) emitOne()
    repeat(emitOne)
    steps.push({ op: 'close', name, guard })
  }

  /** Whole words that fit a pattern. Only a pattern that covers the whole value and refuses prose may take several. */
  function captureWords(name: string, guard: RegExp, count = 1) {
    const character = () => steps.push({ op: 'class', pattern: /\S/ })
    const emitWords = () => {
      steps.push({ op: 'open' })
      for (let word = 0; word < count; word++) {
        if (word > 0) steps.push({ op: 'text', text: ' ' })
        character()
        repeat(character)
      }
      steps.push({ op: 'close', name, guard })
    }
    const takesMore = count < MOST_WORDS_IN_VALUE && /^\^.*\$$/.test(guard.source) && !guard.test('plain words')
    if (takesMore) fork(emitWords, () => captureWords(name, guard, count + 1))
    else emitWords()
  }

  /** A word beside the subject belongs to the subject, unless something shows it to be the variable's value. */
  function captureNeighbour(name: string, isRequired: boolean, pattern = /\S/) {
    const sign = signOf(name.replace('[]', ''), template)
    const emitValue = () => {
      if (sign instanceof RegExp) captureWords(name, sign)
      else capture(name, sign === 'place' && !name.endsWith('[]') ? pattern : /(?!)/, true)
    }
    if (isRequired) emitValue()
    else fork(emitValue)
  }

  function emit(nodes: readonly TemplateNode[], setNames: string[], item?: { name: string; list: string }) {
    for (const [index, node] of nodes.entries()) {
      const previous = nodes[index - 1]
      if (node.kind === 'text') {
        const mayBeShared = previous && neighbours.has(previous)
        if (node.text.includes('\n')) isPastSubject = false
        for (const text of node.text.split(/([ \n])/).filter(Boolean)) {
          steps.push(
            text === ' ' ? { op: 'space', mayBeShared } : text === '\n' ? { op: 'newline' } : { op: 'text', text },
          )
        }
      } else if (node.kind === 'variable') {
        const name = node.name === item?.name ? `${item.list}[]` : node.name
        const next = nodes[index + 1]
        const bracketed = name !== 'message' && next?.kind === 'text' && OUTSIDE_BRACKETS.get(next.text.charAt(0))
        // With no punctuation around it, only its pattern can tell a field from a word of the subject.
        const guard = setNames.includes(name) && isBare(nodes) ? template.fields.get(name) : undefined
        const own = template.fields.has(name) && name !== 'scope' ? undefined : CLASSES.get(name)
        const isRequired = name === 'commit_type' || name !== node.name || setNames.includes(name)
        // The subject may hold the text that ends it, so the last such text is the one that counts.
        const before = isPastSubject && !own && previous?.kind === 'text' ? previous.text : ''
        const stop = / \S|\S /.test(before) ? before : undefined
        const isHeaderPart = /^(?:commit_type|breaking|scope(?:\[\])?)$/.test(name)
        const isNeighbour = neighbours.has(node) && !isHeaderPart
        if (isNeighbour) captureNeighbour(name, isRequired, own)
        else capture(name, guard ? /\S/ : own || bracketed || ANY, isRequired, { guard, stop })
        // A squash merge on a server can store a header that ends in spaces.
        const endsLine = !next || (next.kind === 'text' && next.text.startsWith('\n'))
        if (isNeighbour && isPastSubject && endsLine && !item) repeat(() => steps.push({ op: 'text', text: ' ' }))
        if (name === 'message') isPastSubject = true
      } else if (node.kind === 'if') {
        fork(
          () =>
            node.name === 'breaking' ? emitMarked(node.whenTrue) : emit(node.whenTrue, [...setNames, node.name], item),
          () => emit(node.whenFalse, setNames, item),
        )
      } else {
        const loop = steps.length
        fork(() => {
          emit(node.body, setNames, { name: node.item, list: node.list })
          steps.push({ op: 'jump', to: loop })
        })
      }
    }
  }

  /** Whatever `{?breaking}` writes is the mark of a breaking change. */
  function emitMarked(nodes: readonly TemplateNode[]) {
    steps.push({ op: 'open' })
    emit(nodes, ['breaking'])
    steps.push({ op: 'close', name: 'breaking' })
  }

  emit(template.nodes, [])
  return steps
}
