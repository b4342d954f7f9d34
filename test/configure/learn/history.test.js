import { describe, expect, it } from 'vitest'
import { parse } from 'yaml'
import { learnHabits } from '../../../src/configure/learn/history.ts'
import { toYaml } from '../../../src/configure/learn/to-yaml.ts'
import { passing } from '../../config/support.js'
import { configOf } from '../../support/engine.js'

const times = (count, message, name = 'Dev') =>
  Array.from({ length: count }, (_, index) => ({
    message: message.replaceAll('%', index + 1),
    author: { name, email: 'a@example.com' },
    parents: ['a'],
  }))
const USUAL = times(200, 'fix: mend part %')
const learned = async (...commits) => parse(toYaml((await learnHabits(commits.flat())).settings)) ?? {}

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
    [
      "a ticket key from a tracker's links only",
      [times(5, 'fix: a\n\nhttps://example.org/python/RSPEC-%/\nhttps://example.org/browse/ENG-%'), USUAL],
      { ticket: { keys: ['ENG'] } },
    ],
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
})
