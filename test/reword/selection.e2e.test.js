import { describe, expect, it } from 'vitest'
import { runPrinted } from '../support/printed.js'
import { newRepo } from '../support/repo.js'
import { fix, idOf, subjects, topicRepo } from './support.js'

describe('a long-lived branch', () => {
  function pushed(name, branch) {
    const repo = topicRepo({ config: branch && { branch } })
    repo.git('checkout', '-q', '-b', name)
    repo.history('Fix: Pushed.').git('push', '-q', '-u', 'origin', name)
    return repo.history('Fix: Local.')
  }

  it.each([
    ['develop', undefined],
    ['env/qa', { longLived: ['env/*'] }],
    ['mainline', { default: 'mainline' }],
  ])('%s keeps its pushed commits unless forced', (name, branch) => {
    const repo = pushed(name, branch)
    expect([fix(repo).stdout.includes('git push'), subjects(repo)]).toEqual([false, ['Fix: Pushed.', 'fix: local']])
    expect(fix(repo, '--from', 'main')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`is on origin/${name}, which others build on`),
    })
    const { stdout } = repo.cli(['lint', '--from', 'main'])
    expect(stdout).toMatch(/already, which others build on.*\n.* --force\n$/)
    runPrinted(repo, `${stdout.trimEnd()} --fix`, 'run there:')
    expect(subjects(repo)).toEqual(['fix: pushed', 'fix: local'])
  })

  it('is a topic branch once the config takes its name away', () => {
    const repo = pushed('next', { longLived: ['!next'] })
    expect([fix(repo).status, subjects(repo)]).toEqual([0, ['fix: pushed', 'fix: local']])
  })

  it('is a base in a repository with no remote', () => {
    const repo = newRepo().history('chore: base')
    repo.git('checkout', '-q', '-b', 'develop')
    repo.history('Fix: Theirs.').git('checkout', '-q', '-b', 'topic')
    expect([fix(repo.history('Fix: Mine.')).status, subjects(repo)]).toEqual([0, ['Fix: Theirs.', 'fix: mine']])
  })
})

describe('in a fork whose main is stale', () => {
  it.each([
    'git pull --no-rebase --no-edit ../real main',
    'git pull --no-rebase --no-edit ../real',
    'git fetch ../real main:main && git merge -m "chore: catch up" main',
  ])('what was merged is left alone: %s', (command) => {
    const repo = topicRepo().history('Fix: One.')
    repo.git('clone', '-q', '../remote.git', '../real')
    const theirs = idOf(repo.at('../real').history('Fix: Theirs.'))
    expect(repo.run('sh', ['-c', command]).status).toBe(0)
    const tip = idOf(repo.history('Fix: Two.'))
    const state = () => [idOf(repo, 'HEAD~^2'), repo.git('log', '--no-merges', '--first-parent', '--format=%s', '-2')]

    expect(fix(repo, '--from', 'origin/main')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('the merged main'),
    })
    expect([fix(repo).status, state()]).toEqual([0, [theirs, 'fix: two\nfix: one']])
    repo.git('reset', '-q', tip)
    runPrinted(repo, `${repo.cli(['lint', '--from', 'origin/main']).stdout.trimEnd()} --fix`, 'on the branch:')
    expect(state()).toEqual([theirs, 'fix: two\nfix: one'])
  })
})
