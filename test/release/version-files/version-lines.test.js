import { describe, expect, it } from 'vitest'
import { mentionFinder, ownerFinder } from '../../../src/release/version-files/version-lines.ts'

const find = mentionFinder(['1.0.0-nightly'])

it.each([
  ['app-1.0.0-linux.tar.gz', ['1.0.0']],
  ['badge/version-1.0.0-blue', ['1.0.0']],
  ['v1.0.0-rc.1, 1.0.0b2 and 1.1.0.dev0.', ['1.0.0-rc.1', '1.0.0b2', '1.1.0.dev0']],
  ['1.0.0-nightly 1.1.0-SNAPSHOT', ['1.0.0-nightly', '1.1.0-SNAPSHOT']],
  ['10.1.0.0 and 1.0', []],
])('finds the versions in %j', (line, versions) => expect(find(line, 0).map(({ text }) => text)).toEqual(versions))

describe('the last version in a file', () => {
  function ownerIn(file, text) {
    const lines = text.split('\n')
    return ownerFinder(file, lines)(lines.flatMap(find).at(-1))
  }

  it.each([
    ['package-lock.json', '{\n "packages": {\n  "node_modules/other": {\n   "version": "1.0.0"'],
    ['package.json', '{\n "devDependencies": {\n  "app": "1.0.0",\n  "other": "1.0.0"'],
    ['Cargo.toml', '[package]\nname = "app"\n\n[dependencies.other]\nversion = "1.0.0"'],
    ['pyproject.toml', '[project]\nname = "app"\ndependencies = ["app-x", "other >= 1.0.0"]'],
    ['.pre-commit-config.yaml', 'repos:\n- repo: https://example.com/x/other\n  rev: v1.0.0'],
    ['ci.yml', 'steps:\n  - uses: x/other@v1.0.0'],
    ['go.mod', 'module app\nrequire (\n\texample.com/other v1.0.0'],
    ['Dockerfile', 'FROM other:1.0.0'],
    ['Gemfile', "gem 'other', '1.0.0'"],
    ['build.gradle', 'dependencies {\n  api "x:other:1.0.0"'],
    ['README.md', 'npm install app other@1.0.0'],
    ['README.md', 'app is built on other 1.0.0.'],
    ['README.md', 'app requires other version v1.0.0'],
    ['README.md', 'app has version 1.0.0 of other'],
    ['README.md', '| other | 1.0.0 |'],
    ['pom.xml', '<properties>\n  <other.version>1.0.0</other.version>'],
    ['gradle.properties', 'otherVersion=1.0.0'],
    ['CMakeLists.txt', 'find_package(other 1.0.0)'],
    ['index.html', '<script src="https://example.com/other/1.0.0/x.js">'],
    ['Package.swift', '.package(url: "https://example.com/other", from: "1.0.0")'],
    ['mise.toml', '[tools]\nother = "1.0.0"'],
    ['build.sbt', 'val otherVersion = "1.0.0"'],
    ['vendor/x/package.json', '{\n "name": "other",\n "version": "1.0.0"'],
  ])("of %s is another package's", (file, text) => {
    const { isDependency, naming } = ownerIn(file, text)
    expect([isDependency, ...new Set(naming.match(/\b(?:app|repo|other)\b/g))]).toEqual([true, 'other'])
  })

  it.each([
    ['Cargo.toml', '[dependencies]\nother = "2.0.0"\n[package]\nversion = "1.0.0"'],
    ['Chart.yaml', 'dependencies:\n  - name: other\nappVersion: 1.0.0'],
    ['README.md', '```toml\n[dependencies]\n```\nThe latest is 1.0.0.'],
    ['setup.py', 'setup(\n  install_requires=["other"],\n  version="1.0.0",'],
    ['version.go', 'const Version string = "1.0.0"'],
    ['README.md', '![](https://img.shields.io/badge/version-1.0.0-blue)'],
    ['sdk.ts', 'export const SDK_VERSION = "1.0.0"'],
    ['cli.js', "program.version('1.0.0')"],
    ['sonar-project.properties', 'sonar.projectVersion=1.0.0'],
    ['Info.cs', '[assembly: AssemblyFileVersion("1.0.0")]'],
  ])('of %s is no dependency', (file, text) => expect(ownerIn(file, text).isDependency).toBe(false))
})
