import { expect, it } from 'vitest'
import { Translation } from '../../../../src/configure/learn/tools/translation.ts'
import { compilePattern } from '../../../../src/text/pattern.ts'

it.each([
  [String.raw`^\w+\: \#\d{,2}\Z`, '修复: #1', 'a b: #1'],
  [String.raw`\A[\w-.]+$`, 'é-.', 'a b'],
  [String.raw`^[\\w]$`, '\\', 'a'],
  [String.raw`^[]a\-z]{2}]$`, ']-]', 'bb]'],
  [`^(?P<q>['"]).(?P=q){x}$`, '"a"{x}', '"a\'{x}'],
  ['(?iu)^fix', 'FIX', 'a fix'],
])("Python's %s matches %j, and not %j", (given, good, bad) => {
  const pattern = compilePattern(new Translation('file', 'commits', {}).regex(given, 'key'))
  expect([pattern.test(good), pattern.test(bad)]).toEqual([true, false])
})

it.each(['(', 'a++', '(?x) a', '[[:alpha:]]', String.raw`\N{DASH}`])('%s is listed as not carried over', (given) => {
  const translation = new Translation('file', 'commits', {})
  expect([translation.regex(given, 'key'), translation.notCarried.length]).toEqual([undefined, 1])
})
