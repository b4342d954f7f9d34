import { symlinkSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { runPrinted } from '../../support/printed.js'
import { newRepo } from '../../support/repo.js'
import { cloneOf, expectHooksToRun, huskyRepo, snapshot, stored, withOurPackage } from '../support.js'

describe('with husky', () => {
  it("joins the team's scripts, survives husky's next run, and leaves them as they were", async () => {
    const repo = huskyRepo({ '.husky/commit-msg': 'echo team >&2\nexit 0' })
    const before = snapshot(repo.at('.husky'))
    repo.cli(['install'])
    repo.run('node_modules/.bin/husky', [])
    expect([await repo.commitAtTerminal('a'), repo.editorOpened()]).toEqual([0, false])
    expect(repo.commit('junk').stderr).toMatch(/team.*missing a type/s)
    repo.cli(['uninstall'])
    expect([snapshot(repo.at('.husky')), repo.git('config', 'core.hooksPath')]).toEqual([before, '.husky/_'])
  })

  it.each([
    'true && ! grep -q secret "$1"',
    'if grep -q secret "$1"; then\n  exit 1\nelse\n  exit 0\nfi\n',
    'grep -q secret "$1" && exit 1\ncd .husky',
  ])('neither hides nor is skipped by the script %j', (script) => {
    const repo = huskyRepo({ '.husky/commit-msg': script })
    repo.cli(['install'])
    expect(repo.commit('fix: secret').status).toBe(1)
    expectHooksToRun(repo)
  })

  it('repairs the line endings of a call that the user wrote, and adds no block', () => {
    const repo = huskyRepo({ '.husky/commit-msg': 'git cc-hooks hook commit-msg "$1"\r\n' })
    expect([repo.cli(['install']).status, repo.read('.husky/commit-msg')]).toEqual([
      0,
      'git cc-hooks hook commit-msg "$1"\n',
    ])
  })

  it('repairs a script that PowerShell saved', () => {
    const repo = huskyRepo({ '.husky/commit-msg': Buffer.from('\ufeffecho team\r\n', 'utf16le') })
    expect(repo.cli(['doctor']).stdout).toContain('UTF-16')
    repo.cli(['install'])
    expectHooksToRun(repo)
  })

  it('reports a new worktree that runs no hooks, and repairs it', () => {
    const repo = huskyRepo()
    repo.cli(['install'])
    repo.git('add', '.')
    repo.history('fix: base').git('worktree', 'add', '-q', '../wt')
    const worktree = repo.at('../wt')
    const { status, stdout } = worktree.cli(['doctor'])
    expect([status, stdout]).toEqual([1, expect.stringContaining('husky is not set up in this worktree')])
    runPrinted(worktree, stdout, 'Run:')
    expectHooksToRun(worktree)
  })

  it('--husky sets it up without displacing a hook or the prepare script, and uninstall undoes it', () => {
    const repo = newRepo({ files: { 'package.json': '{\n\t"scripts": { "prepare": "tsc" }\n}' } }).link('husky')
    repo.script('.git/hooks/pre-commit', 'echo old >&2')
    const before = snapshot(repo)
    repo.cli(['install'])
    repo.cli(['install', '--husky'])
    expect(repo.read('package.json')).toBe('{\n\t"scripts": { "prepare": "tsc && husky && cc-hooks install" }\n}')
    expect(repo.cli(['install', '--husky']).stdout).toContain('nothing to change')
    repo.cli(['uninstall'])
    expect(snapshot(repo)).toBe(before)
    repo.cli(['install', '--husky'])
    expect(repo.commit('junk').stderr).toMatch(/^old\n.*missing a type/s)
  })

  it('turns on a husky that is only awaited without displacing a hook, and off again', () => {
    const repo = newRepo({
      files: { 'package.json': { devDependencies: { husky: '9' } }, '.husky/pre-push': 'true' },
    }).link('husky')
    repo.script('.git/hooks/pre-commit', 'echo old >&2')
    const before = snapshot(repo)
    repo.cli(['install'])
    expect(repo.run('.husky/_/pre-commit', []).stderr).toBe('old\n')
    repo.cli(['uninstall'])
    expect(snapshot(repo)).toBe(before)
  })

  it('does not write through a link', () => {
    const repo = huskyRepo({ common: 'true' })
    symlinkSync('../common', repo.file('.husky/commit-msg'))
    expect([repo.cli(['install']).stderr, repo.read('common')]).toEqual([expect.stringContaining('is a link'), 'true'])
  })

  it('--husky works for a package in a subfolder', () => {
    const repo = newRepo({ files: { 'web/package.json': {} } }).link('husky')
    repo.at('web').cli(['install', '--husky'])
    expect(JSON.parse(repo.read('web/package.json')).scripts.prepare).toBe(
      '(cd .. && husky web/.husky) && cc-hooks install',
    )
    expectHooksToRun(repo)
  })

  it('--husky changes nothing if husky is older than 9', () => {
    const repo = newRepo({ files: { 'package.json': {} } })
    repo.at('node_modules/husky').writeAll({ 'package.json': { main: 'lib/index.js' }, 'lib/index.js': '' })
    expect([repo.cli(['install', '--husky']).stderr, repo.has('.husky')]).toEqual([
      expect.stringContaining('older than 9'),
      false,
    ])
  })

  it('--husky changes nothing if husky is not installed', () => {
    const repo = newRepo({ files: { 'package.json': {} } })
    const before = snapshot(repo)
    expect(repo.cli(['install', '--husky']).stderr).toContain('npm install --save-dev husky')
    expect(snapshot(repo)).toBe(before)
  })

  it('writes one line a hook, which serves a teammate who ran only npm install', async () => {
    const repo = huskyRepo({ '.husky/commit-msg': 'echo team\n' })
    runPrinted(repo, repo.cli(['install']).stdout, 'Stage and commit')
    for (const hook of ['commit-msg', 'prepare-commit-msg'])
      expect(repo.read(`.husky/${hook}`)).toBe(stored(`hook-2/${hook}`))
    const clone = cloneOf(repo).link('husky')
    clone.run('node_modules/.bin/husky', [])
    expect([clone.commit('fix: a').status, clone.commit('junk', ['--no-verify']).status]).toEqual([1, 0])
    const cancelled = await withOurPackage(clone).prompt()
    cancelled.type('\x03')
    expect([await cancelled.exit(), clone.editorOpened()]).toEqual([1, false])
    expect([await clone.commitAtTerminal('a'), clone.lastMessage()]).toEqual([0, 'feat: a'])
    expectHooksToRun(clone)
  })

  it('serves a client with no Node on PATH, and starts no Node for a rebase', () => {
    const repo = huskyRepo({ '.husky/prepare-commit-msg': 'true', '.husky/commit-msg': 'true' }).history('fix: base')
    repo.cli(['install'])
    const bin = repo.home.at('bin')
    for (const tool of ['git', 'sh', 'cat', 'basename', 'dirname']) {
      symlinkSync(repo.run('sh', ['-c', `command -v ${tool}`]).stdout.trim(), bin.file(tool))
    }
    const client = { env: { PATH: bin.path } }
    expect(['junk', 'fix: a'].map((message) => repo.stage().commit(message, [], client).status)).toEqual([1, 0])
    bin.script('node', 'echo > "$HOME/started"')
    expect([repo.run('git', ['rebase', '--force-rebase', 'HEAD~'], client).status, repo.home.has('started')]).toEqual([
      0,
      false,
    ])
  })

  it.each(['hook-1/prepare-commit-msg', 'hook-1/prepare-commit-msg-with-squash'])(
    "leaves a teammate's %s alone, and can take it out",
    (fixture) => {
      const files = { '.husky/prepare-commit-msg': stored(fixture), '.husky/commit-msg': stored('hook-1/commit-msg') }
      const repo = huskyRepo(files)
      const before = snapshot(repo.at('.husky'))
      expect([repo.cli(['install']).stdout, snapshot(repo.at('.husky'))]).toEqual([
        expect.stringContaining('Ready'),
        before,
      ])
      expectHooksToRun(repo)
      repo.cli(['uninstall'])
      expect(Object.keys(files).filter((name) => repo.has(name))).toEqual([])
    },
  )

  it('names a script that Git ignores, and a guard that no longer skips the hook', () => {
    const repo = huskyRepo({ '.gitignore': 'prepare-commit-msg', '.husky/commit-msg': '[ -n "$SKIP" ] && exit 0\n' })
    const { stdout } = repo.cli(['install'])
    expect(stdout).toMatch(/⚠ \$SKIP ends .*set CC_HOOKS=0/)
    runPrinted(repo, stdout, 'so no clone gets it')
    expect(repo.git('ls-files')).toBe('.husky/prepare-commit-msg')
    expect(repo.commit('junk', [], { env: { SKIP: '1', CC_HOOKS: '0' } }).status).toBe(0)
  })

  it.each(['.husky/_', '.husky'])('names the hooks path %s that a removed husky left, and how to unset it', (path) => {
    const repo = newRepo({ files: { 'package.json': {} } })
    repo.git('config', 'core.hooksPath', path)
    const [installed, checked] = [repo.cli(['install']), repo.cli(['doctor'])]
    for (const { status, output } of [installed, checked]) {
      expect([status, output]).toEqual([1, expect.stringContaining(`core.hooksPath is ${path}, which husky set`)])
    }
    runPrinted(repo, installed.output, 'run:')
    expectHooksToRun(repo)
  })
})

it('does not advise adding a husky that package.json lists', () => {
  const repo = newRepo({ files: { 'package.json': { devDependencies: { husky: '9' } }, '.husky/pre-commit': ':' } })
  expect(repo.cli(['install'])).toMatchObject({ status: 1, stderr: expect.stringContaining("project's dependencies") })
})
