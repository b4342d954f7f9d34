import { rmSync, symlinkSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { runPrinted } from '../support/printed.js'
import { CLI, installedRepo, newRepo } from '../support/repo.js'
import { build, plain, subjects } from './support.js'

const state = (repo) => [repo.git('for-each-ref'), repo.git('status', '--porcelain'), repo.read('package.json')]

/** A package at v1.0.0 with a fix to release. `prepare` adds to its first commit. */
function releasable(prepare) {
  const repo = newRepo({ files: { 'package.json': '{"version":"1.0.0"}', 'notes.txt': 'a\n' } })
  prepare?.(repo)
  repo.git('add', '.')
  return build(['feat: a', '@v1.0.0', 'fix: b'], repo)
}

describe('bump --write and --tag', () => {
  const MANIFEST = '{\r\n\t"name": "x",   "version": "1.0.0"\r\n}'
  const LOCK = '{"version":"1.0.0","packages":{"":{"version":"1.0.0"},"ui":{"version":"1.0.0"}}}'
  const project = (config) => {
    const repo = installedRepo({
      config,
      files: { 'package.json': MANIFEST, 'package-lock.json': LOCK, 'ui/package.json': MANIFEST },
    })
    repo.git('add', '.')
    return build(['feat: a', '@v1.0.0', '@ui@1.0.0', 'feat: b'], repo)
  }

  it('update the files in their own formatting, commit and tag', () => {
    const repo = project()
    const before = state(repo)
    repo.cli(['bump', '--tag', '--dry-run'])
    expect(state(repo)).toEqual(before)
    expect(repo.cli(['bump', '--tag']).stdout).toBe('1.1.0\n')
    expect([repo.read('package.json'), repo.read('package-lock.json')]).toEqual([
      MANIFEST.replace('1.0.0', '1.1.0'),
      LOCK.replace('1.0.0', '1.1.0').replace('1.0.0', '1.1.0'),
    ])
    expect(plain(repo.read('CHANGELOG.md'))).toBe('# Changelog\n\n## 1.1.0\n\n### Features\n\n- b\n')
    expect([repo.lastMessage(), repo.git('describe'), repo.git('status', '--porcelain')]).toEqual([
      'chore(release): v1.1.0',
      'v1.1.0',
      '',
    ])
    expect(subjects(repo, '--all')).toEqual([
      ['1.1.0', 'b'],
      ['1.0.0', 'a'],
    ])
  })

  it('finish a release that was written earlier, and list one that was tagged by hand', () => {
    const repo = project()
    repo.cli(['bump', '--write'])
    repo.write('CHANGELOG.md', `${repo.read('CHANGELOG.md')}\n### 1.1.0 migration notes\n\nNone.\n`).git('add', '.')
    expect(repo.history('feat: late').cli(['bump', '--tag']).stdout).toBe('1.1.0\n')
    build(['feat(release)!: v2.0.0', '@v2.0.0', 'fix: c'], repo).cli(['bump', '--tag'])
    expect(plain(repo.read('CHANGELOG.md')).match(/^(## |- |None).*/gm)).toEqual([
      '## 2.0.1',
      '- c',
      '## 2.0.0',
      '- **release:** v2.0.0',
      '- **release:** v2.0.0',
      '## 1.1.0',
      '- late',
      '- b',
      'None.',
    ])
  })

  it('name the files that they change, and warn if none holds a version', () => {
    const repo = build(['feat: a', '@v1.0.0', 'feat: b'])
    expect(repo.cli(['bump', '--tag']).stderr).toContain('found no version to update')
    repo.stage('Cargo.toml', '[package]\nname = "x"\nversion = "1.1.0"\n').history('fix: c')
    const { stdout, stderr } = repo.cli(['bump', '--tag', '--json'])
    expect([JSON.parse(stdout).files, stderr, repo.git('show', 'v1.1.1:Cargo.toml')]).toEqual([
      ['Cargo.toml', 'CHANGELOG.md'],
      expect.stringMatching(/^. update Cargo.toml\n/),
      expect.stringContaining('"1.1.1"'),
    ])
  })

  it('release one package of a monorepo', () => {
    const repo = project().stage('ui/a').history('fix: ui only')
    expect(repo.cli(['bump', '--write', '--path', 'ui', '--tag-prefix', 'ui@']).stdout).toBe('1.0.1\n')
    expect(repo.git('status', '--porcelain')).toBe(' M package-lock.json\n M ui/package.json\n?? ui/CHANGELOG.md')
    expect(JSON.parse(repo.read('package-lock.json'))).toMatchObject({
      version: '1.0.0',
      packages: { ui: { version: '1.0.1' } },
    })
  })

  it("write a message that the repository's rules accept", () => {
    const repo = project({ types: ['feat', 'build'], rules: { 'scope-empty': [2, 'always'] } })
    repo.cli(['bump', '--tag'])
    expect(repo.lastMessage()).toBe('build: release v1.1.0')
  })

  it.each([
    ['a dirty tree', (repo) => repo.write('package.json', '{}')],
    [
      'a package.json that is ahead of the tags',
      (repo) => repo.stage('package.json', '{"version":"3.0.0"}').history('fix: c'),
    ],
    ['a hook that says no', (repo) => repo.script('.git/hooks/pre-commit', 'false')],
    [
      'a tag that cannot be signed',
      (repo) => [repo.git('config', 'tag.gpgSign', 'true'), repo.git('config', 'gpg.program', 'false')],
    ],
    ['a changelog that cannot be written', (repo) => repo.write('CHANGELOG.md/x', '')],
  ])('leave everything as it was after %s', (_, sabotage) => {
    const repo = project()
    sabotage(repo)
    const before = state(repo)
    expect(repo.cli(['bump', '--tag'])).toMatchObject({ status: 1, stdout: '' })
    expect(state(repo)).toEqual(before)
  })
})

describe('the tagged tree', () => {
  it('has the change to a file that a link points to', () => {
    const repo = releasable((repo) => symlinkSync('docs/news.md', repo.write('docs/news.md', '').file('CHANGELOG.md')))
    expect(repo.cli(['bump', '--tag']).status).toBe(0)
    expect([repo.git('show', 'v1.0.1:docs/news.md'), repo.git('show', 'v1.0.1:CHANGELOG.md')]).toEqual([
      expect.stringContaining('## 1.0.1'),
      'docs/news.md',
    ])
    expect(repo.git('status', '--porcelain')).toBe('')
  })

  it.each([
    ['../home/.gitconfig', 'not in this repository'],
    ['missing.md', 'a link to nothing'],
  ])('is not made where the changelog is a link to %s', (target, cause) => {
    const repo = releasable((repo) => symlinkSync(target, repo.file('CHANGELOG.md')))
    const before = state(repo)
    expect(repo.cli(['bump', '--tag'])).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) })
    expect(state(repo)).toEqual(before)
  })

  it.each([[['assume-unchanged']], [['skip-worktree']], [['assume-unchanged', 'skip-worktree']]])(
    'is made once the printed command has cleared %j',
    (flags) => {
      const repo = releasable()
      for (const flag of flags) repo.git('update-index', `--${flag}`, 'package.json')
      const folder = repo.at('sub')
      const { status, stderr } = folder.cli(['bump', '--tag', '--dry-run'])
      expect([status, runPrinted(folder, stderr, 'run:').status, folder.cli(['bump', '--tag']).status]).toEqual([
        1, 0, 0,
      ])
      expect(repo.git('show', 'v1.0.1:package.json')).toContain('1.0.1')
    },
  )

  it.each([
    ['a hook unstages the change', (repo) => repo.script('.git/hooks/pre-commit', 'git reset -q -- package.json')],
    [
      'a filter takes the version out',
      (repo) => repo.write('.git/info/attributes', '*.json filter=x').git('config', 'filter.x.clean', 'sed s/1.0.1/0/'),
    ],
  ])('is not made where %s', (_, sabotage) => {
    const repo = releasable()
    sabotage(repo)
    const before = state(repo)
    expect(repo.cli(['bump', '--tag']).stderr).toMatch(/lacks 1.0.1 in package.json.*\nThe release was undone.\n$/)
    expect(state(repo)).toEqual(before)
  })

  it('may be reformatted by a hook, and lacks what Git ignores', () => {
    const repo = releasable((repo) =>
      repo.write('.gitignore', '*-lock.json').write('package-lock.json', { version: '1.0.0' }),
    )
    repo.script('.git/hooks/pre-commit', 'echo >> package.json; git add package.json')
    expect(repo.cli(['bump', '--tag'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('ignores package-lock.json'),
    })
    expect(repo.git('ls-tree', '--name-only', 'v1.0.1')).not.toContain('lock')
  })

  it.each(['git merge side', 'git rebase side', 'git format-patch -1 --stdout side | git am'])(
    'is made once the printed command has aborted %s',
    (command) => {
      const repo = releasable()
      repo.git('checkout', '-q', '-b', 'side')
      repo.stage('a', 'theirs').history('docs: c').git('checkout', '-q', 'main')
      repo.stage('a', 'ours').history('docs: d').run('sh', ['-c', command])
      runPrinted(repo, repo.cli(['bump', '--tag']).stderr, 'run:')
      expect(repo.cli(['bump', '--tag']).stdout).toBe('1.0.1\n')
    },
  )
})

describe('a release that fails', () => {
  it('puts the files back although the index is locked', () => {
    const repo = releasable()
    const before = state(repo)
    const { status, stderr } = repo.write('.git/index.lock', '').cli(['bump', '--tag'])
    expect([status, stderr, state(repo)]).toEqual([
      1,
      expect.stringMatching(/^cc-hooks: .*index.lock.*undone.\n$/s),
      before,
    ])
  })

  it('names what a hook has changed, and leaves it', () => {
    const repo = releasable()
    repo.script('.git/hooks/pre-commit', 'echo b | tee -a notes.txt package.json > report.txt; false')
    expect(repo.cli(['bump', '--tag']).stderr).toMatch(
      /when a hook fails silently.\n.*this is left:\n {2}notes.txt has changed\n {2}report.txt is new\n$/,
    )
    expect(repo.git('status', '--porcelain')).toBe(' M notes.txt\n?? report.txt')
  })

  it('names what it could not unstage', () => {
    const repo = releasable()
    repo.script('.git/hooks/pre-commit', 'touch .git/index.lock; false')
    expect(repo.cli(['bump', '--tag']).stderr).toMatch(
      /could not undo the step: commit.*package.json has a staged change/s,
    )
    rmSync(repo.file('.git/index.lock'))
    expect(repo.git('diff', 'HEAD')).toBe('')
  })

  it('keeps a commit that was made meanwhile', () => {
    const repo = releasable()
    repo.script('.git/hooks/pre-commit', 'git update-ref HEAD $(git commit-tree -p HEAD -m "fix: c" HEAD^{tree})')
    expect(repo.cli(['bump', '--tag']).stderr).toMatch(/this is left:\n {2}HEAD is at /)
    expect([repo.lastMessage(), repo.git('tag'), repo.git('status', '--porcelain')]).toEqual(['fix: c', 'v1.0.0', ''])
  })

  it.each([
    ['a closed terminal', 'pre-commit', (terminal) => [terminal.hangUp(), process.kill(-terminal.pid, 'SIGHUP')]],
    ['Ctrl+C', 'post-commit', (terminal) => terminal.type('\x03')],
    ['SIGTERM', 'pre-commit', (terminal) => process.kill(-terminal.pid, 'SIGTERM')],
  ])('is undone after %s during %s', async (_, hook, interrupt) => {
    const repo = releasable()
    const before = state(repo)
    repo.script(`.git/hooks/${hook}`, 'touch "$HOME/started"; sleep 60')
    // The shell outlives the signal, to tell when the command has ended.
    const job = 'trap : HUP INT TERM; "$@"; echo $? > "$HOME/ended"'
    const terminal = repo.terminal('sh', ['-c', job, 'sh', process.execPath, CLI, 'bump', '--tag'])
    await terminal.until(() => repo.home.has('started'), 'the hook')
    interrupt(terminal)
    await terminal.until(() => repo.home.has('ended'), 'the end')
    expect(state(repo)).toEqual(before)
  })
})
