import { rmSync, symlinkSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { isGitAtLeast } from '../../src/git/version.ts'
import { runPrinted } from '../support/printed.js'
import { installedRepo, newRepo } from '../support/repo.js'
import { expectHooksToRun, snapshot, stored } from './support.js'

/** Each makes a repository run the hooks in ~/hooks. */
const SHARING = {
  'for all your repositories': (repo) => repo.git('config', '--global', 'core.hooksPath', '~/hooks'),
  'core.hooksPath leads to': (repo) => repo.git('config', 'core.hooksPath', repo.home.file('hooks')),
  '.git/hooks is a link to'(repo) {
    rmSync(repo.file('.git/hooks'), { recursive: true })
    symlinkSync(repo.home.file('hooks'), repo.file('.git/hooks'))
  },
}

function sharingRepos(share) {
  const repo = newRepo()
  repo.home.script('hooks/pre-commit', 'true')
  repo.git('init', '-q', '../other')
  const repos = [repo, repo.at('../other')]
  repos.forEach(share)
  return repos
}

describe.each(Object.entries(SHARING))('a hooks folder that others share: %s', (cause, share) => {
  it.skipIf(isGitAtLeast(2, 54))('is left alone, and the printed setting gives the repository its own', () => {
    const [repo, other] = sharingRepos(share)
    const before = [snapshot(repo), snapshot(repo.home)]
    const { status, stderr } = repo.cli(['install'])
    expect([status, stderr]).toEqual([1, expect.stringContaining(cause)])
    expect([snapshot(repo), snapshot(repo.home)]).toEqual(before)
    runPrinted(repo, stderr, 'hooks of its own')
    repo.cli(['install'])
    expectHooksToRun(repo)
    expect(other.commit('junk').status).toBe(0)
  })

  it("serves only the repository that installed, through the printed lines or Git's config", () => {
    const [repo, other] = sharingRepos(share)
    for (const [, hook, line] of repo.cli(['install']).stderr.matchAll(/^ {2}([\w-]+):\n +(.*)/gm)) {
      repo.home.script(`hooks/${hook}`, line)
    }
    expect(repo.cli(['install']).status).toBe(0)
    expectHooksToRun(repo)
    expect(other.commit('junk').status).toBe(0)
  })
})

it('a repository that borrows the hooks folder of an installed one is not checked, but a lost copy is still named', () => {
  const repo = installedRepo()
  repo.git('init', '-q', '../other')
  const other = repo.at('../other')
  other.git('config', 'core.hooksPath', repo.file('.git/hooks'))
  expect(other.commit('junk')).toMatchObject({ status: 0, stderr: '' })
  rmSync(repo.file('.git/cc-hooks'), { recursive: true })
  expect(repo.commit('fix: a')).toMatchObject({ status: 1, stderr: expect.stringContaining('cc-hooks is missing') })
})

it('the block that an earlier release put into a shared folder is named, and can be taken out', () => {
  const repo = installedRepo().write('.git/hooks/commit-msg', stored('hook-1/commit-msg'))
  repo.run('sh', ['-c', 'mv .git/hooks ~/hooks && ln -s ~/hooks .git/hooks'])
  runPrinted(repo, repo.cli(['doctor']).stdout, 'To take it out')
  expect(repo.home.has('hooks/commit-msg')).toBe(false)
})

it.each(['--local', '--global'])('hooks that a %s setting turns off are turned on by the printed command', (scope) => {
  const repo = newRepo()
  repo.git('config', scope, 'core.hooksPath', '/dev/null')
  runPrinted(repo, repo.cli(['install']).stderr, 'Run:')
  expect(repo.cli(['install']).stdout).toContain('Ready')
})
