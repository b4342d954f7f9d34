import { describe, expect, it } from 'vitest'
import { runPrinted } from '../support/printed.js'
import { idOf, subjects, topicRepo } from './support.js'

const fix = (repo, ...args) => repo.cli(['reword', '--fix', ...args]).stdout
const remoteOf = (repo) => repo.at('../remote.git')
const remoteRefs = (repo) => remoteOf(repo).git('for-each-ref', '--format=%(refname) %(subject)').split('\n')

/** Adds a commit to a branch of the remote, as a teammate would. */
function addRemoteCommit(repo, branch) {
  const remote = remoteOf(repo)
  const id = remote.git('commit-tree', '-p', branch, '-m', 'fix: theirs', `${branch}^{tree}`)
  remote.git('update-ref', `refs/heads/${branch}`, id)
  repo.git('fetch', '-q')
}

describe('the printed push', () => {
  it.each(['main', 'next-up'])('is not offered for the upstream %s, which the branch was moved away from', (base) => {
    const repo = topicRepo()
    repo.git('push', '-q', 'origin', 'HEAD:release')
    repo.history('feat: newer').git('push', '-q', 'origin', `HEAD:${base}`)
    repo.git('checkout', '-q', '-b', 'work', `origin/${base}`)
    repo.stage().history('Fix: Crash.').git('rebase', '-q', '--onto', 'origin/release', `origin/${base}`)
    expect(fix(repo)).toMatch(/Reworded 1 commit on work.\nTo undo.*\n$/)
  })

  it('is not offered for the branch that this one is stacked on', () => {
    const repo = topicRepo().history('Fix: Below.')
    repo.git('push', '-q', 'origin', 'topic:below')
    repo.git('checkout', '-q', '-b', 'above', 'origin/below')
    expect(fix(repo.history('Fix: Above.'), '--from', 'main')).toMatch(/origin\/below.\nTo undo.*\n$/)
  })

  it('goes to an upstream of another name that the branch was pushed as', () => {
    const repo = topicRepo().history('Fix: It.')
    repo.git('push', '-q', '-u', 'origin', 'topic:review')
    runPrinted(repo, fix(repo, '--from', 'main'), 'To push:')
    expect(remoteRefs(repo)).toEqual(['refs/heads/main chore: base', 'refs/heads/review fix: it'])
  })

  it('moves only the copy, under a tag of the same name and push.default=upstream', () => {
    const repo = topicRepo()
    const name = "it's-$HOME"
    repo.git('checkout', '-q', '-b', name, 'origin/main')
    repo.history('Fix: It.').git('push', '-q', 'origin', `HEAD:refs/heads/${name}`)
    repo.git('tag', name, 'main')
    repo.git('push', '-q', '--tags', 'origin')
    repo.git('config', 'push.default', 'upstream')
    expect(runPrinted(repo, fix(repo), 'To push:').status).toBe(0)
    expect(remoteRefs(repo)).toEqual([
      `refs/heads/${name} fix: it`,
      'refs/heads/main chore: base',
      `refs/tags/${name} chore: base`,
    ])
  })

  it.each([
    ['a teammate added', (repo) => addRemoteCommit(repo, 'topic')],
    ['a reset took off the branch', (repo) => repo.git('reset', '-q', '--hard', 'HEAD~')],
  ])('is not offered where it would drop a commit that %s', (_, diverge) => {
    const repo = topicRepo().history('Fix: One.', 'fix: two')
    repo.git('push', '-q', '-u', 'origin', 'topic')
    diverge(repo)
    const output = fix(repo)
    expect(output).toContain('origin/topic has commits that this branch lacks')
    expect(output).not.toContain('git push')
  })

  it('fails once a teammate has pushed, even after a fetch', () => {
    const repo = topicRepo().history('Fix: It.')
    repo.git('push', '-q', '-u', 'origin', 'topic')
    const output = fix(repo)
    addRemoteCommit(repo, 'topic')
    expect(runPrinted(repo, output, 'To push:').stderr).toContain('stale info')
    expect(subjects(remoteOf(repo), 'main..topic')).toEqual(['Fix: It.', 'fix: theirs'])
    expect(idOf(repo)).not.toBe(idOf(repo, 'origin/topic'))
  })
})
