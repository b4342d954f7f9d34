import { describe, expect, it } from 'vitest'
import { idOf, topicRepo } from '../../reword/support.js'
import { emptyFolder } from '../../support/repo.js'
import { AZURE_REQUEST, GITLAB_REQUEST, GONE, github, JENKINS_REQUEST, variables } from './support.js'

describe('lint --title', () => {
  function lintTitle(title, config = {}) {
    const folder = emptyFolder().write('.cc-hooksrc.json', config)
    const request = { number: 123, title, head: { sha: GONE } }
    const env = github(folder, {}, 'pull_request', { pull_request: request })
    return folder.cli(['lint', '--title', '--format', 'text'], { env })
  }

  it('leaves room for the number, which hides no fault', () => {
    expect(lintTitle('fix: '.padEnd(93, 'a'))).toMatchObject({ status: 0, output: '' })
    expect(lintTitle('fix: '.padEnd(94, 'a'))).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/with the " \(#123\)".*101 characters.*edit the pull request's title/s),
    })
    expect(lintTitle('fix: stop.').stdout).toContain('subject-full-stop')
  })

  it('asks for no body or footer, and takes the number as a reference', () => {
    const rules = {
      'body-empty': [2, 'never'],
      'references-empty': [2, 'never'],
      'signed-off-by': [2, 'always', 'Signed-off-by:'],
    }
    expect(lintTitle('fix: stop', { rules })).toMatchObject({ status: 0, output: '' })
  })

  it('comes from each service that has one, or from the flag', () => {
    const folder = emptyFolder()
    const status = (env, ...args) => folder.cli(['lint', '--title', ...args], { env }).status
    expect([
      status({ ...variables(GITLAB_REQUEST, {}), CI_MERGE_REQUEST_TITLE: `Draft: ${'fix: '.padEnd(100, 'a')}` }),
      status({ ...variables(JENKINS_REQUEST, {}), CHANGE_TITLE: 'fix: '.padEnd(100, 'a') }),
      status(github(folder, {}, 'merge_group')),
      status(variables(AZURE_REQUEST, {})),
      status(variables(AZURE_REQUEST, {}), 'junk'),
    ]).toEqual([0, 1, 0, 9, 1])
  })

  it('says under --ci that it checked no commit, and warns of a lone one that would be rejected', () => {
    const repo = topicRepo().history('junk')
    const run = (changes) => {
      const request = {
        number: 1,
        title: 'fix: stop',
        base: { sha: idOf(repo, 'main') },
        head: { sha: idOf(repo) },
        ...changes,
      }
      return repo.cli(['lint', '--title', '--ci'], { env: github(repo, {}, 'pull_request', { pull_request: request }) })
    }
    const notChecked = 'cc-hooks: with --title, no commit is checked. For the commits, run --ci alone as well.\n'
    expect(run({ commits: 2 })).toMatchObject({ status: 0, output: notChecked })
    expect(run({ commits: 1 })).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/warning: .* one commit.*header-format/),
    })
    expect(repo.home.read('summary.md')).toContain('one commit')
    expect(run({ commits: 1, head: { sha: GONE } }).stderr).toContain('use fetch-depth: 2')
    repo.git('commit', '--amend', '--allow-empty', '-m', 'fix: stop')
    expect(run({ commits: 1 }).output).toBe(notChecked)
  })
})
