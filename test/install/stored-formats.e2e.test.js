import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { CHECKOUT, installedRepo, newRepo } from '../support/repo.js'
import { REST } from '../support/terminal.js'
import { stored } from './support.js'

const fixture = (path) => join(CHECKOUT, 'test/fixtures', path)

it.each([
  ['own-yaml', 'release(api): ship it', 'fix(db): stop it'],
  ['own-toml', '[SHOP-1] fix: stop it', 'fix: stop it'],
  ['own-typescript', 'fix: stop it\n\nWhy.', 'fix: stop it'],
  ['commitlint', 'fix(cli): stop it', 'fix: stop it'],
  ['rona', '(docs) Say it', 'docs: say it'],
  ['jetbrains', 'hotfix(billing): stop it', 'coldfix: stop it'],
])('the sample config %s takes %j and rejects %j', (name, good, bad) => {
  const repo = newRepo()
  cpSync(fixture(`configs/${name}`), repo.path, { recursive: true })
  expect([repo.lint(good), repo.lint(bad)]).toMatchObject([{ status: 0, output: '' }, { status: 1 }])
})

describe('what the first release stored', () => {
  it('hooks and Git settings of format 1 run, are updated and are removed', async () => {
    const repo = installedRepo()
    for (const name of ['commit-msg', 'prepare-commit-msg']) repo.write(`.git/hooks/${name}`, stored(`hook-1/${name}`))
    for (const name of ['config', 'editor', 'git-cc']) repo.write(`.git/cc-hooks/${name}`, stored(`hook-1/${name}`))
    expect([await repo.commitAtTerminal('a'), repo.editorOpened()]).toEqual([0, false])
    expect([repo.commit('junk').status, repo.stage().run('git', ['cc', '-m', 'fix: b']).status]).toEqual([1, 0])
    expect(repo.cli(['install']).stdout).not.toContain('before-cc-hooks')
    repo.cli(['uninstall'])
    expect(repo.has('.git/hooks/commit-msg')).toBe(false)
  })

  it.each([
    ['interrupted', { Subject: 'ght', ...REST }, 'feat(api): half a thought'],
    ['rejected', { Preview: '' }, 'feat: add login\n\nUsers asked for it.'],
  ])('a kept message of format 1 that was %s opens whole', async (state, answers, message) => {
    const repo = installedRepo().write('.git/cc-hooks-draft.json', stored(`kept-message-1/${state}.json`))
    const terminal = await repo.prompt()
    await terminal.answer({ 'Your last message': '', ...answers })
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, message])
  })

  it('a shelved message of format 1 is retried with its flags', () => {
    const repo = installedRepo().write('.git/cc-hooks-draft.json.1', stored('kept-message-1/confirmed.json'))
    repo.git('cc', '--retry')
    expect(repo.lastMessage()).toBe('fix: stop the crash\n\nSigned-off-by: Dev <dev@example.com>')
  })

  it('an install record of format 1 undoes what it notes', () => {
    const { prepare } = JSON.parse(stored('install-record-1/install.json'))
    const repo = newRepo({ files: { 'package.json': prepare.after, '.husky/_/h': '' } })
    repo.write('.husky/commit-msg', stored('hook-1/commit-msg'))
    repo.write('.git/cc-hooks/install.json', stored('install-record-1/install.json'))
    repo.git('config', 'core.hooksPath', '.husky/_')
    repo.cli(['uninstall'])
    expect([repo.read('package.json'), repo.has('.husky')]).toEqual([prepare.before, false])
  })
})
