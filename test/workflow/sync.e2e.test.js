import { describe, expect, it } from 'vitest'
import { runPrinted } from '../support/printed.js'
import { installedRepo, newRepo } from '../support/repo.js'
import { withRemote } from './support.js'

describe('sync', () => {
  /** On branch `topic`, with a commit in the remote's main and develop that is not here yet. */
  function behind() {
    const repo = withRemote(installedRepo().stage('shared', 'base').history('fix: base'))
    repo.git('branch', 'develop')
    repo.git('push', '-q', '-u', 'origin', 'develop', 'develop:staging')
    repo.git('branch', '-q', '-u', 'origin/develop', 'develop')
    repo.git('clone', '-q', '../remote.git', '../other')
    repo
      .at('../other')
      .stage('shared', 'theirs')
      .history('fix: theirs')
      .git('push', '-q', 'origin', 'main', 'main:develop', 'main:staging')
    repo.git('checkout', '-q', '-b', 'topic')
    return repo.stage('mine').history('fix: mine')
  }
  const state = (repo) => [
    repo.git('branch', '--show-current'),
    repo.git('for-each-ref', 'refs/heads'),
    repo.git('status', '--porcelain'),
  ]

  it.each([
    [[], 'topic', "Merge branch 'main' into topic"],
    [['--branch', 'develop'], 'topic', "Merge branch 'develop' into topic"],
    [['-b', 'staging'], 'topic', "Merge remote-tracking branch 'origin/staging' into topic"],
    [['--rebase'], 'topic', 'fix: mine'],
    [['--new-branch', 'feature/my-feature'], 'feature/my-feature', "Merge branch 'main' into feature/my-feature"],
    [['-b', 'develop', '-r', '-n', 'feature/new-feature'], 'feature/new-feature', 'fix: mine'],
  ])('%j', (args, branch, message) => {
    const repo = behind()
    expect(repo.cli(['sync', ...args]).status).toBe(0)
    expect([repo.git('branch', '--show-current'), repo.lastMessage(), repo.read('shared')]).toEqual([
      branch,
      message,
      'theirs',
    ])
  })

  it('changes nothing in a dry run, with a dirty tree, or for a bad name', () => {
    const repo = behind()
    const before = state(repo)
    expect(repo.cli(['sync', '-b', 'develop', '-r', '-n', 'feature/test', '--dry-run']).stdout).toBe(
      'would pull develop\nwould create the branch feature/test\nwould rebase feature/test onto develop\n',
    )
    expect(
      [
        ['-b', '--orphan'],
        ['-n', '-f'],
        ['-b', 'mian'],
        ['-n', 'develop'],
      ].map((args) => repo.cli(['sync', ...args]).status),
    ).toEqual([9, 9, 1, 1])
    expect(state(repo)).toEqual(before)
    expect(repo.write('mine', 'dirty').cli(['sync']).stderr).toContain('uncommitted changes in mine')
    expect(repo.read('mine')).toBe('dirty')
  })

  it.each([
    ['the remote is gone', (repo) => repo.git('remote', 'set-url', 'origin', '../gone')],
    [
      'it conflicts',
      (repo) => {
        repo.git('config', 'pull.rebase', 'false')
        repo.git('checkout', '-q', 'main')
        repo.stage('shared', 'local').history('fix: local').git('checkout', '-q', 'topic')
      },
    ],
  ])('is back on the branch when a pull fails because %s', (_, sabotage) => {
    const repo = behind()
    sabotage(repo)
    const before = state(repo)
    expect(repo.cli(['sync', '-n', 'new'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('on topic'),
    })
    expect(state(repo)).toEqual(before)
  })

  it.each([
    [[], 'merge'],
    [['-r'], 'rebase'],
  ])('says how to go on after a conflict, with %j', (args, verb) => {
    const repo = behind().stage('shared', 'ours').history('fix: ours')
    const tip = repo.git('rev-parse', 'HEAD')
    const { status, stderr } = repo.cli(['sync', ...args])
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining(`git ${verb} --continue\nOr go back with: git ${verb} --abort`),
    ])
    for (const [output, label] of [
      [stderr, 'go back with'],
      [repo.cli(['sync']).stderr, 'or run'],
    ]) {
      runPrinted(repo, output, label)
      expect([repo.git('rev-parse', 'HEAD'), repo.git('status', '-s')]).toEqual([tip, ''])
      repo.cli(['sync', ...args])
    }
    runPrinted(repo.stage('shared', 'both'), stderr, 'and run:', { env: { GIT_EDITOR: 'true' } })
    expect([repo.git('log', 'topic..main'), repo.git('show', 'topic:shared')]).toEqual(['', 'both'])
  })

  it.each([
    ['the refs tell', (repo) => repo.git('remote', 'set-head', 'origin', 'develop'), "branch 'develop'", false],
    ['only the remote knows', () => {}, "branch 'develop'", true],
    [
      'the refs name a branch that is gone',
      (repo) => repo.git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/remotes/origin/gone'),
      "branch 'develop'",
      true,
    ],
    [
      'it was never fetched',
      (repo) => {
        repo.git('branch', '-D', 'develop')
        repo.git('branch', '-rD', 'origin/develop')
        repo.git('remote', 'set-branches', 'origin', 'main')
      },
      "remote-tracking branch 'origin/develop'",
      true,
    ],
  ])("takes the remote's default branch where %s", (_, prepare, source, asksRemote) => {
    const repo = behind()
    repo.at('../remote.git').git('symbolic-ref', 'HEAD', 'refs/heads/develop')
    repo.git('config', 'remote.origin.followRemoteHEAD', 'never')
    prepare(repo)
    const { stderr } = repo.cli(['sync'], { env: { CC_HOOKS_LOG: 'git=debug' } })
    expect([repo.lastMessage(), stderr.includes('ls-remote')]).toEqual([`Merge ${source} into topic`, asksRemote])
  })

  it('goes by the usual names with no remote, and otherwise asks for one', () => {
    const repo = newRepo({ branch: 'master' }).history('base')
    repo.git('checkout', '-q', '-b', 'topic')
    expect(repo.cli(['sync', '--dry-run']).stdout).toContain('would merge master into topic')
    repo.git('branch', '-m', 'master', 'odd')
    expect(repo.cli(['sync'])).toMatchObject({ status: 1, stderr: expect.stringContaining('--branch') })
  })

  it.each([
    ['true', 'topic', 'Run "git checkout main" and "git pull"'],
    ['false', 'main', 'Run "git pull"'],
  ])('gives no advice to continue a pull that it undid, with pull.rebase=%s on %s', (rebases, branch, advice) => {
    const repo = behind()
    repo.git('config', 'pull.rebase', rebases)
    repo.git('checkout', '-q', 'main')
    repo.stage('shared', 'local').history('fix: local').git('checkout', '-q', branch)
    const before = state(repo)
    const { status, output } = repo.cli(['sync'])
    expect([status, state(repo)]).toEqual([1, before])
    expect(output).toContain('conflicts in:\n  shared\n')
    expect(output).toContain(advice)
    expect(output).not.toMatch(/--continue|--abort|commit the result/)
    if (branch !== 'main') runPrinted(repo, output, 'git checkout')
    runPrinted(repo, output, 'git pull')
    expect(repo.git('status', '-s')).toBe('UU shared')
  })

  it('merges nothing if the branch is switched during the fetch', () => {
    const repo = behind()
    const switching = repo.home.script('upload', `git -C "${repo.path}" checkout -q develop; git upload-pack "$@"`)
    repo.git('config', 'remote.origin.uploadpack', switching)
    const before = repo.git('for-each-ref', 'refs/heads')
    expect(repo.cli(['sync', '-b', 'main']).stderr).toContain('HEAD moved')
    expect(repo.git('for-each-ref', 'refs/heads')).toBe(before)
  })

  it('leaves an ignored file alone that the source branch tracks', () => {
    const repo = behind()
    repo.git('pull', '-q', '--no-rebase', '--no-edit', 'origin', 'main')
    repo.git('rm', '-q', 'shared')
    repo.stage('.gitignore', 'shared').history('fix: ignore it').write('shared', 'private')
    expect([repo.cli(['sync']).status, repo.read('shared'), repo.git('show', 'main:shared')]).toEqual([
      0,
      'private',
      'theirs',
    ])
  })

  it('works when the source is checked out in another worktree, and leaves that alone', () => {
    const repo = behind()
    repo.git('worktree', 'add', '-q', '../wt', 'main')
    expect([repo.cli(['sync']).status, repo.read('shared'), repo.at('../wt').git('status', '--porcelain')]).toEqual([
      0,
      'theirs',
      '',
    ])
  })

  it('names the pull to run in another worktree, where the source has diverged', () => {
    const repo = behind()
    repo.git('config', 'pull.rebase', 'true')
    repo.git('worktree', 'add', '-q', '../wt', 'main')
    const other = repo.at('../wt').stage('local').history('fix: local')
    runPrinted(other, repo.cli(['sync']).stderr, 'Run')
    expect([repo.cli(['sync']).status, repo.read('shared'), repo.has('local')]).toEqual([0, 'theirs', true])
  })
})
