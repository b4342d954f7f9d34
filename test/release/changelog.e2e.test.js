import { describe, expect, it } from 'vitest'
import { newRepo } from '../support/repo.js'
import { build, plain, subjects } from './support.js'

describe('changelog', () => {
  it('puts breaking changes first with their notes, and links without credentials', () => {
    const repo = build(
      [
        'feat: a',
        '@v1.0.0',
        'docs: hidden',
        'fix(api): mend <b> in `<b>`\n\nCloses #3',
        'feat!: go\n\nBREAKING CHANGE: one\n\ntwo',
      ],
      newRepo({ config: { extraTypes: { docs: { changelog: false } } } }),
    )
    repo.git('remote', 'add', 'origin', 'https://user:secret@github.com/a/b.git')
    const link = (revision) =>
      `([${repo.git('rev-parse', '--short=7', revision)}](https://github.com/a/b/commit/${repo.git('rev-parse', revision)}))`
    expect(repo.cli(['changelog']).stdout).toBe(`## [Unreleased](https://github.com/a/b/compare/v1.0.0...HEAD)

### Breaking changes

- go ${link('HEAD')}

  one

  two

### Features

- go ${link('HEAD')}

### Bug fixes

- **api:** mend &lt;b&gt; in \`<b>\` ([#3](https://github.com/a/b/issues/3)) ${link('HEAD~1')}
`)
  })

  it('keeps what is notable, or what a .versionrc shows', () => {
    const repo = build(['chore!: a', 'docs: b', 'perf: c', 'feat: d', 'build(deps): e', 'build: f'])
    const outline = (...args) =>
      plain(repo.cli(['changelog', ...args]).stdout)
        .match(/(?<=^### |^- ).*/gm)
        .join()
    expect(outline('--notable')).toBe('Breaking changes,a,Features,d,Performance,c')
    const types = [
      { type: 'docs', section: 'Manual' },
      { type: 'feat' },
      { type: 'perf', hidden: true },
      { type: 'build', scope: 'deps', section: 'Updates' },
    ]
    repo.write('.versionrc', { types, skip: { tag: true } })
    expect(outline()).toBe('Breaking changes,a,Manual,b,Features,d,Updates,**deps:** e')
    repo.write('.versionrc', { preset: { name: 'conventionalcommits', types: types.slice(0, 1) } })
    expect(outline()).toBe('Breaking changes,a,Manual,b')
  })

  it("links by release.url, else by the remote, else by package.json's repository", () => {
    const repo = build(['fix: a\n\nCloses #3'])
    const issue = () => /a \((.*)\) \(/.exec(repo.cli(['changelog']).stdout)[1]
    repo.git('remote', 'add', 'origin', 'git@github-work:acme/app')
    expect(issue()).toBe('#3')
    repo.write('package.json', { repository: 'acme/app' })
    expect(issue()).toBe('[#3](https://github.com/acme/app/issues/3)')
    repo.write('.cc-hooksrc.json', { release: { url: 'https://git.example.com/a/b', host: 'gitlab' } })
    expect(issue()).toBe('[#3](https://git.example.com/a/b/-/issues/3)')
  })

  it('gives a merged commit to the release that merged it, and leaves the merge out', () => {
    const repo = build(['feat: a'])
    repo.git('checkout', '-q', '-b', 'side')
    repo.history('fix: side').git('checkout', '-q', 'main')
    build(['fix: main', '@v1.0.0'], repo).git('merge', '-q', '--no-ff', '-m', 'fix: the merge', 'side')
    build(['@v1.1.0-rc.0', 'fix: late'], repo)
    expect(subjects(repo, '--all')).toEqual([
      [null, 'late'],
      ['1.1.0-rc.0', 'side'],
      ['1.0.0', 'a', 'main'],
    ])
    expect(subjects(repo, 'v1.0.0..v1.1.0-rc.0')).toEqual([['1.1.0-rc.0', 'side']])
  })

  it('cancels a commit and its revert, in both forms, within one release', () => {
    const repo = build(['feat: a', '@v1.0.0', 'fix: stays']).stage('x').history('feat!: undone')
    repo.git('revert', '--no-edit', 'HEAD')
    repo.history('feat: also undone')
    repo.history(
      `revert: that\n\nRefs: ${repo.git('rev-parse', '--short', 'HEAD')}`,
      `revert: the first\n\nRefs: ${repo.git('rev-parse', 'v1.0.0^{}')}`,
    )
    expect([subjects(repo), repo.cli(['bump']).stdout]).toEqual([[[null, 'stays', 'the first']], '1.0.1\n'])
    repo.git('revert', '--no-edit', 'HEAD~3')
    expect(repo.cli(['bump']).stdout).toBe('2.0.0\n')
  })

  it('--write drops only outdated entries that nobody edited, and none for a range', () => {
    const repo = build(['feat: a', '@v1.0.0', 'fix: b', 'fix: c', 'fix: d'])
    const write = (...args) => [repo.cli(['changelog', '--write', ...args]), repo.read('CHANGELOG.md')][1]
    const first = write()
    expect([write(), write('HEAD~1..HEAD')]).toEqual([first, first])
    repo.write(
      'CHANGELOG.md',
      `${first.replace('Unreleased', 'Unreleased - Foo').replace('- c', '- c, reworded')}- By hand (1234567)\n`,
    )
    repo.git('reset', '-q', 'HEAD~3')
    repo.history('docs: first', 'fix: b')
    expect(plain(write()).match(/^(## |- ).*/gm)).toEqual([
      '## Unreleased - Foo',
      '- b',
      '- c, reworded',
      '- By hand',
      '- first',
    ])
  })

  it('--write says which tagged releases it fills in', () => {
    const repo = build(['feat: a', '@v1.0.0', 'fix: b', '@v1.0.1', 'fix: c']).write('CHANGELOG.md', '## 1.0.0\n')
    expect(repo.cli(['changelog', '--write']).stderr).toContain('CHANGELOG.md has no section for v1.0.1.')
    expect(repo.read('CHANGELOG.md')).toContain('## 1.0.1')
  })

  it('--write keeps what was written by hand, and is the same run twice', () => {
    const old = '## [1.0.0] - 2020-01-01\r\n\r\nOur first.\r\n'
    const repo = build(['feat: a', '@v1.0.0', 'feat: b', 'fix: c']).write(
      'CHANGELOG.md',
      `# History\r\n\r\nAn intro.\r\n\r\n${old}`,
    )
    const write = () => {
      repo.cli(['changelog', '--write'])
      const once = repo.read('CHANGELOG.md')
      expect([repo.cli(['changelog', '--write']).stderr, repo.read('CHANGELOG.md')]).toEqual([
        expect.stringContaining('up to date'),
        once,
      ])
      return once
    }
    repo.write(
      'CHANGELOG.md',
      write().replace('Unreleased\r\n', 'Unreleased\r\n\r\nA note.\r\n').replace('- b', '- By hand\r\n- b, reworded'),
    )
    repo.git('reset', '-q', 'HEAD~1')
    build(['feat: d', '@v1.1.0', 'fix: e'], repo)
    expect(plain(write()).replaceAll('\r\n', '\n')).toBe(
      '# History\n\nAn intro.\n\n## Unreleased\n\n### Bug fixes\n\n- e\n\n## 1.1.0\n\nA note.\n\n### Features\n\n- d\n- By hand\n- b, reworded\n\n## [1.0.0]\n\nOur first.\n',
    )
  })
})
