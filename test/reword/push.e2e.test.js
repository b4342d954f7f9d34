import { describe, expect, it } from 'vitest'
import { runPrinted } from '../support/printed.js'
import { newRepo } from '../support/repo.js'
import { idOf, seeded, seeds, subjects, topicRepo } from './support.js'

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

/** Plays a random story of a branch: its remotes, its base, its commits and reverts, merges, pushes and a teammate. */
function playStory(pick) {
  const one = (...choices) => choices[pick(choices.length)]
  const lines = [
    'n=0; work() { n=$((n+1)); echo $n >$n; git add $n; git commit -qm "$1 $n$2" --author "A$n <a@example.com>"; }',
    'git init -q --bare ../real.git; work "Fix: Old" .; git push -q ../real.git HEAD:main',
    'git checkout -q -b seed; work "Fix: Develop" .; git push -q ../real.git HEAD:develop',
    'work "Fix: Below" .; git push -q ../real.git HEAD:below',
  ]
  const layout = one('clone', 'fork', 'fork without upstream')
  const origin = layout === 'clone' ? '../real.git' : '../fork.git'
  if (layout !== 'clone') lines.push('git clone -q --bare ../real.git ../fork.git')
  if (layout === 'fork') lines.push('git remote add upstream ../real.git')
  const base = one('main', 'main', 'develop', 'below')
  lines.push(
    `git remote add origin ${origin}; git checkout -q main; work "Fix: Newer" .; git push -q ../real.git main`,
    `git fetch -q --all; git checkout -q -b topic ${layout === 'fork' ? 'upstream' : 'origin'}/${base}`,
    `git branch -q -D main seed; git config push.default ${one('simple', 'upstream', 'matching')}; work "Fix: Mine" .`,
  )
  const copy = one('topic', 'topic', 'review')
  const push = `git push -q -f ${one('-u', '-u', '')} origin HEAD:refs/heads/${copy}`
  const steps = [
    'work "feat: fine"',
    'work "Feat!: Drop" .; git revert --no-edit HEAD',
    'work "Feat!: Drop" .; git commit -q --allow-empty -m "revert: the drop" -m "Refs: $(git rev-parse --short HEAD)"',
    'git pull -q --no-rebase --no-edit ../real.git main',
    push,
    push,
    'git tag -f topic',
    `${push}; work "fix: teammate"; git push -q origin HEAD:refs/heads/${copy}; git reset -q --hard HEAD~`,
  ]
  for (let count = 2 + pick(4); count > 0; count--) lines.push(one(...steps))
  return { script: lines.join('\n'), remotes: [...new Set(['../real.git', origin])], origin, copy }
}

it.each(seeds(8))(
  'loses nothing and moves only the copy, in a random story of remotes and reverts, seed %i',
  (seed) => {
    const pick = seeded(seed)
    const repo = newRepo()
    const { script, remotes, origin, copy } = playStory(pick)
    expect(repo.run('sh', ['-ec', script]), script).toMatchObject({ status: 0 })
    const changes = (folder, ref) => folder.git('log', '--format=%T %an %at', ref).split('\n')
    const refsOf = (remote) => repo.at(remote).git('for-each-ref', '--format=%(refname) %(objectname)').split('\n')
    const others = () =>
      remotes.flatMap((remote) =>
        refsOf(remote).filter((line) => remote !== origin || !line.includes(`heads/${copy} `)),
      )
    const pushedChanges = () => (refsOf(origin).join().includes(`heads/${copy} `) ? changes(repo.at(origin), copy) : [])
    const reverted = () =>
      repo
        .git('log', '--format=%b')
        .match(/\b[\da-f]{7,}\b/g)
        ?.map((id) => [repo.git('log', '-1', '--format=%an', id), repo.git('rev-list', '--count', `HEAD..${id}`)])
    const sharedIds = repo.at('../real.git').git('rev-list', 'main', 'develop').split('\n')
    const kept = () =>
      repo
        .git('rev-list', 'HEAD')
        .split('\n')
        .filter((id) => sharedIds.includes(id))
    const state = () => ({
      others: others(),
      changes: changes(repo, 'HEAD').sort(),
      reverted: reverted(),
      shared: kept().sort(),
    })
    const [before, pushedBefore] = [state(), pushedChanges()]

    const output = fix(repo, ...(pick(3) ? [] : ['--from', 'origin/main']))
    if (output.includes('To push:')) {
      expect(runPrinted(repo, output, 'To push:').status).toBe(0)
      expect(idOf(repo.at(origin), copy)).toBe(idOf(repo))
    }
    expect(state(), script).toEqual(before)
    expect(pushedChanges()).toEqual(expect.arrayContaining(pushedBefore))
  },
)
