import { expect, it } from 'vitest'
import { listCommits } from '../../src/git/history.ts'
import { newRepo } from '../support/repo.js'

it('passes over an id that the clone lacks, and never puts HEAD in its place', () => {
  const repo = newRepo().history('fix: a', 'fix: b')
  const messagesOf = (...ids) => listCommits({ cwd: repo.path, ids }).map(({ message }) => message)
  const missing = '1'.repeat(40)
  expect(messagesOf(missing, repo.git('rev-parse', 'HEAD~1'))).toEqual(['fix: a\n'])
  expect(messagesOf(missing)).toEqual([])
})
