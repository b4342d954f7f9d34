import { rmSync, writeFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { runPrinted } from '../support/printed.js'
import { newRepo } from '../support/repo.js'

const TREE = [
  'a.rs',
  'b.tmp',
  'c.log',
  'node_modules/x/i.js',
  'src/lib.rs',
  'src/test_a.rs',
  'src/ui.test.js',
  'target/debug/out',
  'tests/t.js',
]
const staged = (repo) =>
  repo.git('diff', '--cached', '--name-status', '--no-renames', '-z').replace(/([AMD])\0(.*?)\0/gs, '$1 $2,')
const treeRepo = () => newRepo({ files: Object.fromEntries(TREE.map((name) => [name, name])) })
const trackedRepo = (...names) => names.reduce((repo, name) => repo.stage(name), newRepo()).history('fix: base')

describe('add-with-exclude', () => {
  it.each([
    [['*.rs'], /\.rs$/],
    [['*.rs', '*.tmp', '*.log'], /\.(rs|tmp|log)$/],
    [['target/', 'node_modules/'], /^(target|node_modules)/],
    [['test_*.rs', '*.test.js'], /test[_.]/],
    [['src/', 'tests/'], /^(src|tests)/],
    [['./target/*', '[!b-z].r?'], /^target|^a\.rs/],
    [['src/', '-e', 'test_*.rs'], /^(?!src)|test_/],
    [['*', '-e', '*.log', '*.tmp'], /\.(log|tmp)$/],
    [['*'], /^$/],
    [[], /^$/],
  ])('%j, before the first commit', (args, left) => {
    const repo = treeRepo()
    expect(repo.cli(['-a', ...args]).status).toBe(0)
    expect(repo.git('ls-files').split('\n')).toEqual(TREE.filter((name) => !left.test(name)))
  })

  it('works from a subfolder, on the whole tree', () => {
    const repo = treeRepo()
    repo.at('src').cli(['add-with-exclude', './*.rs', '../target', 'node_modules'])
    expect(repo.git('ls-files').split('\n')).toEqual(['a.rs', 'b.tmp', 'c.log', 'src/ui.test.js', 'tests/t.js'])
  })

  it('takes any file name, and shows escapes as text', () => {
    const names = ['-f', ':(top)x', 'a b', 'new\nline', '$(touch x)', '*', '漢\x1b[2J']
    const repo = newRepo({ files: Object.fromEntries(names.map((name) => [name, name])) })
    writeFileSync(Buffer.concat([Buffer.from(`${repo.path}/`), Buffer.from([0xe9])]), 'latin')
    expect(repo.cli(['-a', '--dry-run']).stdout).toContain('+ 漢\\x1b[2J')
    expect(repo.cli(['-a', '--', '-f']).stdout).toBe('Added 7 files, renamed 0 while excluding 1 file for commit.\n')
    expect(repo.git('status', '--porcelain')).toMatch(/^(A .*\n){7}\?\? -f$/)
  })

  it('unstages an excluded tracked file, and never stages its deletion', () => {
    const repo = trackedRepo('a.rs', 'gone.rs', 'gone.txt').stage('a.rs', 'edited').stage('new.rs')
    for (const name of ['gone.rs', 'gone.txt']) rmSync(repo.file(name))
    repo.cli(['-a', '*.rs'])
    expect([staged(repo), repo.read('a.rs')]).toEqual(['D gone.txt,', 'edited'])
  })

  it('takes or leaves both sides of a rename', () => {
    const repo = trackedRepo('a.txt', 'b.txt', 'c.txt')
    repo.git('mv', 'a.txt', 'a.rs')
    repo.run('sh', ['-c', 'mv b.txt b.rs; mv c.txt d.txt'])
    expect(repo.cli(['-a', '*.rs']).stdout).toBe('Added 1 file, renamed 1 while excluding 2 files for commit.\n')
    expect(staged(repo)).toBe('D c.txt,A d.txt,')
  })

  it('stages a file that became a folder, and one that was removed from the index only', () => {
    const repo = trackedRepo('x', 'y')
    rmSync(repo.file('x'))
    repo.write('x/inner', 'new').git('rm', '-q', '--cached', 'y')
    repo.cli(['-a'])
    expect(staged(repo)).toBe('D x,A x/inner,')
  })

  it('shows in a dry run just what it then does, and stores nothing of what it excludes', () => {
    const repo = trackedRepo('old').write('dir/a', 'a').write('dir/b.log', 'secret')
    rmSync(repo.file('old'))
    expect(repo.cli(['-a', '*.log', '--dry-run']).stdout).toBe(
      '  + dir/a\n  - old\n  excluded: dir/b.log\nWould add 2 files, rename 0 while excluding 1 file for commit.\n',
    )
    expect(staged(repo)).toBe('')
    repo.cli(['-a', '*.log'])
    expect([staged(repo), repo.run('git', ['cat-file', '-e', repo.git('hash-object', 'dir/b.log')]).status]).toEqual([
      'A dir/a,D old,',
      1,
    ])
  })

  it('refuses a bad pattern before staging', () => {
    const repo = treeRepo()
    expect([repo.cli(['-a', 'a[']).status, staged(repo)]).toEqual([9, ''])
  })

  it('starts Git as often for 10,000 files as for 9', () => {
    const calls = (repo) =>
      repo.cli(['-a', '*.log'], { env: { CC_HOOKS_LOG: 'git=debug' } }).stderr.match(/DEBUG git git /g).length
    const large = newRepo({
      files: Object.fromEntries(Array.from({ length: 10_000 }, (_, index) => [`d${index % 50}/${index}`, ''])),
    })
    expect(calls(large)).toBe(calls(treeRepo()))
    expect(large.git('ls-files').split('\n')).toHaveLength(10_000)
  })
})

it('list-status names changed files, but no deletions', () => {
  const repo = trackedRepo('gone', 'old', 'edited')
  expect(repo.cli(['-l']).stdout).toBe('')
  repo.git('mv', 'old', 'new name')
  rmSync(repo.write('edited', '').write('dir/a', '').file('gone'))
  expect(repo.at('dir').cli(['list-status']).stdout).toBe('edited\nnew name\ndir/\n')
})

describe('add-with-exclude during a merge', () => {
  function conflicted() {
    const repo = trackedRepo('deps.lock', 'b')
    repo.git('checkout', '-q', '-b', 'side')
    repo.stage('deps.lock').stage('b').history('fix: side').git('checkout', '-q', 'main')
    repo.stage('deps.lock').history('fix: main').run('git', ['merge', 'side'])
    return repo.write('new', '')
  }

  it('leaves an excluded conflict unresolved', () => {
    const repo = conflicted()
    expect(repo.cli(['-a', '*.lock']).stdout).toContain('excluding 1 file')
    expect(repo.git('status', '--porcelain')).toBe('M  b\nUU deps.lock\nA  new')
  })

  it('warns of a conflict that it stages', () => {
    const repo = conflicted()
    expect(repo.cli(['-a', 'new']).stderr).toContain('deps.lock has a conflict')
    expect(repo.git('status', '--porcelain')).toBe('M  b\nM  deps.lock\n?? new')
  })
})

it('excludes an absolute path, and refuses one outside the worktree', () => {
  const repo = newRepo({ files: { 'debug.log': '', 'src/a': '' } })
  expect(repo.cli(['-a', '/debug.log'])).toMatchObject({ status: 9, stderr: expect.stringContaining('outside') })
  repo.at('src').cli(['-a', repo.file('debug.log')])
  expect(staged(repo)).toBe('A src/a,')
})

it('says when a pattern matches nothing, and when nothing is staged', () => {
  const repo = trackedRepo('a')
  expect(repo.cli(['-a'])).toMatchObject({
    status: 0,
    stderr: 'cc-hooks: nothing was staged, as nothing has changed.\n',
  })
  expect(repo.write('b', '').cli(['-a', 'b', 'secert.env'])).toMatchObject({
    status: 0,
    stderr:
      'cc-hooks: warning: "secert.env" matches no changed file.\ncc-hooks: nothing was staged, as every change is left out.\n',
  })
  expect(repo.cli(['-a']).stderr).toBe('')
})

it('leaves what is outside a sparse checkout, and fails only for a new file that is not excluded', () => {
  const repo = trackedRepo('in/a', 'out/b', 'out/c')
  repo.git('sparse-checkout', 'set', '--cone', 'in')
  repo.writeAll({ 'in/a': 'edited', 'in/new': '', 'out/debug.log': '' })
  expect(repo.cli(['-a', '*.log'])).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('excluding 1 file'),
  })
  expect(staged(repo)).toBe('M in/a,A in/new,')
  repo.writeAll({ 'in/more': 'more', 'out/b': 'edited' })
  const { status, stderr } = repo.at('in').cli(['-a'])
  expect([status, staged(repo)]).toEqual([1, 'M in/a,A in/more,A in/new,'])
  runPrinted(repo.at('in'), stderr, 'out/debug.log is outside')
  expect(staged(repo)).toContain('A out/debug.log')
})

describe('a submodule', () => {
  function withSubmodule(setting) {
    const repo = newRepo()
    repo.at('s').git('init', '-q')
    repo.at('s').stage('f').history('one')
    repo.git('submodule', '-q', 'add', './s', 's')
    if (setting) repo.git('config', ...setting.split(' '))
    repo.git('add', '.gitmodules')
    return repo.history('feat: base')
  }
  const pointer = (repo) => repo.git('ls-files', '--stage', 's')

  it.each([
    ['submodule.s.ignore dirty', false],
    ['submodule.s.ignore all', true],
    ['-f .gitmodules submodule.s.ignore all', true],
    ['diff.ignoreSubmodules all', true],
  ])('that has moved on is treated as Git treats it, under %s', (setting, isHidden) => {
    const repo = withSubmodule(setting)
    repo.at('s').history('two')
    expect(repo.git('status', '--porcelain')).toBe(isHidden ? '' : ' M s')
    expect(repo.cli(['-l']).stdout).toBe(isHidden ? '' : 's\n')
    for (const args of [['sync'], ['bump', '--tag', '--dry-run']]) expect(repo.cli(args).status).toBe(isHidden ? 0 : 1)
    expect(repo.cli(['compose', '-t', 'fix', '-m', 'a']).stderr).toContain(
      isHidden ? 'nothing to commit' : 'nothing is staged',
    )
    const before = pointer(repo)
    repo.cli(['-a'])
    const ours = pointer(repo)
    repo.run('git', ['update-index', '--index-info'], { input: `${before}\n` })
    repo.git('add', '-A')
    expect(ours).toBe(pointer(repo))
  })

  it('with edits inside is listed but is no obstacle, and is excluded as a folder', () => {
    const repo = withSubmodule().write('s/f', 'edited')
    expect([repo.cli(['-l']).stdout, repo.cli(['sync']).status]).toEqual(['s\n', 0])
    repo.at('s').history('two')
    expect([repo.cli(['-a', 's/']).stdout, staged(repo)]).toEqual([expect.stringContaining('excluding 1 file'), ''])
  })
})
