import { printableLine } from '../../text/printable.ts'
import { quoted } from '../../text/words.ts'
import { fit, fitPath, type Row, windowStart } from './rows.ts'
import { edit, type Input, type Key } from './text-input.ts'

export interface Checklist {
  label: string
  items: readonly { name: string; note: string }[]
}

/** The text filters the list. `focus` counts within what is shown, and `ticked` within all items. */
export interface ChecklistState extends Input {
  focus: number
  ticked: ReadonlySet<number>
  refusal?: string
}

export const UNTICKED: ChecklistState = { text: '', cursor: 0, focus: 0, ticked: new Set() }

const PAGE = 10
const STEPS: Record<string, number> = { up: -1, 'ctrl+p': -1, 'shift+tab': -1, down: 1, 'ctrl+n': 1 }
const JUMPS: Record<string, number> = { pageup: -PAGE, pagedown: PAGE, home: -Infinity, end: Infinity }

/** The indexes of the items that the filter lets through. */
function shownItems({ items }: Checklist, filter: string): number[] {
  const needle = filter.toLowerCase()
  return items.flatMap(({ name }, index) => (name.toLowerCase().includes(needle) ? index : []))
}

/** A state and a key give the next state, and perhaps the end of the question. */
export function pressInChecklist(
  list: Checklist,
  previous: ChecklistState,
  key: Key,
): { state: ChecklistState; end?: 'submit' | 'cancel' } {
  const state = { ...previous, refusal: undefined }
  const shown = shownItems(list, state.text)
  const last = Math.max(0, shown.length - 1)
  const [step, jump] = [STEPS[key.name], JUMPS[key.name]]
  if (key.name === 'escape' && state.text) return { state: { ...state, text: '', cursor: 0, focus: 0 } }
  if (['escape', 'ctrl+c', 'ctrl+d', 'closed'].includes(key.name)) return { state, end: 'cancel' }
  if (key.name === 'enter' || key.name === 'pasted enter') {
    return state.ticked.size > 0 ? { state, end: 'submit' } : { state: { ...state, refusal: 'Space ticks a file' } }
  }
  if (step) return { state: { ...state, focus: (state.focus + step + last + 1) % (last + 1) } }
  if (jump) return { state: { ...state, focus: Math.max(0, Math.min(last, state.focus + jump)) } }
  if (key.name === 'ctrl+a') return { state: toggled(state, shown) }
  if (key.name === 'tab' || (key.name === 'text' && key.text === ' ')) {
    return { state: toggled(state, shown.slice(state.focus, state.focus + 1)) }
  }
  // The filter is edited only at its end.
  const { text } = edit(state, key.text ? { ...key, text: key.text.trim() } : key)
  return { state: text === state.text ? state : { ...state, text, cursor: text.length, focus: 0 } }
}

/** Ticks these items, or clears them if all are ticked. */
function toggled(state: ChecklistState, indexes: number[]): ChecklistState {
  const ticked = new Set(state.ticked)
  const clears = indexes.every((index) => ticked.has(index))
  for (const index of indexes) ticked[clears ? 'delete' : 'add'](index)
  return { ...state, ticked }
}

/** Reads a line such as `1 3-5` or `all` as indexes. Nothing if any part of it is not on the list. */
export function readTicks(line: string, count: number): Set<number> | undefined {
  const ticked = new Set<number>()
  for (const word of line.split(/[\s,]+/).filter(Boolean)) {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(/^all$/i.test(word) ? `1-${count}` : word) ?? []
    const [from, to] = [Number(first), Number(last)]
    if (!(from >= 1 && from <= to && to <= count)) return undefined
    for (let number = from; number <= to; number++) ticked.add(number - 1)
  }
  return ticked
}

const MOST_ITEMS = 15
const KEYS = ['Space tick', 'Enter done', 'Ctrl+A all', '↑↓ move', 'Esc cancel']

/** Lays out a checklist for a window of any size. */
export function checklistRows(list: Checklist, state: ChecklistState, columns: number, lines: number): Row[] {
  const width = Math.max(8, columns - 1)
  const shown = shownItems(list, state.text)
  const complaint = state.refusal ?? (shown.length === 0 ? `nothing matches ${quoted(state.text)}` : undefined)
  const size = Math.max(1, Math.min(MOST_ITEMS, lines - (complaint ? 4 : 3)))
  const start = windowStart(shown.length, size, state.focus)
  const noteWidth = list.items.reduce((widest, { note }) => Math.max(widest, note.length), 0)

  const items = shown.slice(start, start + size).map((index, at): Row => {
    const { name = '', note = '' } = list.items[index] ?? {}
    const hasFocus = start + at === state.focus
    const more = (at === 0 && start > 0 && '↑') || (at === size - 1 && start + size < shown.length && '↓') || ' '
    const isTicked = state.ticked.has(index)
    const noteCell = width > 40 ? `${note.padEnd(noteWidth)}  ` : ''
    return [
      ['│ ', 'cyan'],
      hasFocus ? ['❯ ', 'cyan'] : [`${more} `, 'dim'],
      isTicked ? ['[x] ', 'green'] : ['[ ] ', 'dim'],
      [noteCell, 'dim'],
      [fitPath(printableLine(name), width - 8 - noteCell.length), hasFocus ? 'cyan' : 'plain'],
    ]
  })
  const heading: Row = [
    ['◆ ', 'cyan'],
    [`${list.label}  `, 'bold'],
    [`${state.ticked.size} of ${list.items.length} · `, 'dim'],
    state.text ? [state.text] : ['type to filter', 'dim'],
  ]
  const keys = KEYS.filter((_, at) => at === 0 || KEYS.slice(0, at + 1).join(' · ').length <= width - 2)
  const rows: Row[] = [heading, ...items]
  if (complaint)
    rows.push([
      ['│ ', 'cyan'],
      [`✖ ${complaint}`, 'red'],
    ])
  rows.push([
    ['└ ', 'cyan'],
    [keys.join(' · '), 'dim'],
  ])
  return rows.slice(0, Math.max(2, lines - 1)).map((row) => fit(row, width))
}
