import { describe, expect, it } from 'vitest'
import { editText } from '../../../src/config/edit/edit.ts'

const path = ['a', 'b', 'c']
const value = { run: 'x' }

describe('an edit keeps all else, and can be undone from the text alone', () => {
  it.each([
    ['a.json', '{ "z": [1,2] }', '{ "z": [1,2], "a": { "b": { "c": { "run": "x" } } } }'],
    [
      'a.json',
      '\ufeff{\r\n\t"a": {"b": {"y": 1}} // why\r\n}',
      '\ufeff{\r\n\t"a": {"b": {"y": 1, "c": { "run": "x" }}} // why\r\n}',
    ],
    [
      'a.json',
      '{\n\t"a": {\n\t\t"b": {\n\t\t\t"y": [1, 2],\n\t\t}\n\t}\n}\n',
      '{\n\t"a": {\n\t\t"b": {\n\t\t\t"y": [1, 2],\n\t\t\t"c": {\n\t\t\t\t"run": "x"\n\t\t\t},\n\t\t}\n\t}\n}\n',
    ],
    ['a.yml', '# Only a comment\n', '# Only a comment\na:\n  b:\n    c:\n      run: x\n'],
    ['a.yml', 'z:   "1"', 'z:   "1"\na:\n  b:\n    c:\n      run: x'],
    [
      'a.yml',
      'a:\r\n    y: |\r\n        text\r\n\r\n# Next\r\nz: [1,\r\n  2]\r\n',
      'a:\r\n    y: |\r\n        text\r\n    b:\r\n        c:\r\n            run: x\r\n\r\n# Next\r\nz: [1,\r\n  2]\r\n',
    ],
    ['a.yml', 'a:\n  b:\n    y:\nz: 1\n', 'a:\n  b:\n    y:\n    c:\n      run: x\nz: 1\n'],
    ['a.yml', 'a: # keep $& me\nz: 1\n', 'a: # keep $& me\n  b:\n    c:\n      run: x\nz: 1\n'],
    ['a.yml', 'a:\n  b: # keep me\n  # and me\n', 'a:\n  b: # keep me\n    c:\n      run: x\n  # and me\n'],
    ['a.jsonc', '{ "a": { /* why */ } }', '{ "a": { "b": { "c": { "run": "x" } } /* why */ } }'],
    ['a.toml', '[a.b.y] # why\nrun="1"\n', '[a.b.y] # why\nrun="1"\n\n[a.b.c]\nrun = "x"\n'],
  ])('%s: %j', (file, before, after) => {
    expect(editText(before, file, { path, value })).toBe(after)
    expect(editText(after, file, { path })).toBe(before)
  })

  it.each(['r:\n- y: 1 # why\nz: 1\n', 'r:\n  -   y: 1\n', 'r:\n'])('in the list of %j', (before) => {
    const item = ['r', before.includes('-') ? 1 : 0]
    const after = editText(before, 'a.yaml', { path: item, value })
    expect([after, editText(after, 'a.yaml', { path: item })]).toEqual([expect.stringContaining('- run: x\n'), before])
  })
})

it.each([
  ['r:\n- y: 1\n  h:\n  - a\n', '- y: 2\n  h:\n  - b\n'],
  ['z:\n    a: 1\nr:\n  - y: 1\n    h:\n      - a\n', '  - y: 2\n    h:\n      - b\n'],
  ['r:\n  - h:\n        - a\n', '  - y: 2\n    h:\n        - b\n'],
])('a new item of %j is indented like the others', (text, added) => {
  expect(editText(text, 'a.yml', { path: ['r', 1], value: { y: 2, h: ['b'] } })).toBe(text + added)
})

it.each([
  ['a: {} # one\n# two\n', { path, value }],
  ['a:\n  # one\n  # two\nz: 1\n', { path, value }],
  ['a: [ # one\n  ] # two\n', { path: ['a', 0], value }],
  ['a:\n  b:\n    # one\n    c:\n      run: x # two\n', { path }],
])('no comment of %j is lost', (text, edit) => {
  expect(editText(text, 'a.yml', edit)).toMatch(/# one\n.*# two\n/s)
})

it.each([
  ['a.yml', 'a: {b: {y: 1}}\n'],
  ['a.yml', 'a: &shared\n  y: 1\nz: *shared\n'],
  ['a.yml', 'a: [\n'],
  ['a.toml', 'a = { y = 1 }\n'],
])('an edit that would change more is not made: %s %j', (file, text) => {
  expect(editText(text, file, { path, value })).toBeUndefined()
})

it.each([
  ['a.toml', "e = '''old''' # why\n", 'e = "new" # why\n'],
  ['a.toml', 'e = ""\n', 'e = "new"\n'],
  ['a.toml', '# why', '# why\ne = "new"\n'],
  ['a.toml', '[t]\ne = "other"\n', 'e = "new"\n[t]\ne = "other"\n'],
  ['a.json', '', '{\n  "e": "new"\n}\n'],
  ['a.yml', "e: 'old' # why\n", "e: 'new' # why\n"],
])('sets a top-level string in %s: %j', (file, before, after) => {
  expect(editText(before, file, { path: ['e'], value: 'new' })).toBe(after)
})

it('adds an item with subtables to a list of TOML tables, and removes it', () => {
  const before = '[[r]]\nrepo = "a"\n\n[[r.hooks]]\nid = "b"\n'
  const after = editText(before, 'a.toml', { path: ['r', 1], value: { repo: 'c', hooks: [{ id: 'd' }, { id: 'e' }] } })
  expect([after, editText(after, 'a.toml', { path: ['r', 1] })]).toEqual([expect.stringContaining('id = "e"'), before])
})
