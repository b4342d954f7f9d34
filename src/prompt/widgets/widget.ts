import type { Suggestion } from '../../config/provider.ts'
import { commonCompletion, filterSuggestions } from '../../suggest/filter.ts'
import { looksLikeHeader, type Reply, type Step } from '../flow/step.ts'
import { edit, type Input, type Key, lineAround, replaceRange } from './text-input.ts'

/** A widget between two keys. `highlight` is a value, not an index, so it stays put when late entries arrive. */
export interface WidgetState extends Input {
  highlight?: string
  /** Set while the text is a guess, which typing replaces. */
  isSelected?: boolean
  /** Why Enter was not taken. */
  refusal?: string
  hasNoMatch?: boolean
}

type Transition = { state: WidgetState; reply?: Reply }
type Shape = Pick<
  Step,
  'widget' | 'initial' | 'selectsInitial' | 'isOpen' | 'takesHeader' | 'keys' | 'exits' | 'isMessage'
>

/** The keys that work at every question. */
export const SHORTCUTS = { edit: 'ctrl+o', draft: 'ctrl+r', diff: 'ctrl+t' } as const

const isChoice = ({ widget }: Shape) => widget === 'pick' || widget === 'menu'

export function initialState(shape: Shape): WidgetState {
  const { widget, initial } = shape
  if (isChoice(shape) || widget === 'keys') return { text: '', cursor: 0, highlight: initial || undefined }
  const text = widget === 'list' && initial ? `${initial}\n` : initial
  return { text, cursor: text.length, isSelected: shape.selectsInitial && text !== '' }
}

export function guessedState(shape: Shape, guess = ''): WidgetState {
  return { ...initialState({ ...shape, initial: guess }), isSelected: !isChoice(shape) && guess !== '' }
}

/** The text by which entries are looked up. A guess filters nothing, so the other entries stay in sight. */
export function currentLine(state: WidgetState): string {
  const { start, end } = lineAround(state)
  return state.isSelected ? '' : state.text.slice(start, end)
}

/** Whether a pick's text is no entry but the start of a whole header. */
export function isTypingHeader(shape: Shape, { text }: WidgetState, choices: readonly Suggestion[]): boolean {
  return Boolean(shape.takesHeader) && looksLikeHeader(text) && filterSuggestions(choices, text).length === 0
}

/** The entries on offer and the highlighted one. A pick always has one; typing has one only after an arrow key. */
export function offered(shape: Shape, state: WidgetState, choices: readonly Suggestion[]) {
  const line = currentLine(state)
  // Once a body has begun, the arrow keys move within it.
  const open = shape.widget === 'prose' && state.text ? [] : choices
  const matches = shape.widget === 'menu' ? [...open] : filterSuggestions(open, line)
  const own = shape.isOpen && !isTypingHeader(shape, state, choices) ? line.trim() || shape.initial : ''
  const isNew = own && !matches.some(({ value }) => value === own)
  const entries: (Suggestion & { isOwn?: boolean })[] = isChoice(shape)
    ? [...matches, ...(isNew ? [{ value: own, isOwn: true }] : [])]
    : matches.filter(({ value }) => value !== (state.isSelected ? state.text : line))
  const index = entries.findIndex(({ value }) => value === state.highlight)
  return { entries, index: isChoice(shape) && entries.length > 0 ? Math.max(0, index) : index }
}

/** Whether a key could do something else once the guess is in. Text never does: it filters, or replaces the guess. */
export function dependsOnGuess(shape: Shape, state: WidgetState, key: Key): boolean {
  if (key.text || /^(refresh|escape|ctrl\+c|closed)$/.test(key.name) || isTypingHeader(shape, state, [])) return false
  return state.text === '' || /(enter|tab|up|down|ctrl\+[nopr])$/.test(key.name)
}

/** Applies a key to any widget: returns the next state, and a reply if the key ends the question. */
export function press(shape: Shape, previous: WidgetState, key: Key, choices: readonly Suggestion[]): Transition {
  if (key.name === 'refresh') return { state: previous }
  const state = { ...previous, refusal: undefined, hasNoMatch: false }
  const { entries, index } = offered(shape, state, choices)
  const picked = entries[index]?.value
  const takesEntry = isChoice(shape) && !isTypingHeader(shape, state, choices)
  const isMultiLine = shape.widget === 'prose' || shape.widget === 'list'
  // Leaving the question does not accept a highlighted entry or a selected guess.
  const unconfirmed = takesEntry || state.isSelected ? shape.initial : state.text
  const reply = (action: Reply['action'], text = unconfirmed) => ({ state, reply: { action, text } })
  const submit = () =>
    takesEntry && picked === undefined
      ? { state: { ...state, hasNoMatch: true } }
      : reply('submit', takesEntry ? picked : state.text)
  const completed = (value: string) => replaceRange(state, lineAround(state).start, lineAround(state).end, value)

  if (key.name === 'ctrl+c' || key.name === 'closed' || (key.name === 'ctrl+d' && !state.text && !isMultiLine)) {
    return reply('cancel')
  }
  if (key.name === 'escape') return reply('escape')
  if (key.name === 'shift+tab') return reply('back')
  const exit = shape.exits?.find((name) => SHORTCUTS[name] === key.name)
  if (exit) return reply(exit, takesEntry ? (picked ?? '') : state.text)
  if (key.name === 'paste') {
    const pasted = withPaste(shape, state, key)
    if (pasted.trim() && shape.isMessage?.(pasted)) return reply('paste', pasted)
    if (shape.widget === 'menu') return { state }
  }
  if (shape.widget === 'keys') {
    const pressed = shape.keys?.find(
      (known) => known.key === (key.name === 'text' ? key.text?.toLowerCase() : key.name),
    )
    return pressed ? reply('submit', pressed.key) : { state }
  }
  if (key.name === 'ctrl+d' && isMultiLine && state.cursor === state.text.length) return submit()
  if (key.name === 'pasted tab' && shape.widget === 'prose') return { state: edit(state, { ...key, text: '\t' }) }
  if (key.name === 'tab' || key.name === 'pasted tab') {
    if (shape.widget === 'menu' || (state.isSelected && picked === undefined)) return submit()
    const line = currentLine(state)
    const completion = picked ?? commonCompletion(entries, line)
    const isDone = takesEntry
      ? !line || completion === line
      : picked === undefined && choices.some(({ value }) => value === line)
    return completion === undefined || isDone ? submit() : { state: completed(completion) }
  }
  const step = { up: -1, 'ctrl+p': -1, down: 1, 'ctrl+n': 1 }[key.name]
  if (step && entries.length > 0) {
    // Where text may be typed, the arrow keys also cycle through "no entry".
    const places = entries.length + (takesEntry ? 0 : 1)
    const next = ((index === -1 ? entries.length : index) + step + places) % places
    return { state: { ...state, highlight: entries[next]?.value } }
  }
  if (key.name === 'enter' || key.name === 'pasted enter') {
    if (!isMultiLine) return takesEntry || picked === undefined ? submit() : reply('submit', picked)
    if (picked?.endsWith(': ')) return { state: completed(picked) }
    const base = picked === undefined ? state : completed(picked)
    if (key.name === 'enter' && isFinished(shape, base)) return submit()
    return { state: base.text || shape.widget === 'list' ? edit(base, { name: '', text: '\n' }) : base }
  }
  if (shape.widget === 'menu') return { state: movedByLetter(state, key.text ?? '', choices) }
  return { state: typed(state, key.text && !isMultiLine ? { ...key, text: asOneLine(key.text) } : key) }
}

/** Pasted text, along with what was typed at this question that it would join. */
function withPaste({ widget }: Shape, state: WidgetState, key: Key): string {
  if (widget === 'menu' || widget === 'keys') return key.text ?? ''
  const { text } = typed(state, key)
  return widget === 'list' ? text.slice(lineAround(state).start) : text
}

function typed(state: WidgetState, key: Key): WidgetState {
  const isReplacing = state.isSelected && (key.text || key.name === 'backspace' || key.name === 'delete')
  const next = edit(isReplacing ? { text: '', cursor: 0 } : state, key)
  return next.text === state.text ? { ...state, ...next, isSelected: false } : next
}

/** Letters that start an entry move to it, and all others do nothing, so no typing can leave a menu without an answer. */
function movedByLetter(state: WidgetState, letters: string, choices: readonly Suggestion[]): WidgetState {
  for (const text of letters ? [state.text + letters, letters] : []) {
    const match = choices.find(({ value }) => value.toLowerCase().startsWith(text.toLowerCase()))
    if (match) return { text, cursor: text.length, highlight: match.value }
  }
  return state
}

/** The lookbehinds try each run of spaces once, which keeps a long paste from taking quadratic time. */
function asOneLine(pasted: string): string {
  return pasted.replace(/(?<!\n)\n+$/, '').replace(/(?<!\s)\s*[\n\t]\s*/g, ' ')
}

/** A list ends at an empty line. Prose needs one between paragraphs, so it ends at the second. */
function isFinished({ widget }: Shape, { text, cursor }: Input): boolean {
  return !text.trim() || (cursor === text.length && text.endsWith(widget === 'list' ? '\n' : '\n\n'))
}
