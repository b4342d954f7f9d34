import { expect, it } from 'vitest'
import { runPrinted } from '../support/printed.js'
import { installedRepo } from '../support/repo.js'
import { expectHooksToRun, stored, withOurPackage } from './support.js'

const COPY = '.git/cc-hooks/package'
const LISTED = { 'package.json': { devDependencies: { 'cc-hooks': '*' } } }

/** An install by another release, whose copy accepts every message, and this checkout in `node_modules`. */
function upgradedFrom(version) {
  const repo = withOurPackage(installedRepo({ files: LISTED }).history('fix: base'))
  return repo.writeAll({
    [`${COPY}/package.json`]: { version },
    [`${COPY}/sh/run.sh`]: 'exit 0',
    '.git/cc-hooks/config': stored('hook-1/config'),
  })
}

it('the first hook of a newer release refreshes the copy that a worktree runs', () => {
  const repo = upgradedFrom('0.1.0')
  repo.git('worktree', 'add', '-q', '../wt')
  const worktree = repo.at('../wt')
  expect(repo.cli(['doctor']).stdout).toMatch(/⚠ the copy in .* is 0\.1\.0 and not/)
  expect(worktree.commit('junk').status).toBe(0)
  expect(repo.commit('fix: a')).toMatchObject({ status: 0, stderr: '' })
  expectHooksToRun(worktree)
  expect(worktree.git('cc-hooks', '--version')).toBe(repo.cli(['--version']).stdout.trim())
})

it('the command that doctor prints refreshes it too', () => {
  const repo = upgradedFrom('0.1.0')
  runPrinted(repo, repo.cli(['doctor']).stdout, /Run: /)
  expect(repo.read(`${COPY}/sh/run.sh`)).not.toBe('exit 0')
})

it("a later release's copy stays", () => {
  const repo = upgradedFrom('10.0.0')
  expect([repo.commit('fix: a').status, repo.read(`${COPY}/sh/run.sh`)]).toEqual([0, 'exit 0'])
})

it('a rejection says why the hooks still run after the project has dropped cc-hooks, and how to remove them', () => {
  const repo = installedRepo({ files: LISTED })
  expect(repo.commit('junk').stderr).not.toContain('no longer lists')
  const { stderr } = repo.write('package.json', {}).commit('junk')
  const [, command] = /no longer lists cc-hooks.*run: (.*)/.exec(stderr)
  expect(repo.run('sh', ['-c', command]).status).toBe(0)
  expect(repo.commit('junk').status).toBe(0)
})
