import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { mend, problemsOf } from '../../src/rules/mend.ts'
import { linterOf, SEED } from '../support/engine.js'

const narrow = { rules: { 'body-wrap': [2, 'always', 20] } }
const mended = async (text, settings, options) => (await mend(await linterOf(settings), text, options)).text

describe('a mechanical fault is mended', () => {
  it.each([
    [' feat( my scope ):add x', 'feat(my-scope): add x'],
    ['FIX(): Stop it.', 'fix: stop it'],
    ['feat(api) add paging', 'feat(api): add paging'],
    ['fix : a\nbody\nBREAKING CHANGE: b', 'fix: a\n\nbody\n\nBREAKING CHANGE: b'],
    ['fix!: a\n\nBreaking changes: b', 'fix!: a\n\nBREAKING CHANGE: b'],
    ['fix: a\n\none two three four five six', 'fix: a\n\none two three four\nfive six'],
    ['fix: a\n\none two three fourth #12 six', 'fix: a\n\none two\nthree fourth #12 six'],
    ['fix: a\n\none two three four Note: x', 'fix: a\n\none two three\nfour Note: x'],
  ])('%j', async (text, result) => expect(await mended(text, narrow)).toBe(result))

  it.each([
    '- one two three four five six',
    '    one two three four five six',
    'see https://example.com/a for all of it',
    'Co-authored-by: A Very Long Name <a@b.c>',
  ])('but %j is not wrapped', async (line) =>
    expect(await mended(`fix: a\n\n${line}`, narrow)).toBe(`fix: a\n\n${line}`),
  )

  it('but not where only commitlint sees a footer, or where its own pattern would refuse the result', async () => {
    const parserPreset = { parserOpts: { headerPattern: /^(\w+) - (.*)$/, headerCorrespondence: ['type', 'subject'] } }
    const linter = await linterOf({ extends: '@commitlint/config-conventional', parserPreset }, 'commitlint')
    for (const text of ['fix - a\n\nthis is a crash, which\nfixes #12 and more', 'fix:a']) {
      expect((await mend(linter, text)).text).toBe(text)
    }
  })

  it('under a commitlint config too', async () => {
    const linter = await linterOf({ extends: '@commitlint/config-conventional' }, 'commitlint')
    expect((await mend(linter, 'Fix(api) Stop it.\nbody')).text).toBe('fix(api): stop it\n\nbody')
  })
})

describe('a guess at meaning is only suggested', () => {
  it.each([
    ['feta: a', 'feat: a'],
    ['docs: explain cd ..', 'docs: explain cd '],
    ['test the parser', 'test: the parser'],
    ['fix: a\n\nbreaking change: b', 'fix: a\n\nBREAKING CHANGE: b'],
  ])('%j', async (text, suggested) =>
    expect([await mended(text), await mended(text, {}, { guess: true })]).toEqual([text, suggested]),
  )
})

describe.each([
  ['recommended', narrow, 'cc-hooks'],
  [
    'commitlint',
    { extends: '@commitlint/config-conventional', rules: { 'body-max-line-length': [2, 'always', 20] } },
    'commitlint',
  ],
])('under %s, mending', (_, settings, kind) => {
  const one = (...options) => fc.constantFrom(...options)
  const words = fc
    .array(
      one(
        'Add',
        'it',
        'API',
        '#12',
        'Note:',
        'end.',
        '-',
        'BREAKING CHANGE:',
        'é🎉',
        'https://a.b/c',
        'breaking change:',
      ),
      { maxLength: 9 },
    )
    .map((list) => list.join(' '))
  const message = fc
    .tuple(
      one('', ' '),
      one('feat', 'FIX', 'feta'),
      one('', '()', '( a b )', '(a)', ' (a)', '(a)(b)'),
      one('', '!'),
      one(': ', ':', ' : ', '：', ' '),
      words,
      one('', '.', '..'),
      one('\n', '\n\n'),
      words,
      one('\n', '\n\n'),
      words,
    )
    .map((parts) => parts.join('').trimEnd())
  const wordsOf = (text) => text.toLowerCase().match(/[\p{L}\d🎉]+/gu)

  it('twice equals once, adds no problem, loses no word and never makes a commit breaking', async () => {
    const linter = await linterOf(settings, kind)
    await fc.assert(
      fc.asyncProperty(message, async (text) => {
        const once = await mend(linter, text)
        expect((await mend(linter, once.text)).text).toBe(once.text)
        expect(wordsOf(once.text)).toEqual(wordsOf(text))
        const before = problemsOf(await linter.lint(text)).map(({ name }) => name)
        const wasHidden = (name) => linter.read(text).fault && /^(type|scope|subject)-/.test(name)
        expect(problemsOf(once.verdict).filter(({ name }) => !before.includes(name) && !wasHidden(name))).toEqual([])
        expect(linter.read(once.text).breaking && !text.includes('!')).toBe(
          linter.read(text).breaking && !text.includes('!'),
        )
      }),
      { seed: SEED, numRuns: Number(process.env.TEST_RUNS ?? 300) },
    )
  })
})
