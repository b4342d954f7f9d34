import { expect, it } from 'vitest'
import { branchHints } from '../../src/suggest/branch.ts'
import { configOf } from '../support/engine.js'

it.each([
  ['feat/PROJ-42_add-login', { type: 'feat', ticket: 'PROJ-42', subject: 'add login' }],
  ['dev/hotfix/stop-crash', { type: 'fix', subject: 'stop crash' }],
  ['fix-stop-crash', { type: 'fix', subject: 'stop crash' }],
  ['APP-1234', { ticket: 'APP-1234' }],
  ['fix/UTF-8-names', { type: 'fix', subject: 'UTF 8 names' }],
  ['release/V2-1.0', {}],
  ['main', {}],
  [undefined, {}],
])('%s tells %j', async (branch, hints) => expect(branchHints(branch, await configOf())).toEqual(hints))

it('takes a number that the pattern finds for an issue', async () => {
  expect(branchHints('fix/12-crash', await configOf({ ticket: { pattern: '/(\\d+)-' } })).ticket).toBe('#12')
})
