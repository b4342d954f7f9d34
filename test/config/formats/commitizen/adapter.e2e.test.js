import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { CHECKOUT, installedRepo, newRepo } from '../../../support/repo.js'
import { REST } from '../../../support/terminal.js'
import { loadIn, passing } from '../../support.js'

const fixture = (path) => readFileSync(join(CHECKOUT, 'test/fixtures/configs', path), 'utf8')
const offered = ({ types }) => types.filter((type) => !type.isUnlisted).map(({ name }) => name)
const CONVENTIONAL = '@commitlint/config-conventional'

describe("cz-git's prompt in a commitlint config", () => {
  const files = { 'commitlint.config.mjs': fixture('cz-git/commitlint.config.mjs') }

  it('is read with cz-git uninstalled', () => {
    const { stdout, stderr } = newRepo({ files }).cli(['lint', '--print-config', 'json'])
    const config = JSON.parse(stdout)
    expect(config.types).toMatchObject([
      { name: 'fix', description: 'Behebt einen Fehler', emoji: ':bug:', bump: 'patch' },
      { name: 'feat' },
      { name: 'wip', emoji: '' },
      { name: 'chore', isUnlisted: true },
    ])
    expect(config.scopes).toEqual([{ name: 'kasse' }, { name: 'lager', description: 'Der Bestand' }])
    expect(config.footers).toEqual([{ name: 'Behebt', description: 'Schließt das Ticket' }])
    expect(config.prompt).toEqual({
      askAll: true,
      emoji: true,
      skip: ['breaking'],
      texts: { type: 'Art der Änderung', subject: 'Kurze Beschreibung', body: 'Einzelheiten (optional)' },
    })
    expect(stderr).toBe('')
  })

  it("keeps commitlint's verdicts, and has doctor name what is not honoured", () => {
    const repo = newRepo({ files })
    expect(['chore: a', 'spike: a'].map((message) => repo.lint(message).status)).toEqual([0, 1])
    expect(repo.cli(['doctor']).output).toMatch(/not honoured: prompt\.alias\n.*does not allow them: spike\n/)
  })
})

it('reads .cz-config.js, whose types are added to the allowed ones', async () => {
  const config = await loadIn({ '.cz-config.js': fixture('cz-customizable/.cz-config.js') })
  expect(offered(config)).toEqual(['feat', 'wip'])
  expect(config.types[0]).toMatchObject({ description: 'Something new for users', scopes: [{ name: 'plans' }] })
  expect(config.scopes).toEqual([{ name: 'billing' }, { name: 'ui', description: 'the screens' }])
  expect(config).toMatchObject({
    footers: [{ name: 'ISSUES-CLOSED' }],
    prompt: { breakingTypes: ['feat'] },
    warnings: [],
  })
  expect(await passing(config, 'wip: a', 'docs(any): a', 'nope: a')).toEqual(['wip: a', 'docs(any): a'])
})

it.each([
  { '.czrc': { types: { wip: { description: 'Unfinished' } } } },
  { '.cz.json': { types: [{ value: 'wip' }] } },
  { 'cz.config.cjs': "module.exports = require('czg').definePrompt({ types: [{ value: 'wip' }] })" },
  {
    'cz.config.ts': "import { definePrompt } from 'cz-git'\nexport default definePrompt({ types: [{ value: 'wip' }] })",
  },
  {
    'package.json': {
      config: { commitizen: { path: './node_modules/cz-conventional-changelog', types: { wip: {} } } },
    },
  },
  { 'package.json': { config: { commitizen: { czConfig: 'etc/cz.json' } } }, 'etc/cz.json': { types: ['wip'] } },
  { 'package.json': { config: { 'cz-customizable': { config: 'etc/cz.json' } } }, 'etc/cz.json': { types: ['wip'] } },
  { '.czrc': { path: 'cz-customizable' }, '.cz-config.js': "module.exports = { types: [{ value: 'wip' }] }" },
  { '.cc-hooksrc.json': { extends: './team.json' }, 'team.json': { types: [{ value: 'wip' }] } },
  { '.git-cz.json': { list: ['wip'] } },
  { 'changelog.config.js': "module.exports = { list: ['wip'], types: { wip: { value: 'wip' } } }" },
  { 'package.json': { config: { commitizen: { path: 'git-cz', changelog: { list: ['wip'] } } } } },
])('finds the types in %j', async (files) => {
  const config = await loadIn(files)
  expect([await passing(config, 'wip: a'), config.lintWarnings]).toEqual([['wip: a'], []])
})

it.each([
  [
    { useEmoji: true, emojiAlign: 'left' },
    { emoji: true, emojiPlace: 'beforeType' },
  ],
  [{ questions: { type: { emojiInHeader: true } } }, { emoji: true, emojiPlace: 'beforeType' }],
  [{ skipQuestions: ['scope', 'footer'] }, { skip: ['scope', 'footers'] }],
  [{ allowBreakingChanges: ['feat'], markBreakingChangeMode: true }, {}],
  [
    {
      defaultType: 'fix',
      defaultScope: ['a', 'b'],
      defaultBody: 'a|b',
      defaultIssues: '#1',
      defaultFooterPrefix: 'Fixes',
    },
    { defaultType: 'fix', defaults: { scope: 'a,b', body: 'a\nb', footers: ['Fixes: #1'] } },
  ],
  [{ questions: { isBreaking: { description: 'Casse-t-il ?' } } }, { texts: { breaking: 'Casse-t-il ?' } }],
  [{ messages: { body: '详细描述（用 "|" 换行，可选）：\n' } }, { texts: { body: '详细描述（可选）' } }],
])('maps %j', async (prompt, settings) => {
  const config = await loadIn({ '.commitlintrc.json': { extends: CONVENTIONAL, prompt } })
  expect([config.prompt, config.warnings]).toEqual([{ askAll: true, ...settings }, []])
})

it("appends types to the default list, which keeps cz-git's emoji", async () => {
  const { types } = await loadIn({ '.czrc': { useEmoji: true, typesAppend: [{ value: 'wip', emoji: '🚧' }] } })
  expect([types[0].emoji, types.at(-1).emoji, offered({ types }).length]).toEqual([':sparkles:', '🚧', 12])
})

it('loosens the default rules, but never tightens them or those that a project chose', async () => {
  const [long, usual] = [`fix: ${'a'.repeat(110)}`, `fix: ${'a'.repeat(90)}`]
  const loose = { '.czrc': { maxHeaderWidth: 120, disableSubjectLowerCase: true } }
  expect(await passing(await loadIn(loose), long, 'fix: Add')).toEqual([long, 'fix: Add'])
  expect(await passing(await loadIn({ ...loose, '.commitlintrc.json': { extends: CONVENTIONAL } }), long)).toEqual([])
  const strict = await loadIn({ '.czrc': { path: 'cz-emoji', maxHeaderWidth: 50, allowEmptyScopes: false } })
  expect(await passing(strict, usual)).toEqual([usual])
  expect(strict.warnings).toEqual([expect.stringMatching(/: the adapter cz-emoji, maxHeaderWidth, allowEmptyScopes$/)])
})

it.each([
  { '.czrc': '{ "path": ' },
  { '.czrc': '[]' },
  { '.cz-config.js': "require('gone')" },
  { 'cz.config.js': 'module.exports = { scopes() { throw new Error("no") } }' },
  { 'package.json': '<<<<<<< HEAD\n{"config":{"commitizen":{}}}' },
  { 'package.json': { config: { commitizen: { czConfig: 'gone.js' } } } },
])('goes on without the broken %j', async (files) => {
  const config = await loadIn(files)
  expect([await passing(config, 'fix: a', 'a'), config.warnings.length, config.lintWarnings]).toEqual([
    ['fix: a'],
    1,
    [],
  ])
})

it('goes on without a file that ends the process', () => {
  const repo = newRepo({ files: { '.cz-config.js': 'process.exit(0)' } })
  expect([repo.lint('fix: a').status, repo.lint('a').status]).toEqual([0, 1])
})

it('takes --default-config beside a .czrc, as with none', () => {
  const repo = newRepo({ files: { '.czrc': { path: 'cz-git' }, '.commitlintrc.json': {} } })
  expect(repo.lint('fix: a', '--default-config').status).toBe(0)
})

it('accepts what the team writes with its own types and an emoji before them, and what passed without', async () => {
  const types = [{ value: 'feat', emoji: ':sparkles:' }, { value: 'WIP' }, { value: '🐛 修复' }]
  const messages = [':sparkles: feat: a', 'WIP: a', '🐛 修复(db): a', 'feat: a', 'docs(app/(auth))!: a']
  for (const emoji of [{ useEmoji: true, emojiAlign: 'left' }, {}]) {
    const expected = emoji.useEmoji ? messages : messages.slice(1)
    expect(await passing(await loadIn({ '.czrc': { types, ...emoji } }), ...messages, 'nope: a')).toEqual(expected)
  }
})

it("guesses the team's own entry for a sentence, and not the standard type beside it", () => {
  const repo = newRepo({ files: { '.czrc': { types: [{ value: '✨ feat' }, { value: ':bug: fix' }] } } })
  expect(repo.cli(['suggest', '--', 'stop the crash']).output).toBe(':bug: fix: stop the crash\n')
})

it('names a file that was left out when lint rejects a message, and only then', () => {
  const repo = newRepo({ files: { '.czrc': Buffer.from('{"types":{"spike":{"description":"é"}}}', 'latin1') } })
  expect(repo.lint('spike: a')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/\.czrc: .* not valid UTF-8/),
  })
  expect(repo.lint('fix: a').output).toBe('')
})

it("does not take a changelog tool's changelog.config.js for git-cz's", async () => {
  const { sources, warnings } = await loadIn({ 'changelog.config.js': 'throw new Error("ran")' })
  expect([sources.length, warnings]).toEqual([1, []])
})

it.each([
  [
    { '.cz-config.js': "module.exports = { types: [{ value: ':bug: fix' }, { value: ':sparkles: feat' }] }" },
    ':sparkles: feat: a',
  ],
  [{ '.git-cz.json': { disableEmoji: false } }, 'feat: 🎸 a'],
])('typing "feat" at the prompt writes it as %j does', async (files, message) => {
  const repo = installedRepo({ files })
  const terminal = await repo.prompt()
  await terminal.answer({ Type: 'feat', Scope: '', Subject: 'a', ...REST })
  await terminal.exit()
  expect(repo.lastMessage()).toBe(message)
})
