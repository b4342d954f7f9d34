import { expect, it } from 'vitest'
import { explainConvention } from '../../../src/configure/explain/convention.ts'
import { configOf, linterOf, objections } from '../../support/engine.js'

it.each([
  [{ part: 'subject', forbid: '(?i)todo' }, 'fix(todo): a', 'fix: a TODO'],
  [{ part: 'scope', require: '^api$' }, 'fix: a', 'fix(db): a'],
  [{ part: 'bodyAndFooters', require: '^Refs: ' }, 'fix: a\r\n\r\nRefs: #1', 'fix: Refs: #1'],
  [{ require: '#\\d+$' }, 'fix: a\n\nb #1\n', 'fix: a #1\n\nb'],
])('the pattern rule %j passes %j, and not %j', async (ours, good, bad) => {
  const settings = { extends: 'spec', patterns: { ours } }
  expect([await objections(good, settings), await objections(bad, settings)]).toEqual([[], ['ours']])
})

it('a pattern rule has its own wording, also in the explanation, and takes its level from rules', async () => {
  const settings = { patterns: { ours: { forbid: 'todo', message: 'finish it first' } }, rules: { ours: [1] } }
  expect(await (await linterOf(settings)).lint('fix: a todo')).toMatchObject({
    valid: true,
    warnings: [{ name: 'ours', message: 'finish it first', column: 8 }],
  })
  expect(await explainConvention(await configOf(settings))).toContain('- Finish it first.')
})

it('typeDetails allows no type', async () => {
  const { types } = await configOf({
    types: ['perf'],
    typeDetails: { perf: { bump: 'patch' }, job: { bump: 'minor' } },
  })
  expect(types).toMatchObject([{ name: 'perf', bump: 'patch', changelog: 'Performance' }])
})
