import { widthOf } from '../../text/width.ts'
import { fileRows } from './file-rows.ts'
import { keyRows } from './key-rows.ts'
import { fit, type Piece, type Row, rowWidth, windowStart } from './rows.ts'
import {
  choiceRows,
  doneRows,
  GUTTER,
  headingRow,
  noteRows,
  notesOf,
  previewRows,
  type Scene,
  typedRows,
  withoutMiddle,
  wrappedLabel,
} from './view-parts.ts'
import { isTypingHeader, offered } from './widget.ts'

export interface Frame {
  rows: Row[]
  cursor?: { row: number; column: number }
}

const BAR: Piece = ['│ ', 'cyan']
const MOST_CHOICES = { pick: 12, menu: 12, line: 5, list: 5, prose: 5, keys: 0 }
const MOST_FILE_ROWS = 12
// In a low window, these many rows of each are seen before either gets more.
const FEW = 4

/** Lays out one screen. Parts get their rows in order of need, so it fits any window. */
export function view(scene: Scene, columns: number, lines: number): Frame {
  const { step, state, say, files = [] } = scene
  const width = Math.max(8, columns - 1)
  const inner = width - GUTTER
  const { entries, index } = offered(step, state, scene.choices)
  const { lead, label } = wrappedLabel(step, width)
  // A filter is shown beside the question, unless it has grown into a header or the question leaves it no room.
  const isFilter = step.widget === 'pick' && !isTypingHeader(step, state, scene.choices)
  const isInHeading = isFilter && (!state.text || widthOf(label + state.text) + 6 < width)
  const hasInput = !isInHeading && step.widget !== 'menu' && step.widget !== 'keys'
  const typed = hasInput ? typedRows(step, state, inner, lines) : undefined
  const notes = notesOf(scene).flatMap((note) => noteRows(note, inner))
  const preview = previewRows(scene, inner, lines)
  const keys = keyRows(scene, entries.length > 0, width)
  const done = doneRows(scene)

  const choiceCount = Math.min(entries.length, MOST_CHOICES[step.widget])
  const fileCount = files.length > 0 ? Math.min(files.length + 1, MOST_FILE_ROWS) : 0
  const shown = share(Math.max(2, lines - 1) - 1, [
    ['typed', typed ? 1 : 0],
    ['choices', index === -1 && !isFilter ? 0 : Math.min(1, choiceCount)],
    ['preview', step.preview === undefined && !scene.feedback.header ? 0 : 1],
    ['notes', Math.min(notes.length, 6)],
    ['keys', step.widget === 'keys' ? keys.length : 1],
    ['typed', typed?.rows.length ?? 0],
    ['choices', Math.min(FEW, choiceCount)],
    ['label', lead.length],
    ['preview', preview.length],
    ['files', Math.min(FEW, fileCount)],
    ['choices', choiceCount],
    ['keys', keys.length],
    ['done', done.length],
    ['title', 1],
    ['files', fileCount],
  ])

  const title: Row = [
    ['┌ ', 'dim'],
    [step.title, 'dim'],
  ]
  const isWrapped = lead.length > 0 && shown.label === lead.length
  const above = [...(shown.title ? [title] : []), ...done.slice(done.length - shown.done), ...(isWrapped ? lead : [])]
  const typedStart = windowStart(typed?.rows.length ?? 0, shown.typed, typed?.cursor.row ?? 0)
  const described = entries.map((entry) => (entry.isOwn ? { ...entry, description: say('asTyped') } : entry))
  const lower = [
    choiceRows(described, scene.isGuessing ? -1 : index, shown.choices, inner),
    notes.slice(0, shown.notes),
  ]
  const within = [
    ...(typed?.rows.slice(typedStart, typedStart + shown.typed) ?? []),
    ...withoutMiddle(preview, shown.preview),
    ...(step.preview ? lower.toReversed() : lower).flat(),
  ]
  const heading = headingRow(
    isWrapped ? { ...scene, step: { ...step, label } } : scene,
    width,
    isInHeading ? state.text : '',
    isWrapped,
  )
  const rows = [
    ...above,
    heading,
    ...within.map((row) => [BAR, ...row]),
    ...keys.slice(0, shown.keys),
    ...fileRows(files, shown.files, width, say),
  ]
  const filterCursor =
    isInHeading && state.text
      ? { row: above.length, column: Math.min(width, rowWidth(fit(heading, width))) }
      : undefined
  return {
    rows: rows.map((row) => fit(row, width)),
    cursor: typed
      ? { row: above.length + 1 + typed.cursor.row - typedStart, column: GUTTER + typed.cursor.column }
      : filterCursor,
  }
}

/** Shares out rows in the order of `wishes`. Each gives the total that its part should have by then. */
function share<Part extends string>(rows: number, wishes: [Part, number][]): Record<Part, number> {
  const granted = {} as Record<Part, number>
  let room = rows
  for (const [part, wanted] of wishes) {
    const had = granted[part] ?? 0
    const more = Math.max(0, Math.min(wanted - had, room))
    granted[part] = had + more
    room -= more
  }
  return granted
}
