import { relative } from 'node:path'
import { describe, expect, it } from 'vitest'
import { findVersionFiles } from '../../../src/release/version-files/all.ts'
import { readVersion } from '../../../src/release/versions/spelling.ts'
import { newRepo } from '../../support/repo.js'

const mapValues = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]))

function updates(files, { version = '2.0.0', path = '.', release = {} } = {}) {
  const repo = newRepo({ files })
  const project = {
    root: repo.path,
    top: repo.path,
    folder: repo.file(path),
    config: { release: { ...release, followLastRelease: false } },
    tags: [readVersion('1.0.0')],
  }
  const found = findVersionFiles(project, readVersion(version)).files.filter(({ isChanged }) => isChanged)
  return Object.fromEntries(found.map((update) => [relative(repo.path, update.path), update.content]))
}

/** In each file, § is where 1.0.0 must turn into the new version. All else must stay. */
function check(files, options = {}) {
  const changed = updates(
    mapValues(files, (text) => text.replaceAll('§', '1.0.0')),
    options,
  )
  const marked = Object.fromEntries(Object.entries(files).filter(([, text]) => text.includes('§')))
  expect(mapValues(changed, String)).toEqual(
    mapValues(marked, (text) => text.replaceAll('§', options.spelt ?? options.version ?? '2.0.0')),
  )
}

const locked = (name, version, more = '') => `[[package]]\nname = "${name}"\nversion = "${version}"\n${more}\n`
const crate = (name, version, more = '') => `[package]\nname = "${name}"\n${version}\n${more}`

describe('Cargo', () => {
  it('leaves comments, strings and dependencies alone', () =>
    check({
      'Cargo.toml': `\ufeff# version = "1.0.0"\r\n[dependencies.x]\r\nversion = "1.0.0"\r\n[ package ]\r\ndescription = """\r\nversion = "1.0.0" \\\r\n"""\r\nname = "app"\r\nx = [[1.5], { version = "1.0.0" }, {}]\r\n"version"='§' # ours\r\n`,
      'Cargo.lock': `version = 4\n${locked('app', '1.0.0', 'source = "registry+x"')}${locked('app', '§')}${locked('x', '1.0.0', 'dependencies = [\n "app §",\n "app 1.0.0 (registry+x)",\n]')}`,
    }))

  const workspace = (sibling) => ({
    'Cargo.toml': `[workspace]\nmembers = ["crates/*"]\nexclude = ["crates/old"]\n[workspace.package]\nversion = "§"\n[workspace.dependencies]\na = { path = "crates/a", version = "${sibling}" }\nx = "1.0.0"\n`,
    'crates/a/Cargo.toml': crate('a', 'version.workspace = true'),
    'crates/b/Cargo.toml': crate('b', 'version = "1.0.0"', '[dependencies.a]\npath = "../a"\nversion = "=§"\n'),
    'crates/old/Cargo.toml': 'broken',
    'Cargo.lock': locked('a', '§') + locked('b', '1.0.0'),
  })
  it("updates a workspace, and a sibling's requirement only if it would no longer hold", () => {
    check(workspace('§'))
    check(workspace('1.0.0'), { version: '1.1.0' })
  })

  it('follows a sibling through [patch], and a listed member under an exclude', () =>
    check(
      {
        'Cargo.toml':
          '[workspace]\nmembers = ["ui", "more/app"]\nexclude = ["more"]\n[patch.crates-io]\nui = { path = "ui" }\n',
        'ui/Cargo.toml': crate('ui', 'version = "§"'),
        'more/app/Cargo.toml': crate(
          'app',
          'version = "1.0.0"',
          '[dependencies]\nui = "§"\nold = { package = "ui", version = "0.3" }\nx = "1.0.0"\n[dev-dependencies]\nw = { package = "ui", version = "~§" }\n',
        ),
        'Cargo.lock': locked('app', '1.0.0') + locked('ui', '§'),
      },
      { path: 'ui' },
    ))

  const separate = (b) => ({
    'Cargo.toml': '[workspace]\nmembers = ["a", "b", "c"]\n',
    'a/Cargo.toml': crate('a', 'version = "§"'),
    'b/Cargo.toml': crate('b', `version = "${b}"`),
    'c/Cargo.toml': crate('c', 'version = "0.3.0"'),
    'Cargo.lock': locked('a', '§') + locked('b', b) + locked('c', '0.3.0'),
  })
  it('moves the crates that are at the last tag, or the one that is asked for', () => {
    check(separate('§'))
    check(separate('1.0.0'), { path: 'a' })
  })
})

describe('pyproject.toml', () => {
  const files = {
    'pyproject.toml':
      '[project]\nname = "My_App"\nversion = "§"\n[tool.poetry]\nversion = "§"\n[tool.other]\nversion = "1.0.0"\n',
    'uv.lock': locked('my-app', '§', 'source = { editable = "." }') + locked('x', '1.0.0'),
  }
  it("takes Python's spelling", () => check(files, { version: '2.0.0-beta.1', spelt: '2.0.0b1' }))
  it('leaves the placeholder of a plugin that reads the tags', () =>
    check({ 'pyproject.toml': '[tool.poetry]\nversion = "0.0.0"\n[tool.poetry-dynamic-versioning]\nenable = true\n' }))
  it.each(['3.0', '3.0rc1', '3.0.0.dev0'])('starts from %s, and is never put back from it', (version) => {
    const repo = newRepo().stage('pyproject.toml', `[project]\nversion = "${version}"\n`).history('feat: a')
    expect(repo.cli(['bump']).stdout).toBe('3.0.0\n')
    repo.git('tag', 'v1.0.0')
    expect(repo.history('fix: b').cli(['bump', '--write']).stderr).toContain(`is at ${version}, ahead of the tags`)
  })
  it('refuses what Python would', () =>
    expect(() => check(files, { version: '2.0.0-next.1' })).toThrow('Use --pre alpha'))
})

it.each([
  ['^1.0.0', '1.1.0', '^1.0.0'],
  ['~1.0.0', '1.1.0', '~1.1.0'],
  ['1.0.0', '1.0.1', '1.0.1'],
  ['^1.0.0', '1.1.0-rc.0', '^1.1.0-rc.0'],
  ['1.x', '2.0.0', '^2.0.0'],
  ['^0.9.0 || ^1.0.0', '2.0.0', '^0.9.0 || ^1.0.0 || ^2.0.0'],
  ['workspace:^1.0.0', '2.0.0', 'workspace:^2.0.0'],
  ...['*', 'workspace:^', 'file:../ui', '^0.5.0'].map((range) => [range, '2.0.0-rc.0', range]),
])("turns an npm sibling's %s, for %s, into %s", (range, version, after) => {
  const app = (required) => JSON.stringify({ peerDependencies: { ui: required } })
  const files = { 'package.json': { workspaces: ['*'] }, 'ui/package.json': { name: 'ui', version: '1.0.0' } }
  const changed = updates({ ...files, 'app/package.json': app(range) }, { version, path: 'ui' })
  expect(`${changed['app/package.json'] ?? app(range)}`).toBe(app(after))
})

it("updates lerna.json and not the root's package.json", () =>
  check({ 'lerna.json': '{"version": "§"}', 'package.json': '{"version": "1.0.0"}' }))

it('gives no version to a file that has none', () =>
  check({ 'package.json': '{"private": true}', 'pyproject.toml': '[project]\ndynamic = ["version"]\n' }))

describe('release.files', () => {
  const listing = (path, pattern) => ({ release: { files: [{ path, pattern }] } })

  it.each(['^app (\\S+)', '(app) (?<version>\\S+)', 'app \\S+'])('replaces each match of %s', (pattern) =>
    check({ 'a.txt': 'lib 1.0.0\napp §\napp §\n' }, listing('a.txt', pattern)),
  )

  it('may name a file that is updated anyway', () =>
    check({ 'package.json': '{"version":"§","tag":"v§"}' }, listing('package.json', '"v?(\\d[^"]*)')))

  it.each(['latin1', 'utf16le'])('keeps %s', (encoding) => {
    const bytes = (version) => Buffer.from(`${encoding === 'latin1' ? '' : '\ufeff'}© app ${version}\r\n`, encoding)
    expect(updates({ 'a.rc': bytes('1.0.0') }, listing('a.rc', 'app (.*)'))).toEqual({ 'a.rc': bytes('2.0.0') })
  })

  it.each([
    ['b.txt', 'there is no file b.txt'],
    ['a.txt', 'finds no version in a.txt'],
    ['../home/.gitconfig', 'outside the repository'],
  ])('refuses %s', (path, error) => expect(() => updates({ 'a.txt': '' }, listing(path, 'v(.+)'))).toThrow(error))
})
