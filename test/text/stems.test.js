import { expect, it } from 'vitest'
import { stemsOf } from '../../src/text/stems.ts'

it.each([
  ['Fixes', 'fixed'],
  ['dropping', 'drop'],
  ['simplified', 'simplify'],
  ['bundledDev', 'bundled-dev'],
  [':bug: v1.2', 'v30.4'],
  ['Исправить', 'исправил'],
])('gives %j and %j the same stems', (one, other) => expect(stemsOf(one)).toEqual(stemsOf(other)))

it('cuts text without spaces into pairs of characters', () =>
  expect(stemsOf('修复Button的样式，ง่าย')).toEqual(['修复', 'button', '的样', '样式', 'ง่', '่า', 'าย']))

it('reads only the start of a long text', () => expect(stemsOf('word '.repeat(1e6))).toHaveLength(200))
