import { describe, expect, it } from 'vitest'
import { installedRepo, newRepo } from '../support/repo.js'

const cc = (repo, ...args) => repo.run('git', ['cc', ...args])

describe('git cc in a subfolder', () => {
  const filled = (repo) => repo.stage('top').stage('sub/a').history('fix: base')

  it.each([
    [
      'a linked worktree',
      (repo) => {
        repo.git('worktree', 'add', '-q', '../wt')
        return repo.at('../wt')
      },
    ],
    [
      'a repository with a separate Git directory',
      (repo) => {
        repo.git('init', '-q', '--separate-git-dir', '../store')
        return repo
      },
    ],
  ])('of %s commits that folder, and runs the hooks of a relative core.hooksPath', (_, arrange) => {
    const repo = filled(newRepo())
    repo.script('.githooks/pre-commit', 'echo "ran in $PWD for $(git diff --cached --name-only)" >&2')
    repo.git('add', '.')
    repo.history('fix: hooks').git('config', 'core.hooksPath', '.githooks')
    const place = arrange(repo)
    place.cli(['install'])
    const { stderr } = cc(place.write('top', 'new').write('sub/a', 'new').at('sub'), '-t', 'fix', '-m', 'edit', '.')
    expect([stderr, place.git('show', '--name-status', '--format=')]).toEqual([
      `ran in ${place.path} for sub/a\n`,
      'M\tsub/a',
    ])
  })

  it('of a worktree that only --work-tree names commits that folder', () => {
    const repo = filled(installedRepo()).write('top', 'new').write('sub/a', 'new')
    repo.run('mv', ['.git', '../store'])
    const named = ['--git-dir=../../store', '--work-tree=..']
    repo.at('sub').git(...named, 'cc', '-m', 'fix: edit', '.')
    expect(repo.at('sub').git(...named, 'show', '--name-status', '--format=')).toBe('M\tsub/a')
  })

  it('is not misled by a GIT_DIR that a script exported', () => {
    const repo = filled(installedRepo()).write('sub/a', 'new')
    repo.at('sub').cli(['compose', '-m', 'fix: edit', '.'], { env: { GIT_DIR: '../.git' } })
    expect(repo.git('show', '--name-status', '--format=')).toBe('M\tsub/a')
  })
})

describe("the user's own Git settings", () => {
  it('do not reverse the verdict of scope-paths in a subfolder', () => {
    const config = {
      scopes: { api: { paths: ['api/**'] }, x: { paths: ['x'] } },
      rules: { 'scope-paths': [2, 'always'] },
    }
    const repo = newRepo({ config }).stage('api/x').history('fix(api): right').stage('api/x').history('fix(x): wrong')
    repo.git('config', 'diff.relative', 'true')
    const { results } = JSON.parse(repo.at('api').cli(['lint', '--to', 'HEAD', '--format', 'json']).stdout)
    expect(results.map(({ valid }) => valid)).toEqual([false, true])
  })

  it("that distrust a repository are named in Git's words", () => {
    const repo = newRepo().history('fix: a')
    const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' }
    for (const args of [['lint', '--last'], ['bump'], ['compose', '--amend'], ['install'], ['sync']]) {
      expect(repo.cli(args, { env }).stderr).toContain(`safe.directory ${repo.path}`)
    }
    repo.git('clone', '-q', '--bare', '.', '../bare.git')
    repo.git('config', '--global', 'safe.bareRepository', 'explicit')
    expect(repo.at('../bare.git').cli(['lint', '--last']).stderr).toContain('safe.bareRepository')
  })

  it("that Git cannot read are named in Git's words", () => {
    const repo = newRepo().history('fix: a').write('.git/config', '[core')
    expect(repo.cli(['lint', '--last']).stderr).toContain('bad config line')
  })
})

describe('git cc --retry', () => {
  function failing(repo, ...args) {
    repo.script(repo.git('rev-parse', '--git-path', 'hooks/pre-commit'), 'rm "$0"; exit 1')
    expect(cc(repo, ...args).status).toBe(1)
  }

  it.each([
    ['another branch', (repo) => repo.git('checkout', '-q', 'other')],
    ['a new branch at the same commit', (repo) => repo.git('checkout', '-q', '-b', 'third')],
    ['a later commit', (repo) => repo.history('fix: later')],
  ])('refuses to amend %s, and keeps the message', (_, moveOn) => {
    const repo = installedRepo().history('fix: base')
    repo.git('branch', 'other')
    failing(repo.stage().history('fix: mine'), '--amend', '-m', 'reworded')
    const tip = repo.git('rev-parse', 'HEAD')
    moveOn(repo)
    const before = repo.git('for-each-ref')
    expect(cc(repo, '--retry')).toMatchObject({ status: 1, stderr: expect.stringContaining('HEAD has moved') })
    expect(repo.git('for-each-ref')).toBe(before)
    repo.git('checkout', '-q', '-B', 'main', tip)
    cc(repo, '--retry')
    expect(repo.git('log', '--format=%s')).toBe('fix: reworded\nfix: base')
  })

  it('commits the paths of the folder that the failed try ran in', () => {
    const repo = installedRepo().stage('top').stage('sub/a').history('fix: base').write('top', '').write('sub/a', '')
    failing(repo.at('sub'), '-m', 'fix: a', '.')
    cc(repo, '--retry')
    expect(repo.git('show', '--name-only', '--format=')).toBe('sub/a')
  })
})

describe('git cc --amend -m', () => {
  it.each([
    [['add pagination'], 'feat(api): add pagination\n\nWhy.\n\nRefs: #12'],
    [['fix: stop it'], 'fix: stop it\n\nWhy.\n\nRefs: #12'],
    [['add it', '-m', 'Because.'], 'feat(api): add it\n\nBecause.\n\nRefs: #12'],
    [['add it', '-m', 'Closes: #3'], 'feat(api): add it\n\nWhy.\n\nRefs: #12\nCloses: #3'],
  ])('%j replaces only what it gives', (args, message) => {
    const repo = installedRepo().stage().history('feat(api): add paging\n\nWhy.\n\nRefs: #12')
    cc(repo, '--amend', '-m', ...args)
    expect([repo.lastMessage(), repo.commitCount()]).toEqual([message, 1])
  })
})

describe('git cc during a conflict', () => {
  function conflicted(onSide = (repo) => repo.stage('a b', 'side\n'), ours = 'main\n') {
    const repo = installedRepo().stage('a b', 'base\n').history('fix: base')
    repo.git('checkout', '-q', '-b', 'side')
    onSide(repo)
    repo.history('fix: side').git('checkout', '-q', 'main')
    repo.stage('a b', ours).history('fix: main').run('git', ['merge', 'side'])
    return repo
  }
  const named = { status: 1, stderr: expect.stringContaining('unresolved conflicts:\n  a b\n') }

  it.each([
    ['markers', () => conflicted()],
    ['a deletion', () => conflicted((repo) => repo.git('rm', '-q', 'a b'))],
    ['a binary file', () => conflicted((repo) => repo.stage('a b', '\0side'), '\0main')],
  ])('over %s stops and names the file', (_, arrange) => {
    const repo = arrange()
    expect([cc(repo, '-a', '-t', 'fix', '-m', 'x'), repo.lastMessage()]).toMatchObject([named, 'fix: main'])
  })

  it('stops before the first question', async () => {
    const terminal = conflicted().terminal('git', ['cc', '-q'])
    expect([await terminal.exit(), terminal.screen()]).toEqual([1, expect.stringMatching(/^cc-hooks: .*\n {2}a b\n/)])
  })

  it('takes a file that has been resolved with -a, and not without', () => {
    const repo = conflicted().write('a b', 'main\n')
    expect(cc(repo, '-m', 'fix: x')).toMatchObject(named)
    expect([cc(repo, '-a', '-m', 'fix: x').status, repo.git('status', '-s')]).toEqual([0, ''])
  })
})
