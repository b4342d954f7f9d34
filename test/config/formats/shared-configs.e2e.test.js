import { execFileSync } from 'node:child_process'
import { existsSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { CHECKOUT, newRepo } from '../../support/repo.js'
import { REST } from '../../support/terminal.js'

const PACKAGES = join(CHECKOUT, 'test/fixtures/shared-configs')
const MODULES = join(PACKAGES, 'node_modules')

beforeAll(() => {
  if (existsSync(join(MODULES, '.package-lock.json'))) return
  execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--prefix', PACKAGES], {
    env: { ...process.env, HOME: process.env.REAL_HOME },
  })
})

const TEAMS = [
  {
    name: 'gitmoji',
    questions: { Type: '', Scope: '', ticket: '' },
    written: '✨ feat: add login\n\nRefs: AB-12',
    hint: '🐛 fix(db): stop the crash',
  },
  {
    name: 'git-commit-emoji',
    questions: { Type: '', Scope: '' },
    written: '✨ feat: add login\n\nRefs: AB-12',
    hint: '🐞 fix(db): stop the crash',
  },
  {
    name: 'jira',
    plugins: ['commitlint-plugin-jira-rules'],
    questions: { ticket: '' },
    written: 'AB-12: add login',
    hint: 'ABC-123: stop the crash',
    // This form has no type, so nothing in it asks for a version.
    section: 'Other changes',
    bump: 'nothing to release',
  },
  {
    name: '@dwmt/commitlint-config-jira-type',
    plugins: ['@dwmt/commitlint-plugin-jira-type'],
    questions: { Type: '', ticket: '' },
    written: 'AB-12/feat: add login',
    hint: 'ABC-123/fix: stop the crash',
  },
]

describe.each(TEAMS)('with the real $name', ({ name, plugins, questions, written, hint, section, bump }) => {
  function teamRepo(branch) {
    const repo = newRepo({ branch, files: { '.commitlintrc.json': { extends: [name], plugins } } }).history('1.0.0')
    symlinkSync(MODULES, repo.file('node_modules'))
    repo.git('tag', 'v1.0.0')
    const { output } = repo.cli(['install'])
    expect(output).toContain('Ready')
    expect(output).not.toContain('not honoured')
    return repo
  }

  it('Enter alone writes a commit that releases can read', async () => {
    const repo = teamRepo('feat/AB-12-add-login')
    const terminal = await repo.prompt()
    await terminal.answer({ ...questions, Subject: '', ...REST })
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, written])
    expect(repo.cli(['lint', '--last']).status).toBe(0)
    expect(repo.cli(['bump', '--dry-run']).output).toContain(bump ?? '1.1.0')
    expect(repo.cli(['changelog']).stdout).toContain(`### ${section ?? 'Features'}\n\n- add login (`)
  })

  it("the hook's hint passes, with -m and as the first answer", async () => {
    const repo = teamRepo()
    expect(repo.commit('fix(db): stop the crash').stderr).toContain(`try: ${hint}`)
    expect(repo.commit(hint).status).toBe(0)
    const terminal = await repo.prompt()
    await terminal.answer({ [Object.keys(questions)[0]]: hint, ...REST })
    expect([await terminal.exit(), repo.lastMessage(), repo.commitCount()]).toEqual([0, hint, 3])
  })
})
