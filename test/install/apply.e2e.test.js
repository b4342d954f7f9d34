import { expect, it } from 'vitest'
import { newRepo } from '../support/repo.js'
import { preloading } from '../support/surroundings.js'
import { expectHooksToRun, huskyRepo, snapshot } from './support.js'

it('an install whose last step fails leaves nothing behind', () => {
  const repo = newRepo({ files: { 'lefthook.yml': '# Ours\n' } }).write('.git/config.lock', '')
  repo.write('.git/hooks/commit-msg', '#!/usr/bin/env node\n', 0o755)
  const before = snapshot(repo)
  expect(repo.cli(['install'])).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining('The install was undone.'),
  })
  expect(snapshot(repo)).toBe(before)
})

it('an install is undone where the file system drops the executable bit', () => {
  const repo = newRepo()
  const before = snapshot(repo)
  const env = preloading(repo, "require('fs').fchmodSync = () => {}")
  expect(repo.cli(['install'], { env })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/did not take effect: .*\nThe install was undone\./),
  })
  expect(snapshot(repo)).toBe(before)
})

it('an uninstall that fails half way leaves the hooks working', () => {
  const repo = huskyRepo({ '.husky/commit-msg': 'echo team\n' })
  repo.cli(['install'])
  const before = snapshot(repo)
  const code = `const fs = require('fs')
const { rmSync } = fs
fs.rmSync = (path, options) => {
  if (!String(path).endsWith('.git/cc-hooks')) return rmSync(path, options)
  rmSync(path + '/package', options)
  throw new Error('busy')
}`
  expect(repo.cli(['uninstall'], { env: preloading(repo, code) })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('The uninstall was undone.'),
  })
  expect(snapshot(repo)).toBe(before)
  expectHooksToRun(repo)
})
