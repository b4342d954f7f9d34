import { describe, expect, it } from 'vitest'
import { newRepo } from '../../support/repo.js'
import { build } from '../support.js'

const V1 = ['feat: a', '@v1.0.0']
const pyproject = (version) => `[project]\nname = "app"\nversion = "${version}"\n`

describe('a pre-release', () => {
  it.each([
    ['v1.1.0rc1', 'rc', '1.1.0rc2'],
    ['v1.1.0a0', 'a', '1.1.0a1'],
    ['v1.1.0a0', 'beta', '1.1.0b0'],
    ['v1.1.0.dev4', 'dev', '1.1.0.dev5'],
    ['v1.1.0-rc9', 'rc', '1.1.0-rc10'],
  ])('after %s with --pre %s is %s', (tag, pre, version) =>
    expect(build([...V1, 'feat: b', `@${tag}`, 'fix: c']).cli(['bump', '--pre', pre]).stdout).toBe(`${version}\n`),
  )

  it("keeps Python's spelling in the tag and the changelog, and gives npm its own", () => {
    const repo = newRepo()
      .stage('pyproject.toml', pyproject('1.1.0rc1'))
      .stage('package.json', '{"version":"1.1.0-rc.1"}')
    build(['feat: a', '@v1.1.0rc1', 'fix: b'], repo).cli(['bump', '--pre', 'rc', '--tag'])
    expect([
      repo.git('describe'),
      repo.read('pyproject.toml'),
      repo.read('package.json'),
      repo.read('CHANGELOG.md'),
    ]).toEqual([
      'v1.1.0rc2',
      pyproject('1.1.0rc2'),
      '{"version":"1.1.0-rc.2"}',
      expect.stringContaining('## 1.1.0rc2 '),
    ])
  })

  it('counts on from one that is only in the manifest, and finishes one that it has written', () => {
    const repo = build(V1).stage('package.json', '{"version":"1.1.0-rc.3"}').history('fix: b')
    expect(repo.cli(['bump']).stdout).toBe('1.1.0\n')
    expect(repo.cli(['bump', '--pre', 'beta'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('not come after 1.1.0-rc.3'),
    })
    expect(repo.cli(['bump', '--pre', 'rc', '--write']).stdout).toBe('1.1.0-rc.4\n')
    repo.git('add', '.')
    expect(repo.history('chore: prepare').cli(['bump', '--pre', 'rc']).stdout).toBe('1.1.0-rc.4\n')
    expect(repo.history('fix: c').cli(['bump', '--pre', 'rc']).stdout).toBe('1.1.0-rc.5\n')
  })

  it('does not take the manifest back from its stable version, unless the tags have begun those pre-releases', () => {
    const repo = build(V1).stage('package.json', '{"version":"1.1.0"}').history('feat: b')
    const write = () => repo.cli(['bump', '--pre', 'rc', '--write'])
    expect(write()).toMatchObject({ status: 1, stderr: expect.stringContaining('package.json is at 1.1.0') })
    build(['@v1.1.0-rc.0', 'fix: c'], repo)
    expect(write().stdout).toBe('1.1.0-rc.1\n')
  })

  it.each([
    ['beta.0', '1.1.0b0', 'dev', 'pyproject.toml is at 1.1.0b0'],
    ['a.0', '1.1.0a0', 'alpha', 'the same version as v1.1.0-a.0'],
  ])('after %s is refused where Python would see no rise', (tagged, stated, pre, error) => {
    const repo = build(['feat: a', `@v1.1.0-${tagged}`, 'fix: b'], newRepo().stage('pyproject.toml', pyproject(stated)))
    expect(repo.cli(['bump', '--pre', pre, '--write'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(error),
    })
  })
})

it.each(['1.0.1rc0', 'v1.0.1-rc.3', 'v1.0.1'])('refuses 1.0.1-rc.0 where another branch has %s', (tag) => {
  const repo = build([...V1, 'fix: elsewhere', `@${tag}`])
  repo.git('reset', '-q', '--hard', 'HEAD~1')
  expect(repo.history('fix: here').cli(['bump', '--pre', 'rc', '--tag']).stderr).toContain(`${tag} exists already`)
})

it.each([
  ['v1.1', 1],
  ['v1.1.0.post1', 1],
  ['v1.0.0.post1', 0],
  ['2026.01.05', 0],
])('after the tag %s, which is not read, tagging 1.1.0 exits with %i', (tag, status) =>
  expect(build([...V1, 'feat: b', `@${tag}`, 'fix: c']).cli(['bump', '--tag']).status).toBe(status),
)

it('names the newer tags that look like a version and are not read', () => {
  const repo = build(['feat: z', '@v0.9', ...V1, '@v1.0', 'fix: b', '@v1.0.0.post1', 'fix: c', '@V1.1'])
  expect(
    repo
      .cli(['bump'])
      .stderr.split(':')[1]
      .match(/v\d[^\s,]*/gi)
      .sort(),
  ).toEqual(['V1.1', 'v1.0.0.post1'])
})

it('names a pending changeset, and --as releases it', () => {
  const repo = build([...V1, 'chore: b'])
  repo
    .write('.changeset/README.md', '# Changesets\n')
    .write('.changeset/red-fox.md', '---\n"app": minor\n---\n\nPaging\n')
  expect(repo.cli(['bump']).stderr).toMatch(/nothing to release.*\n.* in \.changeset\/red-fox\.md\. .*--as/)
  expect(repo.cli(['bump', '--as', '1.1.0']).stdout).toBe('1.1.0\n')
})
