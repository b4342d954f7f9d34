import type { Suggestion } from '../config/provider.ts'
import { printableLine } from '../text/printable.ts'
import { plural } from '../text/words.ts'
import type { Feedback, Note } from './review.ts'
import { fit, type Piece, type Row, rowWidth, softWrap, widthOf, windowStart } from './rows.ts'
import type { Step } from './step.ts'
import { offered, type WidgetState } from './widget.ts'

export interface Frame {
  rows: Row[]
  cursor?: { row: number; column: number }
}

export interface Scene {
  step: Step
  state: WidgetState
  choices: readonly Suggestion[]
  feedback: Feedback
}

const BAR: Piece = ['│ ', 'cyan']
const GUTTER = 2
const MOST_CHOICES = { pick: 12, line: 5, list: 5, prose: 0 }

/** Lays out one screen. Parts get their rows in order of need, so it fits any window. */
export function view(scene: Scene, columns: number, lines: number): Frame {
  const { step, state } = scene
  const width = Math.max(8, columns - 1)
  const inner = width - GUTTER
  let room = Math.max(2, lines - 1) - 1
  const claim = (wanted: number) => {
    const granted = Math.max(0, Math.min(wanted, room))
    room -= granted
    return granted
  }
  const { entries, index } = offered(step, state, scene.choices)
  const isPick = step.widget === 'pick'
  const typed = isPick ? undefined : typedRows(step, state, inner, lines)
  const notes = notesOf(scene).flatMap((note) => noteRows(note, inner))
  const preview = previewRows(step, inner, lines)
  const choiceCount = Math.min(entries.length, MOST_CHOICES[step.widget])

  const first = {
    typed: claim(typed ? 1 : 0),
    choices: claim(isPick ? Math.min(1, choiceCount) : 0),
    preview: claim(Math.min(1, preview.length)),
  }
  const shownNotes = notes.slice(0, claim(Math.min(notes.length, 6)))
  const keys = claim(1)
  const typedCount = first.typed + claim((typed?.rows.length ?? 1) - 1)
  const shownChoices = first.choices + claim(choiceCount - first.choices)
  const previewCount = first.preview + claim(preview.length - first.preview)
  const done = doneRows(step).slice(step.done.length - claim(step.done.length))
  const above: Row[] = [...(claim(1) ? [[['┌ ', 'dim'] as Piece, [step.title, 'dim'] as Piece]] : []), ...done]

  const typedStart = windowStart(typed?.rows.length ?? 0, typedCount, typed?.cursor.row ?? 0)
  const within = [
    ...(typed?.rows.slice(typedStart, typedStart + typedCount) ?? []),
    ...shortened(preview, previewCount),
    ...(isPick && step.preview ? shownNotes : []),
    ...choiceRows(entries, index, shownChoices, inner),
    ...(isPick && step.preview ? [] : shownNotes),
  ]
  const heading = headingRow(scene, width)
  const rows = [
    ...above,
    heading,
    ...within.map((row) => [BAR, ...row]),
    ...(keys ? [keysRow(step, entries.length > 0, width)] : []),
  ]
  const filterCursor = state.text
    ? { row: above.length, column: Math.min(width, rowWidth(fit(heading, width))) }
    : undefined
  return {
    rows: rows.map((row) => fit(row, width)),
    cursor: typed
      ? { row: above.length + 1 + typed.cursor.row - typedStart, column: GUTTER + typed.cursor.column }
      : filterCursor,
  }
}

function labelWidthOf(step: Step): number {
  return Math.min(20, Math.max(8, ...[step, ...step.done].map(({ label }) => widthOf(label))))
}

function doneRows(step: Step): Row[] {
  const labelWidth = labelWidthOf(step)
  return step.done.map(({ label, answer }) => {
    const [first = '', ...rest] = answer.split('\n')
    const more = rest.length > 0 ? `  +${plural(rest.length, 'line')}` : ''
    return [['◇ ', 'green'], [`${padded(label, labelWidth)}  `, 'dim'], first ? [first] : ['–', 'dim'], [more, 'dim']]
  })
}

function headingRow({ step, state, feedback }: Scene, width: number): Row {
  const filter = step.widget === 'pick' && state.text
  const row: Row = [
    ['◆ ', 'cyan'],
    [`${padded(step.label, labelWidthOf(step))}  `, 'bold'],
    filter ? [state.text] : [step.hint, 'dim'],
  ]
  if (feedback.room === undefined) return row
  const count: Piece =
    feedback.room < 0
      ? [`${-feedback.room} over`, 'red']
      : [`${feedback.room} left`, feedback.room < 10 ? 'yellow' : 'dim']
  return [...fit(row, width - count[0].length - 3), [' · ', 'dim'], count]
}

/** Only the lines near the cursor are wrapped, so a long body costs no more than a short one. */
function typedRows(step: Step, { text, cursor }: WidgetState, width: number, lines: number) {
  const lead = step.lead && widthOf(step.lead) < width / 2 ? step.lead : ''
  const reach = width * lines
  const from = Math.max(0, cursor - 2 * reach) - (Math.max(0, cursor - 2 * reach) % reach)
  const target = lead.length + cursor - from
  const rows: Row[] = []
  let position = { row: 0, column: 0 }
  let offset = 0
  for (const line of (lead + text.slice(from, cursor + reach)).split('\n')) {
    for (const part of softWrap(line, width - 1)) {
      if (target >= offset)
        position = { row: rows.length, column: widthOf(printableLine(part.slice(0, target - offset))) }
      rows.push(rows.length === 0 ? [[lead, 'dim'], [part.slice(lead.length)]] : [[part]])
      offset += part.length
    }
    offset++
  }
  return { rows, cursor: position }
}

function choiceRows(entries: readonly Suggestion[], index: number, count: number, width: number): Row[] {
  const start = windowStart(entries.length, count, index)
  const shown = entries.slice(start, start + count)
  const valueWidth = Math.min(Math.floor(width / 2), Math.max(0, ...shown.map(({ value }) => widthOf(value))))
  return shown.map(({ value, description = '' }, at): Row => {
    const hasMore = (at === 0 && start > 0 && '↑') || (at === count - 1 && start + count < entries.length && '↓') || ' '
    const name = `${padded(value, valueWidth)}  `
    return start + at === index
      ? [[`❯ ${name}`, 'cyan'], [description]]
      : [[`${hasMore} `, 'dim'], [name], [description, 'dim']]
  })
}

function previewRows({ preview, remarks = [] }: Step, width: number, lines: number): Row[] {
  if (preview === undefined) return []
  const half = width * lines
  const message = (preview.length > 2 * half ? `${preview.slice(0, half)}\n…\n${preview.slice(-half)}` : preview)
    .split('\n')
    .flatMap((line, index) =>
      softWrap(line, width - 2).map((part): Row => [[`  ${part}`, index === 0 ? 'bold' : 'plain']]),
    )
  return [...(lines > 14 ? [[]] : []), ...message, [], ...remarks.map((remark): Row => [[remark, 'dim']])]
}

/** Leaves out the middle, so that the header and the footers are always seen before they are confirmed. */
function shortened(rows: Row[], count: number): Row[] {
  if (count >= rows.length || count < 3) return rows.slice(0, count)
  const head = Math.floor(count / 2)
  return [...rows.slice(0, head), [['  …', 'dim']], ...rows.slice(head + 1 - count)]
}

function notesOf({ step, state, feedback }: Scene): Note[] {
  const refusal: Note[] = state.refusal ? [{ level: 2, message: state.refusal }] : []
  // An answer that is still empty, or a footer half typed, is not yet a mistake.
  const isEarly = !state.text.trim() || step.widget === 'list'
  const live = state.refusal || isEarly ? [] : feedback.notes.slice(0, 1)
  const mendable = (note: Note): Note =>
    feedback.mended ? { level: 1, message: `${note.message}; Enter mends it` } : note
  return [...refusal, ...live.map(mendable), ...(step.notes ?? [])]
}

function noteRows({ level, message }: Note, width: number): Row[] {
  const [mark, style] = level === 2 ? (['✖', 'red'] as const) : (['⚠', 'yellow'] as const)
  return softWrap(message.slice(0, width * 3), width - 2).map((part, at) => [
    [`${at === 0 ? mark : ' '} ${part}`, style],
  ])
}

function keysRow({ widget, done, label }: Step, hasEntries: boolean, width: number): Row {
  const own = {
    pick: ['↑↓ move', 'Enter choose'],
    line: ['Enter next', ...(hasEntries ? ['↑↓ pick', 'Tab complete'] : [])],
    prose: ['Enter skip or new line', 'Tab done'],
    list: ['Enter on an empty line: done', ...(hasEntries ? ['Tab complete'] : [])],
  }[widget]
  const keys = [...own, ...(done.length > 0 || label === 'Preview' ? ['Esc back'] : []), 'Ctrl+C cancel']
  while (keys.length > 1 && keys.join(' · ').length > width - GUTTER) keys.pop()
  return [
    ['└ ', 'cyan'],
    [keys.join(' · '), 'dim'],
  ]
}

function padded(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - widthOf(text)))
}
