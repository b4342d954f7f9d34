import { symlinkSync } from 'node:fs'
import { basename } from 'node:path'
import { describe, expect, it } from 'vitest'
import { CLI, installedRepo, newRepo } from '../support/repo.js'
import { preloading } from '../support/surroundings.js'

describe('a program that reads core.editor itself', () => {
  function withEditor(name) {
    const repo = newRepo({ name }).history('fix: base')
    repo.git('config', '--global', 'core.editor', `${repo.home.script('bin/nano', 'echo "$@" > "$HOME/edited"')} -w`)
    repo.cli(['install'])
    return repo
  }
  const move = (repo) => repo.run('mv', [repo.path, `${repo.path}2`]) && repo.at(`${repo.path}2`)
  const linked = (repo) => repo.git('worktree', 'add', '-q', '../linked') || repo.at('../linked')

  it.each([
    ['in a subfolder', () => withEditor().at('sub')],
    ['in a linked worktree', () => linked(withEditor())],
    ['where the path has a space', () => withEditor('my repo')],
    ['after a move', () => move(withEditor())],
  ])("opens the user's editor with no shell, and knows it by name, %s", (_, arrange) => {
    const repo = arrange()
    const [program, ...args] = repo.git('config', 'core.editor').split(' ')
    repo.run(program, [...args, '+3', 'a file'])
    expect([basename(program), repo.home.read('edited')]).toEqual(['nano', '-w +3 a file\n'])
  })

  it('leaves Git its editor from anywhere after a move, and doctor asks for a new name when that changes', () => {
    const repo = move(withEditor())
    repo.at('.git').git('config', '--edit')
    expect(repo.home.read('edited')).toMatch(/^-w \S+config\n$/)
    repo.git('config', '--global', 'core.editor', 'hx')
    expect(repo.cli(['doctor']).stdout).toContain('may not find your editor, hx')
    repo.cli(['install'])
    expect(repo.git('config', 'core.editor')).toBe(repo.file('.git/cc-hooks/editors/hx'))
  })
})

describe('git-gui', () => {
  const hook = (repo, name, file) => repo.run(`.git/hooks/${name}`, [`.git/${file}`])

  it('gets what the branch tells with no comment and no marker, and starts with a broken config too', () => {
    const repo = installedRepo({ branch: 'fix/APP-1-crash' }).write('.git/PREPARE_COMMIT_MSG', '')
    hook(repo, 'prepare-commit-msg', 'PREPARE_COMMIT_MSG')
    expect(repo.read('.git/PREPARE_COMMIT_MSG').trimEnd()).toBe('fix: \n\nRefs: APP-1')
    expect(repo.run('sh', ['-c', 'ls .git | grep MSG']).stdout).toBe('PREPARE_COMMIT_MSG\n')
    expect(hook(repo.write('.cc-hooksrc.json', '{'), 'prepare-commit-msg', 'PREPARE_COMMIT_MSG').status).toBe(0)
  })

  it('has its comments judged if it stores them, as it does before Git 2.48', () => {
    const repo = installedRepo().write('.git/GITGUI_EDITMSG', '# a note\nfix: a\n')
    const [major, minor] = repo.git('--version').match(/\d+/g).map(Number)
    expect(hook(repo, 'commit-msg', 'GITGUI_EDITMSG').status).toBe(major === 2 && minor < 48 ? 1 : 0)
  })
})

describe('a Node on PATH that cannot run the hooks', () => {
  const first = (repo, script) => {
    repo.home.script('bin/node', script)
    return { env: { PATH: `${repo.home.file('bin')}:${repo.env.PATH}` } }
  }
  const posing = (repo, name, value) =>
    preloading(repo, `Object.defineProperty(process.versions, '${name}', { value: '${value}' })`)

  it.each([
    [
      'is too old',
      (repo) => `NODE_OPTIONS='${posing(repo, 'node', '18.20.8').NODE_OPTIONS}' exec '${process.execPath}' "$@"`,
    ],
    ["is a version manager's failing shim", () => 'echo "no version is set" >&2; exit 1'],
  ])('because it %s gives way to the recorded one', (_, script) => {
    const repo = installedRepo()
    const client = first(repo, script(repo))
    expect([repo.commit('junk', [], client).status, repo.commit('fix: a', [], client).status]).toEqual([1, 0])
    expect(repo.stage().run('git', ['cc', '-m', 'fix: b'], client).status).toBe(0)
    expect(repo.cli(['doctor'], client)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('no Node that works'),
    })
  })

  it('stops no commit under --no-verify, even with none recorded', () => {
    const repo = installedRepo().write('.git/cc-hooks/node', '/gone/node')
    const { env } = first(repo, 'exit 126')
    const commit = (...flags) =>
      repo.run('git', ['commit', '--allow-empty', ...flags], { env: { ...env, ...repo.editorTyping('fix: a') } })
    expect([commit().status, commit('-n').status, repo.cli(['doctor'], { env }).status]).toEqual([1, 0, 1])
  })

  it('is not made up for by Deno', () => {
    const repo = newRepo()
    symlinkSync(repo.run('sh', ['-c', 'command -v git']).stdout.trim(), repo.home.at('bin').file('git'))
    const env = { ...posing(repo, 'deno', '2.1.0'), PATH: repo.home.file('bin') }
    expect(repo.run(process.execPath, [CLI, 'install'], { env }).stderr).toContain('only Deno was found')
    expect(repo.has('.git/hooks/commit-msg')).toBe(false)
  })
})
