import { describe, expect, it } from 'vitest'
import { runInShell, runPrinted } from '../support/printed.js'
import { newRepo } from '../support/repo.js'
import { build } from './support.js'

const manifest = (name, version) => ({ name, version })
const tagOf = (folder, ...args) => JSON.parse(folder.cli(['bump', '--json', ...args]).stdout).tag

/** An old plain tag, then a tag for each package, then a fix to `ui`. */
function monorepo(files) {
  const repo = newRepo({
    files: {
      'packages/ui/package.json': manifest('@acme/ui', '1.0.0'),
      'packages/core/package.json': manifest('@acme/core', '2.0.0'),
      ...files,
    },
  })
  repo.git('add', '.')
  build(['feat: a', '@v0.1.0', 'feat: b', '@ui-v1.0.0', '@core-v2.0.0'], repo)
  return repo.stage('packages/ui/src/a.js').history('fix: c')
}

describe('the top of a repository with tags per package', () => {
  it("refuses to release, and lists each package's command", () => {
    const repo = monorepo({ '.changeset/config.json': {} })
    const { status, stdout, stderr } = repo.cli(['bump', '--tag'])
    expect([status, stdout, repo.git('status', '--porcelain')]).toEqual([1, '', ''])
    expect(stderr).toMatch(/core-v2.0.0: nothing to release\n {2}ui-v1.0.0 → 1.0.1: .*\n.*changesets releases several/)
    expect(runPrinted(repo, stderr, '→').stdout).toBe('1.0.1\n')
    expect([repo.git('describe'), repo.git('show', '--name-only', '--format=')]).toEqual([
      'ui-v1.0.1',
      'packages/ui/CHANGELOG.md\npackages/ui/package.json',
    ])
  })

  it('makes a plain tag with the flag that it names', () => {
    const repo = monorepo()
    const [, flag] = /plain tag add: (.*)/.exec(repo.cli(['bump', '--write']).stderr)
    expect(runInShell(repo, `cc-hooks bump --tag ${flag}`).stdout).toBe('0.2.0\n')
  })

  it.each([[[]], [['--tag-prefix', 'ui-v']]])("with %j names the flag for a package's changelog", (flags) => {
    const repo = monorepo()
    build(['@ui-v1.0.1'], repo).stage('packages/ui/b').history('fix: e').stage('packages/core/a').history('fix: f')
    for (const old of ['ui-v1.0.0', 'core-v2.0.0']) repo.git('tag', '-d', old)
    const [, flag] = /add: (.*)/.exec(repo.cli(['changelog', ...flags]).stderr)
    expect(runInShell(repo, `cc-hooks changelog ${flags.join(' ')} ${flag}`).stdout.match(/^- \w/gm)).toEqual(['- e'])
  })

  it('takes the prefix of its only package', () => {
    const repo = newRepo().stage('Cargo.toml', '[package]\nname = "my_app"\nversion = "1.0.0"\n')
    expect(tagOf(build(['feat: a', '@v0.1.0', 'feat: b', '@my-app-v1.0.0', 'fix: c'], repo))).toBe('my-app-v1.0.1')
  })
})

describe('a package', () => {
  it('is found by --path, and from inside its folder', () => {
    const repo = monorepo()
    expect([
      tagOf(repo, '--path', 'packages/ui/'),
      tagOf(repo.at('packages/ui/src')),
      tagOf(repo.at('packages/core')),
    ]).toEqual(['ui-v1.0.1', 'ui-v1.0.1', null])
  })

  it.each([
    ['@acme/widgets@', 'libs/ui/package.json'],
    ['widgets@', 'libs/ui/package.json'],
    ['libs/ui/v', 'libs/ui/go.mod'],
  ])('has the prefix %s, and not that of a package with a longer name', (prefix, file) => {
    const repo = newRepo().stage(file, manifest('@acme/widgets', '1.0.0'))
    build(['feat: a', `@${prefix}1.0.0`, '@widgets-extra@3.0.0'], repo)
      .stage('libs/ui/a')
      .history('fix: b')
    expect(tagOf(repo, '--path', 'libs/ui')).toBe(`${prefix}1.0.1`)
  })

  it('with no tag yet is told a prefix like those of the others', () => {
    const repo = monorepo({ 'packages/cli/package.json': manifest('@acme/cli', '0.3.0') })
    const [, flag] = /For its first, add: (.*)/.exec(repo.cli(['bump', '--path', 'packages/cli', '--tag']).stderr)
    runInShell(repo, `cc-hooks bump --path packages/cli --tag ${flag}`)
    expect(repo.git('describe')).toBe('cli-v0.3.0')
  })

  it("does not take the next plain tag where those are another package's", () => {
    const repo = newRepo()
      .stage('package.json', manifest('app', '1.0.0'))
      .stage('ui/package.json', manifest('ui', '0.3.0'))
    build(['feat: a', '@v1.0.0'], repo).stage('ui/a').history('fix: b')
    const [, flag] = /For its first, add: (.*)/.exec(repo.cli(['bump', '--path', 'ui', '--tag']).stderr)
    runInShell(repo, `cc-hooks bump --path ui --tag ${flag}`)
    expect(repo.git('describe')).toBe('ui-v0.3.0')
  })

  it('keeps the plain tags if its version is theirs', () => {
    const repo = monorepo({ 'packages/app/package.json': manifest('app', '0.1.0') })
      .stage('packages/app/a')
      .history('fix: d')
    expect(tagOf(repo.at('packages/app'))).toBe('v0.1.1')
    expect(repo.cli(['bump', '--path', 'packages/app', '--tag'])).toMatchObject({ status: 0, stdout: '0.1.1\n' })
  })
})
