import type { Texts } from '../../config/schema/prompt-texts.ts'
import type { ChangedFile } from '../../git/changed-files.ts'
import { printableLine } from '../../text/printable.ts'
import { widthOf } from '../../text/width.ts'
import { fitPath, type Row, rowWidth } from './rows.ts'
import { padded } from './view-parts.ts'

/** The totals and as many files as fit in `count` rows, each with its added and removed lines. */
export function fileRows(files: readonly ChangedFile[], count: number, width: number, say: Texts): Row[] {
  if (count === 0 || files.length === 0) return []
  const counts = ({ lines }: Pick<ChangedFile, 'lines'>): Row =>
    lines
      ? [
          [`+${lines.added}`, 'green'],
          [` -${lines.removed}`, 'red'],
        ]
      : [[say('binary'), 'dim']]
  const lines = { added: 0, removed: 0 }
  for (const file of files) {
    lines.added += file.lines?.added ?? 0
    lines.removed += file.lines?.removed ?? 0
  }
  const isCut = files.length >= count && count > 2
  const shown = files.slice(0, count - (isCut ? 2 : 1))
  const room = Math.max(4, width - 4 - Math.max(0, ...shown.map((file) => rowWidth(counts(file)))))
  const names = shown.map((file) => fitPath(printableLine(nameOf(file)), room))
  const nameWidth = Math.max(0, ...names.map(widthOf))
  return [
    [
      [`  ${files.length === 1 ? say('oneFile') : say('files', { count: files.length })}  `, 'dim'],
      ...counts({ lines }),
    ],
    ...shown.map((file, index): Row => [[`  ${padded(names[index] ?? '', nameWidth)}  `], ...counts(file)]),
    ...(isCut ? [[[`  ${say('moreFiles', { count: files.length - shown.length })}`, 'dim']] as Row] : []),
  ]
}

function nameOf({ path, from }: ChangedFile): string {
  return from ? `${from} -> ${path}` : path
}
