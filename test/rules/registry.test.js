import { describe, expect, it } from 'vitest'
import { COMMITLINT_RULES } from '../../src/rules/registry.ts'
import { objections } from '../support/engine.js'

const conventional = { extends: ['@commitlint/config-conventional'] }
const judge = (message, config) => objections(message, config, { kind: 'commitlint' })
const signed = 'fix: a\n\nSigned-off-by: Dev <dev@example.com>'

// The rule, its condition and value, a message that passes, and one that fails.
const CASES = [
  ['type-case', 'always', 'upper-case', 'FIX: a', 'fix: a'],
  ['type-empty', 'never', undefined, 'fix: a', 'a'],
  ['type-enum', 'never', ['wip'], 'fix: a', 'wip: a'],
  ['type-max-length', 'always', 3, 'fix: a', 'feat: a'],
  ['type-min-length', 'always', 4, 'feat: a', 'fix: a'],
  ['scope-case', 'always', ['kebab-case', 'camel-case'], 'fix(a-b/c-d): a', 'fix(a_b): a'],
  ['scope-case', 'always', 'kebab-case', 'fix(i18n): a', 'fix(I18n): a'],
  ['scope-case', 'always', { cases: ['pascal-case'], delimiters: ['|'] }, 'fix(Ab|Cd): a', 'fix(Ab/Cd): a'],
  ['scope-case', 'always', 'snake-case', 'fix(a_b): a', 'fix(a-b): a'],
  ['scope-delimiter-style', 'always', ['/'], 'fix(a/b): a', 'fix(a,b): a'],
  ['scope-empty', 'always', undefined, 'fix: a', 'fix(): a'],
  ['scope-enum', 'never', ['a'], 'fix(b): a', 'fix(b/a): a'],
  ['scope-enum', 'always', { scopes: ['a'], scopesByType: { ci: ['b'] } }, 'ci(b): a', 'fix(b): a'],
  ['scope-max-length', 'always', 3, 'fix(api): guard init(): skip nulls', 'fix(apis): a'],
  ['scope-min-length', 'always', 2, 'fix: a', 'fix(a): a'],
  ['subject-case', 'always', 'start-case', 'fix: Stop The Crash', 'fix: Stop the crash'],
  ['subject-case', 'never', 'sentence-case', 'fix: `Eslint` setup', 'fix: CSV export'],
  ['subject-case', 'always', [{ case: 'upper-case', when: 'never' }], 'fix: a', 'fix: A'],
  ['subject-empty', 'never', undefined, 'fix: a', 'fix:'],
  ['subject-exclamation-mark', 'never', undefined, 'fix: a!', 'fix!: a'],
  ['subject-full-stop', 'never', '.', 'fix: a...', 'fix: a.'],
  ['subject-max-length', 'always', 2, 'fix: 🎉🎉', 'fix: abc'],
  ['subject-min-length', 'always', 2, 'fix: 🎉', 'fix: a'],
  ['header-breaking-change', 'never', undefined, 'fix: a', 'BREAKING CHANGE: a'],
  ['header-case', 'always', 'lower-case', 'fix: a "B"', 'fix: B'],
  ['header-full-stop', 'always', '!', 'fix: a!', 'fix: a'],
  ['header-max-length', 'always', 6, 'fix: a', 'fix: ab'],
  ['header-min-length', 'always', 7, 'fix: ab', 'fix: a'],
  ['header-trim', 'always', undefined, 'fix: a', 'fix: a '],
  ['body-case', 'always', 'sentence-case', 'fix: a\n\nBody', 'fix: a\n\nbody'],
  ['body-empty', 'never', undefined, 'fix: a\n\nb', 'fix: a\n\nRefs: 1'],
  ['body-full-stop', 'always', '.', 'fix: a\n\nb.', 'fix: a\n\nb'],
  ['body-leading-blank', 'always', undefined, 'fix: a\n\nb', 'fix: a\nb'],
  ['body-max-length', 'always', 3, 'fix: a\n\nb\nc', 'fix: a\n\nb\ncd'],
  ['body-max-line-length', 'always', 5, 'fix: a\n\nsee https://example.com', 'fix: a\n\nsixsix'],
  ['body-min-length', 'always', 2, 'fix: a', 'fix: a\n\nb'],
  ['footer-empty', 'always', undefined, 'fix: a\n\nb', 'fix: a\n\nCloses #1'],
  ['footer-leading-blank', 'always', undefined, 'fix: a\n\nb\n\nNote: c', 'fix: a\n\nb\nNote: c'],
  ['footer-max-length', 'always', 7, 'fix: a\n\nRefs: 1', 'fix: a\n\nRefs: 12'],
  ['footer-max-line-length', 'always', 7, signed, 'fix: a\n\nRefs: 12'],
  ['footer-min-length', 'always', 8, 'fix: a\n\nRefs: 12', 'fix: a\n\nRefs: 1'],
  ['breaking-change-exclamation-mark', 'always', undefined, 'fix!: a\n\nBREAKING CHANGE: b', 'fix!: a'],
  ['references-empty', 'never', undefined, 'fix: a (#1)', 'fix: a #general'],
  ['signed-off-by', 'always', 'Signed-off-by:', `${signed}\nReviewed-by: Rev <rev@example.com>`, `${signed}\n\nmore`],
  ['signed-off-by', 'always', 'Signed-off-by:', `${signed}\n\n(cherry picked from commit abcdef1)`, 'fix: a'],
  ['trailer-exists', 'always', 'Refs:', 'fix: a\n\nRefs: 1', 'fix: a\n\nprose\nRefs: 1'],
]

describe("commitlint's rules", () => {
  it.each(CASES)('%s %s %j', async (id, when, value, good, bad) => {
    const config = { rules: { [id]: [2, when, value] } }
    expect([await judge(good, config), await judge(bad, config)]).toEqual([[], [id]])
  })

  it('are all 39 covered here', () => {
    expect(Object.keys(COMMITLINT_RULES).sort()).toEqual([...new Set(CASES.map(([id]) => id))].sort())
    expect(Object.keys(COMMITLINT_RULES)).toHaveLength(39)
  })
})

describe('under a commitlint config', () => {
  it.each([
    'Revert whatever I did',
    'Merge a into b',
    'Merged PR 1: x',
    'v1.2.3-beta.1',
    'chore(release): 1.2.3 [skip ci]',
    'fix(api ): a',
    'feat!: a',
  ])('accepts %j, as commitlint does', async (message) => expect(await judge(message, conventional)).toEqual([]))

  it.each([
    ['feat(api) add paging', ['type-empty', 'subject-empty']],
    ['1.2', ['type-empty', 'subject-empty']],
    ['feat: CSV export', ['subject-case']],
    ['功能: 新增', ['type-enum']],
  ])('rejects %j by the same rules', async (message, rules) =>
    expect(await judge(message, conventional)).toEqual(rules),
  )

  it('has no rule that it does not name', async () =>
    expect(await judge('junk.', { rules: { 'body-empty': [2, 'always'] } })).toEqual([]))

  it("keeps Angular's ban on the exclamation mark", async () => {
    expect(await judge('feat!: a', { extends: '@commitlint/config-angular' })).toEqual(['subject-exclamation-mark'])
  })

  it('reads a hyphenated type that type-enum lists', async () => {
    expect(await judge('hot-fix: a', { ...conventional, rules: { 'type-enum': [2, 'always', ['hot-fix']] } })).toEqual(
      [],
    )
  })

  it('merges parser options key by key', async () => {
    const config = {
      ...conventional,
      parserPreset: { parserOpts: { issuePrefixes: ['APP-'] } },
      rules: { 'references-empty': [2, 'never'] },
    }
    expect([await judge('feat!: drop v1 APP-3', config), await judge('feat: a #3', config)]).toEqual([
      [],
      ['references-empty'],
    ])
  })

  it.each([
    [
      {
        rules: {
          'scope-enum': [2, 'always', ['api', 404]],
          'header-max-length': [2, 'always', [100]],
          'subject-full-stop': [2, 'never', null],
        },
      },
      'fix(api): a',
    ],
    [{ ...conventional, parserPreset: { headerPattern: /^(\w+) - (.*)$/ } }, 'fix: a'],
    [
      {
        parserPreset: (done) => done(null, { parserOpts: { headerPattern: /^(\w+) - (.*)$/ } }),
        rules: { 'type-empty': [2, 'never'] },
      },
      'fix - a',
    ],
    [
      {
        plugins: [{ rules: { 'header-format': () => [true] } }],
        rules: { 'header-format': [2, 'always'], 'type-case': [2, 'always', 'lower-case'] },
      },
      'Hot-fix: a',
    ],
    [{ plugins: [{ rules: { 'no-fixup': () => [false] } }], rules: { 'no-fixup': [2, 'always'] } }, 'fixup! a'],
    [{ rules: { 'subject-exclamation-mark': [2, 'never'] } }, 'feat!: a\rb'],
  ])('accepts what commitlint does under an odd config, case %#', async (config, message) =>
    expect(await judge(message, config)).toEqual([]),
  )

  it('parses by its own header pattern', async () => {
    const parserOpts = { headerPattern: '^\\[(\\w+)\\] (.+)$', headerCorrespondence: ['type', 'subject'] }
    const config = { ...conventional, parserPreset: { parserOpts } }
    expect([await judge('[fix] a', config), await judge('fix!: a', config)]).toEqual([
      [],
      ['type-empty', 'subject-empty'],
    ])
  })
})
