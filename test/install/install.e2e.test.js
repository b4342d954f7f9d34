import { chmodSync, rmSync, symlinkSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { runPrinted } from '../support/printed.js'
import { CHECKOUT, CLI, emptyFolder, installedRepo, newRepo } from '../support/repo.js'
import { expectHooksToRun, snapshot } from './support.js'

describe('install and uninstall', () => {
  it('change nothing in a dry run or a second time, and undo exactly', () => {
    const repo = newRepo({ name: "my repo's" })
    repo.script('.git/hooks/commit-msg', 'echo mine >&2')
    const before = snapshot(repo)
    const planned = repo.cli(['install', '--dry-run']).stdout
    expect(snapshot(repo)).toBe(before)
    expect(repo.cli(['install']).stdout).toContain(planned.replaceAll('would ', '✔ '))
    const installed = snapshot(repo)
    expect(repo.cli(['install']).stdout).toContain('nothing to change')
    repo.cli(['uninstall', '--dry-run'])
    expect(snapshot(repo)).toBe(installed)
    repo.cli(['uninstall'])
    expect(snapshot(repo)).toBe(before)
  })

  it('work in a path with spaces, and after the repository is moved', async () => {
    const repo = installedRepo({ name: 'my repo' })
    repo.run('mv', [repo.path, `${repo.path} moved`])
    const moved = repo.at(`${repo.path} moved`)
    expectHooksToRun(moved)
    expect([await moved.commitAtTerminal('a'), moved.editorOpened()]).toEqual([0, false])
  })

  it('run an existing hook first, under its own name, also with ours turned off', () => {
    const repo = newRepo()
    repo.script(
      'tools/any-hook',
      'echo "$(basename "$0") ran" >&2; [ "$(basename "$0")" != commit-msg ] || printf "\\nChange-Id: I1\\n" >> "$1"',
    )
    symlinkSync('../../tools/any-hook', repo.file('.git/hooks/commit-msg'))
    repo.write('.cc-hooksrc.json', { rules: { 'trailer-exists': [2, 'always', 'Change-Id:'] } }).cli(['install'])
    expect(repo.commit('fix: a')).toMatchObject({ status: 0, stderr: 'commit-msg ran\n' })
    expect(repo.commit('junk', [], { env: { CC_HOOKS: '0' } })).toMatchObject({ status: 0, stderr: 'commit-msg ran\n' })
    expect(repo.read('tools/any-hook')).not.toContain('cc-hooks')
  })

  it('respect the verdict of an existing hook, and do not loop through one that calls ours', () => {
    const repo = installedRepo()
    repo.run('mv', ['.git/hooks/commit-msg', '.git/hooks/commit-msg.legacy'])
    repo.script('.git/hooks/commit-msg', '! grep -q secret "$1" && .git/hooks/commit-msg.legacy "$1"')
    repo.cli(['install'])
    expect(repo.commit('fix: secret').status).toBe(1)
    expectHooksToRun(repo)
    repo.cli(['uninstall'])
    expect(repo.has('.git/hooks/commit-msg.legacy')).toBe(false)
  })

  it.each([
    [
      'a shell script that goes by its name',
      '#!/bin/sh\ncase "$0" in *commit-msg) ! grep -q secret "$1"; exit ;; esac\n',
    ],
    [
      'a Node script in an ES-module package',
      "#!/usr/bin/env node\nimport fs from 'node:fs'\nprocess.exit(+fs.readFileSync(process.argv[2]).includes('secret'))\n",
    ],
    ['a Latin-1 script with strict flags', Buffer.from('#!/bin/bash -eu\n# é\n! grep -q secret "$1"', 'latin1')],
  ])('keep %s at work, keep what it rejects, and give it back', (_, script) => {
    const repo = newRepo({ files: { 'package.json': { type: 'module' } } }).write(
      '.git/hooks/commit-msg',
      script,
      0o755,
    )
    const before = snapshot(repo.at('.git/hooks'))
    repo.cli(['install'])
    expect([repo.commit('fix: secret').status, repo.read('.git/cc-hooks-draft.json')]).toEqual([
      1,
      expect.stringContaining('fix: secret'),
    ])
    expectHooksToRun(repo)
    expect(repo.cli(['install']).stdout).toContain('nothing to change')
    repo.cli(['uninstall'])
    expect(snapshot(repo.at('.git/hooks'))).toBe(before)
  })

  it('let a linked hook find its own files, and one that changes folder start itself again', () => {
    const repo = newRepo({ files: { 'tools/lib.sh': 'echo found >&2' } })
    repo.script('tools/hook', '. "$(dirname "$(readlink -f "$0")")/lib.sh"')
    symlinkSync('../../tools/hook', repo.file('.git/hooks/pre-commit'))
    symlinkSync('../../tools/hook', repo.file('.git/hooks/prepare-commit-msg'))
    repo.script(
      '.git/hooks/commit-msg',
      `cd "${repo.file('tools')}"; [ -n "$BASH_VERSION" ] || exec bash "${repo.file('.git/hooks/commit-msg')}" "$@"`,
    )
    repo.cli(['install'])
    expect(repo.commit('fix: a')).toMatchObject({ status: 0, stderr: 'found\nfound\n' })
  })

  it('keep the lines that someone adds to our hook', () => {
    const repo = installedRepo()
    repo.write(
      '.git/hooks/commit-msg',
      `${repo.read('.git/hooks/commit-msg').replace('\n', '\necho above >&2\n')}echo below >&2\n`,
    )
    repo.cli(['install'])
    expect(repo.commit('fix: a').stderr).toBe('above\nbelow\n')
    repo.cli(['uninstall'])
    expect(repo.read('.git/hooks/commit-msg')).toBe('#!/bin/sh\necho above >&2\necho below >&2\n')
  })

  it('repair a hook that lost its mode and gained CRLF, which doctor names', () => {
    const repo = installedRepo()
    repo.write('.git/hooks/commit-msg', repo.read('.git/hooks/commit-msg').replaceAll('\n', '\r\n'))
    chmodSync(repo.file('.git/hooks/prepare-commit-msg'), 0o644)
    expect(repo.cli(['doctor'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/is not executable.*has CRLF/s),
    })
    expect(repo.cli(['install']).stdout).toContain('repair')
    expect(repo.cli(['doctor']).status).toBe(0)
    expectHooksToRun(repo)
  })

  it('work from a linked worktree and in a submodule', () => {
    const repo = newRepo().history('fix: base')
    repo.git('worktree', 'add', '-q', '../wt')
    repo.git('submodule', 'add', '-q', repo.path, 'sub')
    for (const place of [repo.at('../wt'), repo.at('sub')]) {
      place.cli(['install'])
      expectHooksToRun(place)
    }
  })

  it.each([
    [
      'that was installed from a linked worktree',
      (repo) => repo.git('worktree', 'add', '-q', '../wt') || repo.at('../wt'),
    ],
    ['whose hooks path is absolute', (repo) => repo.git('config', 'core.hooksPath', repo.file('.git/hooks')) || repo],
  ])('touch only the copy of a repository %s', (_, arrange) => {
    const repo = newRepo().history('fix: base')
    arrange(repo).cli(['install'])
    repo.run('cp', ['-R', repo.path, '../copy'])
    const before = snapshot(repo)
    repo.at('../copy').cli(['uninstall'])
    expect([snapshot(repo), repo.has('../copy/.git/hooks/commit-msg')]).toEqual([before, false])
  })

  it('use the package and the config of a subfolder', () => {
    const repo = newRepo({ files: { 'my web/package.json': { 'cc-hooks': { types: ['web'] } } } })
    symlinkSync(CHECKOUT, repo.at('my web/node_modules').file('cc-hooks'))
    repo.at('my web').cli(['install'])
    rmSync(repo.file('.git/cc-hooks/package'), { recursive: true })
    expect([repo.commit('web: a').status, repo.commit('fix: a').status, repo.lint('web: a').status]).toEqual([0, 1, 0])
  })

  it('say what a sibling package would replace, and replace it only when told to', () => {
    const manifest = (type) => ({ 'cc-hooks': { types: [type] } })
    const repo = newRepo({ files: { 'web/package.json': manifest('web'), 'api/package.json': manifest('api') } })
    repo.at('web').cli(['install'])
    const before = snapshot(repo)
    const refusal = repo.at('api').cli(['install'])
    expect(refusal).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('in web/, and this would replace them with those in api/'),
    })
    expect(repo.at('api').cli(['install'], { env: { npm_lifecycle_event: 'prepare' } }).status).toBe(0)
    expect(snapshot(repo)).toBe(before)
    expect(runPrinted(repo.at('api'), refusal.stderr, 'To go ahead').stdout).toContain('from api/, in place of web/')
    expect([repo.commit('api: a').status, repo.commit('web: a').status]).toEqual([0, 1])
  })

  it('are not ready over a config that does not load', () => {
    const repo = newRepo({ files: { 'commitlint.config.mjs': "import 'gone'\nexport default {}" } })
    const { stdout } = repo.cli(['install'])
    expect([stdout.includes('Ready'), stdout]).toEqual([false, expect.stringMatching(/✖ .*gone/)])
  })

  it('name what is not honoured, and a history that the default does not fit', () => {
    const repo = newRepo()
    const commit = 'commit refs/heads/main\ncommitter A <a@example.com> 1 +0000\ndata 11\ndid things\n\n'
    repo.run('git', ['fast-import'], { input: commit.repeat(60) })
    expect(repo.cli(['install']).stdout).toMatch(/⚠ .*60 commits.*cc-hooks install --learn.*Ready/s)
    const { stdout } = repo
      .write('.cc-hooksrc.json', { types: ['job'], prompt: { draftCommand: 'x' } })
      .cli(['install'])
    expect([stdout.includes('learn'), stdout]).toEqual([false, expect.stringMatching(/⚠ .*not honoured/)])
  })

  it("use the repository's own hooks path", () => {
    const repo = newRepo()
    repo.git('config', 'core.hooksPath', '.githooks')
    repo.cli(['install'])
    expectHooksToRun(repo)
    repo.cli(['uninstall'])
    expect(repo.has('.githooks')).toBe(false)
  })

  it('put a short block into a hooks folder that the team commits', () => {
    const repo = newRepo()
    repo.script('.githooks/commit-msg', 'grep -q secret "$1" && exit 1; cd /; exit 0')
    repo.git('config', 'core.hooksPath', '.githooks')
    expect(repo.cli(['install']).stdout).toContain('git add .githooks/commit-msg .githooks/prepare-commit-msg')
    expect(repo.read('.githooks/commit-msg')).toContain('format 2')
    expect([repo.commit('fix: secret').status, repo.read('.git/cc-hooks-draft.json')]).toEqual([
      1,
      expect.stringContaining('secret'),
    ])
    expectHooksToRun(repo)
  })

  it('give way to a call that the user wrote', () => {
    const repo = installedRepo()
    const call = `node '${CLI}' hook commit-msg "$1"\n`
    repo.write('.git/hooks/commit-msg', repo.read('.git/hooks/commit-msg') + call).cli(['install'])
    expect(repo.read('.git/hooks/commit-msg')).toBe(`#!/bin/sh\n${call}`)
    expect(repo.cli(['uninstall']).stdout).toContain('.git/hooks/commit-msg still calls cc-hooks')
  })

  it("keep the user's own alias, and the editor under --keep-editor", async () => {
    const repo = newRepo()
    repo.git('config', '--global', 'alias.cc', 'status')
    repo.cli(['install', '--keep-editor'])
    repo.cli(['install'])
    await repo.commitAtTerminal('a')
    expect([repo.git('config', 'alias.cc'), repo.editorOpened(), repo.lastMessage()]).toEqual([
      'status',
      true,
      'feat: a',
    ])
  })

  it('leave no half-written file when the disk is full', () => {
    const repo = newRepo()
    repo.script('.git/hooks/commit-msg', 'true')
    const { status, stderr } = repo.run('sh', ['-c', `trap '' XFSZ; ulimit -f 20; node "${CLI}" install`], {
      env: { NODE_V8_COVERAGE: '' },
    })
    expect([status, stderr]).toEqual([1, expect.stringContaining('cannot copy cc-hooks')])
    expect([repo.read('.git/hooks/commit-msg'), repo.commit('junk').status]).toEqual(['#!/bin/sh\ntrue\n', 0])
  })
})

describe('a client with no Node on PATH', () => {
  function withoutNode(repo) {
    const bin = repo.home.at('bin')
    for (const tool of ['git', 'sh', 'cat']) {
      symlinkSync(repo.run('sh', ['-c', `command -v ${tool}`]).stdout.trim(), bin.file(tool))
    }
    return { env: { PATH: bin.path } }
  }

  it('uses the recorded Node, and is told what to do once that is gone', () => {
    const repo = installedRepo()
    const client = withoutNode(repo)
    expect(repo.commit('junk', [], client).stderr).toContain('missing a type')
    repo.write('.git/cc-hooks/node', '/gone/node')
    const { status, stderr } = repo.commit('fix: a', [], client)
    expect([status, stderr]).toEqual([1, expect.stringContaining('cannot find Node')])
    expect(repo.commit('fix: a').status).toBe(0)
    runPrinted(repo, stderr, 'or run')
    expect(repo.commit('fix: a', [], client).status).toBe(0)
  })
})

describe('Node is started', () => {
  it('once for commit -m, and never for a rebase', () => {
    const repo = installedRepo().history('fix: base')
    repo.home.script('bin/node', `echo >> "$HOME/starts"; exec "${process.execPath}" "$@"`)
    const env = { PATH: `${repo.home.file('bin')}:${repo.env.PATH}` }
    for (const name of ['a', 'b', 'c']) repo.stage(name).commit(`fix: ${name}`, [], { env })
    expect(repo.run('git', ['rebase', '--force-rebase', 'HEAD~3'], { env }).status).toBe(0)
    expect(repo.home.read('starts')).toBe('\n\n\n')
  })
})

describe('in a prepare script', () => {
  const env = { npm_lifecycle_event: 'prepare' }
  const oneLine = { status: 0, output: expect.stringMatching(/^cc-hooks: hooks not installed: .*\n$/) }
  it('no repository is one line and no failure', () =>
    expect(emptyFolder().cli(['install'], { env })).toMatchObject(oneLine))
  it('no Git is too', () =>
    expect(newRepo().cli(['install'], { env: { ...env, PATH: '/nowhere' } })).toMatchObject(oneLine))
  it('a failed step is too', () =>
    expect(newRepo().write('.git/config.lock', '').cli(['install'], { env })).toMatchObject(oneLine))
  it('but by hand it fails', () =>
    expect(emptyFolder().cli(['install'])).toMatchObject({ status: 9, stderr: expect.stringContaining('git init') }))
})
