import { expect, it } from 'vitest'
import { learnNotable, learnTagPrefix } from '../../../src/configure/learn/release.ts'
import { runPrinted } from '../../support/printed.js'
import { emptyFolder, newRepo } from '../../support/repo.js'

it.each([
  ['# Changelog\n\n## [1.1.0](x)\n\n### ⚠ BREAKING CHANGES\n\n### Features\n\n# 1.0.0\n\n### Bug Fixes\n', 1],
  ['## 1.1.0\r\n\r\n### Features\r\n\r\n```sh\r\n# a comment\r\n```\r\n', 1],
  ['## 1.1.0\n\n### Features\n\n### Documentation\n', 0],
  ['## 1.1.0\n\n- All of it\n', 0],
])('release.notable from %j', (changelog, count) => {
  expect(learnNotable(emptyFolder().write('CHANGELOG.md', changelog).path)).toHaveLength(count)
})

it.each([
  [['ui@1.0.0', 'db@1.0.0', 'ui@1.1.0', 'ui@1.2.0'], []],
  [['old-v1.0.0', 'new-v1.1.0', 'new-v1.2.0'], ['new-v']],
])('release.tagPrefix from the tags %j is %j', (tags, prefixes) => {
  const repo = newRepo()
  for (const [index, tag] of tags.entries()) {
    repo.env.GIT_COMMITTER_DATE = `2024-01-0${index + 1}T12:00:00Z`
    repo.history('fix: a').git('tag', '-a', '-m', tag, tag)
  }
  expect(learnTagPrefix(repo.path, 'HEAD').map(({ value }) => value)).toEqual(prefixes)
})

it('config learn --write saves a config that fits, and never overwrites one', () => {
  const repo = newRepo().history('job: a', 'job: b', 'fix: c')
  repo.git('tag', 'app-v1.0.0')
  const learn = (...args) => repo.cli(['config', 'learn', ...args])
  expect(learn('--write', '--dry-run').stdout).toContain(
    'extraTypes:\n  - job # 2 commits\nrelease:\n  tagPrefix: app-v #',
  )
  expect(repo.has('.cc-hooksrc.yaml')).toBe(false)
  expect(learn('--write').stdout).toBe(repo.read('.cc-hooksrc.yaml'))
  expect(repo.lint('job: d').status).toBe(0)
  repo.run('mv', ['.cc-hooksrc.yaml', '.cc-hooksrc.yml'])
  expect(learn('--write')).toMatchObject({ status: 1, stderr: expect.stringContaining('.yml exists already') })
})

it('config learn reads the files of a repository that has no commit yet', () => {
  const repo = newRepo({ files: { 'cog.toml': '[commit_types]\nhotfix = { bump_patch = true }' } })
  expect(repo.cli(['config', 'learn', '--write']).status).toBe(0)
  expect([repo.lint('hotfix: Stop it.').status, repo.lint('job: a').status]).toEqual([0, 1])
})

it('config learn prints commands that work, in a shallow clone and beside a config', () => {
  const origin = newRepo().history('job: a', 'job: b', 'fix: c')
  origin.git('clone', '-q', '--depth=1', `file://${origin.path}`, '../clone')
  const clone = origin.at('../clone')
  runPrinted(clone, clone.cli(['config', 'learn']).stderr, 'Fetch the rest')
  const { stderr } = clone.write('.cc-hooksrc.json', {}).cli(['config', 'learn', '--write'])
  expect(runPrinted(clone, stderr, 'Run "')).toMatchObject({ stdout: expect.stringContaining('- job'), stderr: '' })
})

it("beside commitlint's config, learns what is released, sets no rule, and runs none of the repository's code", () => {
  const code = "require('node:fs').writeFileSync('ran', '')\n"
  const repo = newRepo({
    files: {
      'commitlint.config.js': `${code}module.exports = { rules: { 'type-enum': [2, 'always', ['fix', 'perf']] } }`,
      'release.config.js': `${code}module.exports = {}`,
      '.gitlint': '',
    },
  }).history('job: a', 'job: b')
  const { stdout } = repo.cli(['config', 'learn', '--write'])
  expect([repo.has('ran'), stdout]).toEqual([false, expect.stringContaining('from .gitlint: its rules')])
  expect(['perf: A.', 'job: a', 'revert: a'].map((message) => repo.lint(message).status)).toEqual([0, 1, 1])
  repo.git('tag', 'v1.0.0')
  expect(repo.history('perf: a').cli(['bump', '--dry-run']).output).toContain('1.0.1')
})
