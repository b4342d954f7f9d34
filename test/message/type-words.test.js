import { expect, it } from 'vitest'
import { typesByWords } from '../../src/message/type-words.ts'

const STANDARD = ['feat', 'fix', 'docs', 'refactor', 'perf', 'test', 'chore']

it.each([
  ['Added paging', ['feat']],
  ['reject CR in names', ['fix']],
  ['add tests for paging', ['feat', 'test']],
  ['bump the dependencies', ['chore']],
  ['登录页面修复崩溃', ['fix']],
  ['ページ送りを追加', ['feat']],
  ['address the router', []],
  ['the parser may add a line', []],
  ['update the parser', []],
])('takes %j for %j', (sentence, types) => expect(typesByWords(sentence, STANDARD)).toEqual(types))

it.each([
  [['Feature', 'Bugfix'], ['Bugfix']],
  [['✨', '🐛'], ['🐛']],
  [[':sparkles: feat', ':bug: fix'], [':bug: fix']],
  [['fit', 'core'], []],
])('finds a fix among %j as %j', (known, types) => expect(typesByWords('stop the crash', known)).toEqual(types))
