import { describe, expect, it } from 'vitest'
import { parse } from 'yaml'
import { defaultMisfit } from '../../src/config/learn/misfit.ts'
import { learnFrom } from '../../src/configure/learn/history.ts'
import { learnNotable } from '../../src/configure/learn/release.ts'
import { toYaml } from '../../src/configure/learn/to-yaml.ts'
import { configOf } from '../support/engine.js'
import { emptyFolder, newRepo } from '../support/repo.js'
import { loadIn, passing } from './support.js'

const times = (count, message, name = 'Dev') =>
  Array.from({ length: count }, (_, index) => ({
    message: message.replaceAll('%', index + 1),
    author: { name, email: 'a@example.com' },
    parents: ['a'],
  }))
const USUAL = times(200, 'fix: mend part %')
const learned = async (...commits) => parse(toYaml(await learnFrom(commits.flat()))) ?? {}

describe('what is learned', () => {
  it.each([
    ['nothing from slips', [times(1, 'fxi: a'), times(1, 'job: a'), times(2, 'feta: a'), times(2, 'Oops'), USUAL], {}],
    ['a type in use', [times(2, 'release: v%'), USUAL], { extraTypes: ['release'] }],
    [
      'a rare capital as a warning',
      [times(1, 'fix: Mend'), USUAL],
      { rules: { 'subject-leading-capital': [1, 'never'] } },
    ],
    ['mixed capitals', [times(100, 'fix: Mend'), USUAL], { rules: { 'subject-leading-capital': [0] } }],
    ['capitals throughout', [times(100, 'fix: Mend')], { rules: { 'subject-leading-capital': [2, 'always'] } }],
    [
      'a longer header, but not the longest',
      [times(1, `fix: ${'a'.repeat(300)}`), times(9, `fix: ${'a'.repeat(110)}`), USUAL],
      { rules: { 'header-max-length': [2, 'always', 120] } },
    ],
    [
      'a bot, and no habit of its',
      [times(50, 'sync: Files.', 'sync[bot]'), USUAL],
      { ignoreAuthors: ['^sync\\[bot\\] <'] },
    ],
    ['a release script', [times(3, 'Ship v1.%.0'), USUAL], { ignores: ['^Ship v\\d+\\.\\d+\\.\\d+\\S*'] }],
    ['ticket keys', [times(5, 'fix: read UTF-8\n\nRefs: ENG-%'), USUAL], { ticket: { keys: ['ENG'] } }],
    ['nothing from before types were taken up', [USUAL, times(500, 'Did it.')], {}],
    ['an emoji on every header', [times(30, '🐛 fix: mend it')], { header: { emoji: true } }],
    [
      'a ticket on some',
      [times(2, '[AB-%] fix: a'), times(1, '[CD-%] fix: a'), times(30, 'fix: a')],
      { header: { ticket: 'optional', ticketStyle: 'brackets' } },
    ],
    ['a type in brackets', [times(30, '[fix] mend it')], { template: '[{commit_type}] {message}' }],
    ['areas in place of types', [times(50, 'area%: mend it')], { template: '{scope}: {message}' }],
  ])('%s', async (_, commits, settings) => {
    expect(await learned(...commits)).toEqual(settings)
  })

  it.each([
    [times(50, 'Mend part %')],
    [times(50, '🐛 Mend part %')],
    [times(50, '[AB-%] mend it')],
    [times(50, '🐛 fix: mend part %')],
    [times(50, 'AB-% fix: mend it')],
    [[...times(20, 'Update part %'), ...USUAL]],
  ])('accepts its history and rejects junk, case %#', async (commits) => {
    const config = await configOf(await learned(commits))
    const [{ message }] = commits
    expect(await passing(config, message, 'did things', 'nope: a', 'fix add x')).toEqual([message])
  })

  it.each([
    ['# Changelog\n\n## [1.1.0](x)\n\n### ⚠ BREAKING CHANGES\n\n### Features\n\n# 1.0.0\n\n### Bug Fixes\n', 1],
    ['## 1.1.0\r\n\r\n### Features\r\n\r\n```sh\r\n# a comment\r\n```\r\n', 1],
    ['## 1.1.0\n\n### Features\n\n### Documentation\n', 0],
    ['## 1.1.0\n\n- All of it\n', 0],
  ])('release.notable from %j', (changelog, count) => {
    expect(learnNotable(emptyFolder().write('CHANGELOG.md', changelog).path)).toHaveLength(count)
  })
})

it('config learn --write saves a config that fits, and never overwrites one', () => {
  const repo = newRepo().history('job: a', 'job: b', 'fix: c')
  repo.git('tag', 'app-v1.0.0')
  const learn = (...args) => repo.cli(['config', 'learn', ...args])
  expect(learn('--write', '--dry-run').stdout).toContain(
    'extraTypes:\n  - job # 2 commits\nrelease:\n  tagPrefix: app-v #',
  )
  expect(repo.has('.cc-hooksrc.yaml')).toBe(false)
  expect(learn('--write').stdout).toBe(repo.read('.cc-hooksrc.yaml'))
  expect(repo.lint('job: d').status).toBe(0)
  repo.run('mv', ['.cc-hooksrc.yaml', '.cc-hooksrc.yml'])
  expect(learn('--write')).toMatchObject({ status: 1, stderr: expect.stringContaining('.yml exists already') })
})

it('the default misfits where it rejects more than one commit in twenty, and no config is chosen', async () => {
  const repo = newRepo().history('junk', ...Array(19).fill('fix: a'))
  expect(await defaultMisfit(repo.path, await loadIn())).toBeUndefined()
  repo.history('junk')
  expect(await defaultMisfit(repo.path, await loadIn())).toMatch(/reject 2 of the last 21 .*config learn$/)
  expect(await defaultMisfit(repo.path, await loadIn({ '.cc-hooksrc.json': { types: ['fix'] } }))).toBeUndefined()
})
