import fc from 'fast-check'
import { expect, it } from 'vitest'
import { explain, inOneLine } from '../../../src/report/text.ts'
import { coloursFor } from '../../../src/system/colours.ts'
import { linterOf, SEED } from '../../support/engine.js'
import { patternConfigs } from '../../support/header-patterns.js'

const one = (...options) => fc.constantFrom(...options)

/** What the report tells the reader to try. */
async function hintOf(linter, message, { commit, context } = {}) {
  const verdict = { ...(await linter.lint(message, commit)), context }
  const report = await explain(verdict, { linter, colours: coloursFor({}, false) })
  const short = / - try: (.*)$/.exec(await inOneLine(verdict, linter))?.[1]
  return {
    verdict,
    report,
    short,
    hint: /\n {2}try: (.*?)\n(?: {2}other likely types: .*\n)?$/s.exec(report)?.[1].replaceAll('\n       ', '\n'),
  }
}

const guessing = (type, scope = '', otherTypes = []) => ({
  context: {
    ticket: async () => undefined,
    isScope: async () => false,
    guess: async () => ({ type, scope, isTypeLikely: true, otherTypes }),
  },
})

it.each([
  [{}, '🐛 fix(db): x', 'fix(db): x'],
  [{}, 'APP-12: fix(api): x', 'fix(api): x (APP-12)'],
  [{}, 'FIX-12: feat: x', 'feat: x (FIX-12)'],
  [{}, '[fix] crash', 'fix: crash'],
  [{}, '🐛 oops', 'fix: oops'],
  [{}, 'WIP: fix: x', 'fix: x'],
  [{}, '[skip ci] docs: a', 'docs: a [skip ci]'],
  [{}, '[skip ci]Docs(api)!:Say it.', 'docs(api)!: say it [skip ci]'],
  [{}, '🐛 [skip ci] APP-12 fix: x', 'fix: x [skip ci] (APP-12)'],
  [{}, '(urgent) perf: x', 'perf: x (urgent)'],
  [{}, 'backend: test: x', 'test: x (backend)'],
  [{}, 'release/1.2 - ci: x', 'ci: x (release/1.2)'],
  [{}, '【紧急】docs：说明', 'docs: 说明 【紧急】'],
  [{}, '- docs: a', 'docs: a'],
  [{}, "'docs: a'", 'docs: a'],
  [{}, 'mend the flaky test: wait longer', 'test: mend the flaky test: wait longer'],
  [{}, 'add a test:unit script', 'feat: add a test:unit script'],
  [{}, 'allow `docs: a` here', 'feat: allow `docs: a` here'],
  [{ header: { ticket: true } }, '[skip ci] AB-1 docs: a', 'AB-1 docs: a [skip ci]'],
  [{ extends: 'gitmoji' }, '[skip ci] docs: a', '📝 docs: a [skip ci]'],
  [{ extends: 'rona' }, '[skip ci] test: a', '[1] (test on main) a [skip ci]'],
  [{ extends: '@commitlint/config-conventional' }, '[skip ci] docs: a', 'docs: a [skip ci]'],
  [{}, 'nope: stop the crash', 'fix: stop the crash'],
  [{}, 'core: stop the crash', 'fix: stop the crash'],
  [{}, 'ui: add paging', 'feat: add paging'],
  [{}, 'std::sort crashes', 'fix: std::sort crashes'],
  [{}, 'https://example.org is broken', 'fix: https://example.org is broken'],
  [{}, 'breaking: rename the flag', 'refactor!: rename the flag'],
  [{ types: [':art:', '🔖 chore'] }, ':art: x', ':art:: x'],
  [{ types: [':art:', '🔖 chore'] }, 'chore: x', '🔖 chore: x'],
  [{ extends: 'gitmoji' }, 'Add paging.', '✨ feat: add paging'],
  [{ header: { ticket: true, ticketStyle: 'brackets' } }, 'feat: AB-1 add x', '[AB-1] feat: add x'],
  [{ extends: 'rona' }, 'feat: x', '[1] (feat on main) x'],
  [{ extends: '@commitlint/config-angular' }, 'feat!: drop x', 'feat: drop x\n\nBREAKING CHANGE: drop x'],
  [{ rules: { 'header-max-length': [2, 'always', 20] } }, 'fix: stop the crash at start', 'fix: stop the crash'],
  [{ rules: { 'body-empty': [2, 'never'] } }, 'Fix: x', undefined],
])('under %j, %j gets the hint %j', async (settings, message, hint) =>
  expect((await hintOf(await linterOf(settings), message)).hint).toBe(hint),
)

it.each([
  [{}, 'Reject CR in names.', 'perf(db): reject CR in names'],
  [{}, 'fix typo', 'perf(db): fix typo'],
  [{}, 'nope(api): go', 'perf(api): go'],
  [{}, 'Fix(api) go', 'fix(api): go'],
  [{}, 'docs: Go.', 'docs: go'],
  [{ rules: { 'header-max-length': [2, 'always', 22] } }, 'cache the query', 'perf: cache the query'],
  [{ rules: { 'scope-enum': [2, 'always', ['api']] } }, 'go', 'perf: go'],
  [{ extends: '@commitlint/config-conventional' }, 'fix typo\nWhy.', 'perf(db): fix typo\n\nWhy.'],
  [{ extends: 'gitmoji' }, 'go', '⚡️ perf(db): go'],
])('under %j, with the guess perf(db), %j gets the hint %j', async (settings, message, hint) =>
  expect((await hintOf(await linterOf(settings), message, guessing('perf', 'db'))).hint).toBe(hint),
)

it('names the next types of an unsure guess on a line of their own', async () =>
  expect((await hintOf(await linterOf({}), 'go', guessing('fix', '', ['feat', 'perf']))).report).toMatch(
    /\n {2}try: fix: go\n {2}other likely types: feat, perf\n$/,
  ))

it('advises no type where nothing speaks for one, but shows the format', async () => {
  const linter = await linterOf({ types: ['feat', 'chore'], header: { ticket: true } })
  const { verdict, report, hint } = await hintOf(linter, 'AB-1 Did things.')
  expect(hint).toBeUndefined()
  expect(report).toMatch(
    /\n {2}no type could be guessed, so choose one: AB-1 <type>: .id things\n {2}types: feat, chore\n$/,
  )
  expect(await inOneLine(verdict, linter)).toMatch(/ - no type could be guessed, so choose one: feat, chore$/)
})

it('asks for no type where the rules do not', async () => {
  const linter = await linterOf({ rules: { 'header-max-length': [2, 'always', 20] } }, 'commitlint')
  expect((await hintOf(linter, 'one two three four five six')).hint).toMatch(/^one two three/)
})

it('does not cut a subject short to please a rule of the config', async () => {
  const vague = ({ header }) => (header.text.includes('stuff') ? [{ at: header, message: 'too vague' }] : [])
  const linter = await linterOf({ customRules: { vague }, rules: { vague: [2, 'always'] } })
  expect((await hintOf(linter, 'fix: do stuff')).hint).toBe('fix: describe the change')
})

it('judges the hint by the files of the commit', async () => {
  const linter = await linterOf({
    scopes: { db: { paths: ['db'] }, ui: { paths: ['ui'] } },
    rules: { 'scope-paths': [2, 'always'] },
  })
  expect((await hintOf(linter, 'Fix(db): x', { commit: { paths: ['ui/a'] } })).hint).toBe('fix(ui): x')
})

it('names the file that asks for a template', async () =>
  expect((await hintOf(await linterOf({ extends: 'rona' }), 'feat: x')).report).toContain('form set by: test-config'))

const rules = fc
  .subarray([
    ['scope-empty', [2, 'never']],
    ['scope-enum', [2, 'always', ['api', 'core']]],
    ['header-max-length', [2, 'always', 60]],
    ['subject-min-length', [2, 'always', 8]],
    ['subject-imperative', [2, 'always']],
    ['no-wip', [2, 'always']],
  ])
  .map(Object.fromEntries)
const ownConfigs = fc
  .tuple(
    one(
      'recommended',
      'spec',
      'commando',
      'git-cc',
      'gitmoji',
      '@commitlint/config-conventional',
      '@commitlint/config-angular',
    ),
    one(
      {},
      { types: [':art:', '🔖 chore', 'customType'] },
      { header: { ticket: 'optional', ticketStyle: 'colon' } },
      {
        template: '{type}{?scope}({scope}){/scope}: {message} [{id}]',
        fields: [{ name: 'id', required: true, validation: '^t\\d{3}$' }],
      },
      { template: '{?commit_number}[{commit_number}] {/commit_number}{type}({scope}) on {branch_name}: {message}' },
    ),
    rules,
  )
  .map(([preset, form, more]) => [{ extends: preset, ...form, rules: more }, 'cc-hooks'])
const messages = fc
  .tuple(
    one('', '', '🐛 ', ':bug: ', 'APP-12: ', '[APP-12] ', ' '),
    one('fix', 'Feat', 'feta', 'nope', 'WIP', ''),
    one('', '(db)', '(API)', '( a b )', '()', '(x', '[ui]'),
    one(': ', '!: ', ':', ' ', ' : ', '：'),
    one('go', 'Added paging.', 'STOP IT', '', 'see #12', '修复', 'word '.repeat(30).trim()),
    one('', '', '\n\nWhy.', '\nWhy.'),
  )
  .map((parts) => parts.join('').trimEnd())
  .filter((message) => message.split('\n')[0].trim())

it('gives every rejection a hint that passes at the second try', async () => {
  const configs = fc.oneof(
    ownConfigs,
    patternConfigs.map((config) => [config, 'commitlint']),
  )
  await fc.assert(
    fc.asyncProperty(configs, fc.array(messages, { minLength: 4, maxLength: 4 }), async ([settings, kind], texts) => {
      const linter = await linterOf(settings, kind)
      for (const message of texts) {
        const { verdict, hint, short } = await hintOf(linter, message, guessing(linter.policy.types.at(-1).name, 'api'))
        if (verdict.valid) continue
        expect(hint, message).toBeDefined()
        const rest = message.slice(message.split('\n')[0].length)
        for (const shown of [hint, short].filter(Boolean)) {
          expect((await linter.lint(shown.includes('\n') ? shown : shown + rest)).errors, shown).toEqual([])
        }
      }
    }),
    { seed: SEED, numRuns: Number(process.env.TEST_RUNS ?? 80) },
  )
})
