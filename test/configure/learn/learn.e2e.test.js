import { expect, it } from 'vitest'
import { defaultMisfit } from '../../../src/configure/learn/misfit.ts'
import { learnNotable } from '../../../src/configure/learn/release.ts'
import { loadIn } from '../../config/support.js'
import { emptyFolder, newRepo } from '../../support/repo.js'

it.each([
  ['# Changelog\n\n## [1.1.0](x)\n\n### ⚠ BREAKING CHANGES\n\n### Features\n\n# 1.0.0\n\n### Bug Fixes\n', 1],
  ['## 1.1.0\r\n\r\n### Features\r\n\r\n```sh\r\n# a comment\r\n```\r\n', 1],
  ['## 1.1.0\n\n### Features\n\n### Documentation\n', 0],
  ['## 1.1.0\n\n- All of it\n', 0],
])('release.notable from %j', (changelog, count) => {
  expect(learnNotable(emptyFolder().write('CHANGELOG.md', changelog).path)).toHaveLength(count)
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

it('the default misfits where it rejects more than one commit in twenty, and no config is chosen', async () => {
  const repo = newRepo().history('junk', ...Array(19).fill('fix: a'))
  expect(await defaultMisfit(repo.path, await loadIn())).toBeUndefined()
  repo.history('junk')
  expect(await defaultMisfit(repo.path, await loadIn())).toMatch(/reject 2 of the last 21 .*config learn$/)
  expect(await defaultMisfit(repo.path, await loadIn({ '.cc-hooksrc.json': { types: ['fix'] } }))).toBeUndefined()
})
