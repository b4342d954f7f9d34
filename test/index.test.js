import { expect, it } from 'vitest'
import { format, parse } from '../src/index.ts'

it('formats what it parsed with the same meaning', () => {
  expect(format(parse('feat!: x\n\nBREAKING CHANGE: y\nCloses #3'))).toBe('feat: x\n\nBREAKING CHANGE: y\nCloses: #3')
  expect(format(parse('feat(a)!: x\n\nWhy.'))).toBe('feat(a)!: x\n\nWhy.')
})

it('refuses to format a message that did not parse', () => {
  expect(() => format(parse("Merge branch 'x'"))).toThrow(/did not parse: missing a type/)
})

it('formats a malformed message once its parts are supplied', () => {
  expect(format({ ...parse('did things\n\nWhy.'), type: 'fix', subject: 'do things' })).toBe('fix: do things\n\nWhy.')
})

it('says where a config comes from when it is given plain settings', () => {
  expect(() => parse('a: b', {})).toThrow('loadConfig()')
  expect(() => format({ type: 'a' }, { template: '{message}' })).toThrow('loadConfig()')
})
