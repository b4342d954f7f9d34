import type { Suggestion } from '../../config/provider.ts'
import type { Texts } from '../../config/schema/prompt-texts.ts'
import type { ChangedFile } from '../../git/changed-files.ts'
import { printableLine } from '../../text/printable.ts'
import { widthOf } from '../../text/width.ts'
import { quoted } from '../../text/words.ts'
import type { Feedback, MarkedText, Note, Step } from '../flow/step.ts'
import { fit, type Piece, type Row, type Style, softWrap, windowStart } from './rows.ts'
import type { WidgetState } from './widget.ts'

export interface Scene {
  step: Step
  state: WidgetState
  choices: readonly Suggestion[]
  feedback: Feedback
  say: Texts
  /** Set until the guess is in. No entry is highlighted meanwhile. */
  isGuessing?: boolean
  /** Unset where there is no diff to show. */
  files?: readonly ChangedFile[]
}

/** The width of the bar at the left. */
export const GUTTER = 2

const WIDEST_LABEL = 20

/** A team's question may be a whole sentence, which would push its answer out of sight. */
function shortLabel(label: string): string {
  return fit([[label]], WIDEST_LABEL)
    .map(([text]) => text)
    .join('')
}

function labelWidthOf(step: Step): number {
  return Math.min(WIDEST_LABEL, Math.max(8, ...[step, ...step.done].map(({ label }) => widthOf(label))))
}

export function doneRows({ step, say }: Scene): Row[] {
  const labelWidth = labelWidthOf(step)
  return step.done.map(({ label, answer }) => {
    const [first = '', ...rest] = answer.split('\n')
    const more = rest.length > 0 ? `  ${say('moreLines', { count: rest.length })}` : ''
    return [
      ['◇ ', 'green'],
      [`${padded(shortLabel(label), labelWidth)}  `, 'dim'],
      first ? [first] : ['–', 'dim'],
      [more, 'dim'],
    ]
  })
}

/** The start of a question that is too long for its row. The rest is the label in that row. */
export function wrappedLabel({ label }: Step, width: number): { lead: Row[]; label: string } {
  const parts = softWrap(label.slice(0, 4 * width), width - GUTTER)
  const lead = parts.slice(0, -1).map(
    (part, at): Row => [
      [at === 0 ? '◆ ' : '│ ', 'cyan'],
      [part, 'bold'],
    ],
  )
  return { lead, label: parts.at(-1) ?? '' }
}

export function headingRow({ step, feedback, say }: Scene, width: number, filter: string, isContinued: boolean): Row {
  const row: Row = [
    [isContinued ? '│ ' : '◆ ', 'cyan'],
    [`${padded(step.label, labelWidthOf(step))}  `, 'bold'],
    filter ? [filter] : [step.hint, 'dim'],
  ]
  if (feedback.room === undefined) return row
  const count: Piece =
    feedback.room < 0
      ? [say('over', { count: -feedback.room }), 'red']
      : [say('left', { count: feedback.room }), feedback.room < 10 ? 'yellow' : 'dim']
  return [...fit(row, width - widthOf(count[0]) - 3), [filter || step.hint ? ' · ' : '', 'dim'], count]
}

/** Only the lines near the cursor are wrapped, so a long body costs no more than a short one. */
export function typedRows(step: Step, { text, cursor, isSelected }: WidgetState, width: number, lines: number) {
  const lead = step.lead && widthOf(step.lead) < width / 2 ? step.lead : ''
  const reach = width * lines
  const from = Math.max(0, cursor - 2 * reach) - (Math.max(0, cursor - 2 * reach) % reach)
  const target = lead.length + cursor - from
  const style = isSelected ? 'inverse' : 'plain'
  const rows: Row[] = []
  let position = { row: 0, column: 0 }
  let offset = 0
  for (const line of (lead + text.slice(from, cursor + reach)).split('\n')) {
    for (const part of softWrap(line, width - 1)) {
      if (target >= offset) {
        position = { row: rows.length, column: widthOf(printableLine(part.slice(0, target - offset))) }
      }
      rows.push(
        rows.length === 0
          ? [
              [lead, 'dim'],
              [part.slice(lead.length), style],
            ]
          : [[part, style]],
      )
      offset += part.length
    }
    offset++
  }
  return { rows, cursor: position }
}

export function choiceRows(entries: readonly Suggestion[], index: number, count: number, width: number): Row[] {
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

/** The message at the preview, or the header that a sentence would make, and then the remarks. */
export function previewRows({ step, feedback }: Scene, width: number, lines: number): Row[] {
  const { preview, guessed } = step
  const half = width * lines
  const remarks = (step.remarks ?? []).map((remark): Row => [[remark, guessed?.length ? 'yellow' : 'dim']])
  if (feedback.header) return markedRows({ ...feedback.header, text: feedback.header.text.slice(0, half) }, width, '→ ')
  if (preview === undefined) return remarks
  const message = (preview.length > 2 * half ? `${preview.slice(0, half)}\n…\n${preview.slice(-half)}` : preview)
    .split('\n')
    .flatMap((text, index) =>
      index === 0 ? markedRows({ text, guessed }, width) : markedRows({ text }, width, '  ', 'plain'),
    )
  return [...(lines > 14 ? [[]] : []), ...message, [], ...remarks]
}

/** Wraps one line behind a margin, with its guessed parts in yellow. */
function markedRows({ text, guessed = [] }: MarkedText, width: number, margin = '  ', style: Style = 'bold'): Row[] {
  const edges = guessed.flatMap((span) => [span.start, span.start + span.text.length]).sort((a, b) => a - b)
  let offset = 0
  return softWrap(text, width - margin.length).map((part, index): Row => {
    const cuts = [0, ...edges.map((edge) => Math.max(0, edge - offset))]
    offset += part.length
    const pieces = cuts.map((cut, at): Piece => [part.slice(cut, cuts[at + 1]), at % 2 ? 'yellow' : style])
    return [[index === 0 ? margin : '  ', 'dim'], ...pieces]
  })
}

/** Leaves out the middle, so that the header and the footers are always seen before they are confirmed. */
export function withoutMiddle(rows: Row[], count: number): Row[] {
  if (count >= rows.length || count < 3) return rows.slice(0, count)
  const head = Math.floor(count / 2)
  return [...rows.slice(0, head), [['  …', 'dim']], ...rows.slice(head + 1 - count)]
}

export function notesOf({ step, state, feedback, say }: Scene): Note[] {
  const reason = state.hasNoMatch ? say('noMatch', { text: quoted(state.text) }) : state.refusal
  const refusal: Note[] = reason ? [{ level: 2, message: reason }] : []
  // An answer that is still empty, or a footer half typed, is not yet a mistake.
  const isEarly = !state.text.trim() || step.widget === 'list'
  const live = state.refusal || isEarly ? [] : feedback.notes.slice(0, 1)
  const mendable = (note: Note): Note =>
    feedback.fixed ? { level: 1, message: say('mendable', { problem: note.message }) } : note
  return [...refusal, ...live.map(mendable), ...(step.notes ?? [])]
}

export function noteRows({ level, message }: Note, width: number): Row[] {
  const [mark, style] = level === 2 ? (['✖', 'red'] as const) : (['⚠', 'yellow'] as const)
  return softWrap(message.slice(0, width * 3), width - 2).map((part, at) => [
    [`${at === 0 ? mark : ' '} ${part}`, style],
  ])
}

export function padded(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - widthOf(text)))
}
