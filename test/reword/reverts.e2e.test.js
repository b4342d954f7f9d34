import { expect, it } from 'vitest'
import { fix, idOf, subjects, topicRepo } from './support.js'

const nextVersion = (repo) =>
  /nothing to release|\d+\.\d+\.\d+(?!.*\d\.\d)/is.exec(repo.cli(['bump', '--dry-run']).output)?.[0].toLowerCase()

function released() {
  const repo = topicRepo()
  repo.git('tag', 'v1.0.0')
  return repo
}

it.each([
  ['a Refs footer', 'feat!: Drop v1.', (id) => `revert: the drop\n\nRefs: ${id}`],
  [
    'an id of five digits',
    'feat!: Drop v1.',
    (id) => `revert: the drop\n\nThis reverts commit ${id.slice(0, 5)} (the drop).`,
  ],
  ['a title that the fix changes', 'feat!:Drop v1.', () => 'Revert "feat!:Drop v1."'],
  [
    'an id from before a rebase',
    'feat!:Drop v1',
    () => `Revert "feat!:Drop v1"\n\nThis reverts commit ${'1a'.repeat(20)}.`,
  ],
])('a revert that names its commit by %s still cancels it', (_, header, revert) => {
  const repo = released().history(header)
  repo.history(revert(idOf(repo)))
  expect(fix(repo).status).toBe(0)
  expect([subjects(repo)[0], nextVersion(repo)]).toEqual(['feat!: drop v1', 'nothing to release'])
})

it('follows both ids in the revert of a merge', () => {
  const repo = released().history('Fix: One.')
  repo.git('checkout', '-q', '-b', 'side')
  repo.stage().history('feat: side').git('checkout', '-q', 'topic')
  repo.git('merge', '-q', '--no-ff', '--no-edit', 'side')
  repo.git('revert', '--no-edit', '-m', '1', 'HEAD')
  fix(repo)
  expect(repo.lastMessage().match(/\w{40}/g)).toEqual([idOf(repo, 'HEAD~'), idOf(repo, 'HEAD~2')])
})

it('leaves out a fix that would make a revert cancel a commit', () => {
  const repo = released().history('Fix: Other.', 'feat!:drop v1', 'revert: feat!: drop v1')
  expect(fix(repo)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/not fixing \w+, as that would change which/),
  })
  expect(subjects(repo)).toEqual(['fix: other', 'feat!:drop v1', 'revert: feat!: drop v1'])
})
