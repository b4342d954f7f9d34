import { expect, it } from 'vitest'
import { checklistRows, pressInChecklist, readTicks, UNTICKED } from '../../../src/prompt/widgets/checklist.ts'
import { rowWidth } from '../../../src/prompt/widgets/rows.ts'

const listOf = (names) => ({ label: 'Files', items: names.map((name) => ({ name, note: 'modified' })) })
const keyOf = (key) => (key.length === 1 ? { name: 'text', text: key } : { name: key })
const after = (list, keys) =>
  keys.reduce(({ state }, key) => pressInChecklist(list, state, keyOf(key)), { state: UNTICKED })

it.each([
  [[' ', 'down', 'down', ' ', 'enter'], [0, 2], 'submit'],
  [['up', ' ', 'enter'], [2], 'submit'],
  [['.', 'J', 'ctrl+a', 'enter'], [0, 2], 'submit'],
  [['b', ' ', 'escape', ' '], [1, 0], undefined],
  [['ctrl+a', 'ctrl+a', 'enter'], [], undefined],
  [['z', ' ', 'ctrl+a', 'enter'], [], undefined],
  [[' ', 'escape'], [0], 'cancel'],
])('the keys %j tick %j', (keys, ticked, end) => {
  const last = after(listOf(['a.js', 'b.md', 'c.js']), keys)
  expect([[...last.state.ticked], last.end]).toEqual([ticked, end])
})

it.each([
  [80, 24],
  [24, 5],
])('fits %i by %i, with the end of the focused path in view', (columns, lines) => {
  const list = listOf(Array.from({ length: 500 }, (_, at) => `${'文件夹/'.repeat(20)}\x1b[2J/file${at}.js`))
  const rows = checklistRows(list, after(list, ['end']).state, columns, lines)
  const text = rows.map((row) => row.map(([part]) => part).join('')).join('\n')
  expect([rows.length < lines, rows.every((row) => rowWidth(row) < columns)]).toEqual([true, true])
  expect(text).toMatch(/❯ \[ \].*file499\.js/)
  expect(text).not.toContain('\x1b')
})

it.each([
  ['1, 3-4', [0, 2, 3]],
  ['ALL', [0, 1, 2, 3]],
  ['', []],
  ...['0', '5', '3-2', '1 x', '1-99999999999'].map((line) => [line, undefined]),
])('reads the line %j as %j', (line, indexes) => expect(readTicks(line, 4)).toEqual(indexes && new Set(indexes)))
