import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { parse } from 'yaml'
import { CHECKOUT, installedRepo, lacks, newRepo } from '../../support/repo.js'

const MODULES = join(import.meta.dirname, 'node_modules')

beforeAll(() => {
  if (existsSync(join(MODULES, '.package-lock.json'))) return
  execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--prefix', import.meta.dirname], {
    env: { ...process.env, HOME: process.env.REAL_HOME },
  })
})

const TEAM = 'echo team ran'
const manifest = (name, rest) => ({ devDependencies: { [name]: '4' }, ...rest })

/** `script` is what the manager's package runs on `npm install`. */
const MANAGERS = {
  'simple-git-hooks': {
    files: { 'package.json': manifest('simple-git-hooks', { 'simple-git-hooks': { 'commit-msg': `${TEAM}; exit` } }) },
    script: ['postinstall.js'],
  },
  lefthook: {
    files: { 'lefthook.yml': `# Ours\ncommit-msg:\n  commands:\n    team:\n      run: ${TEAM} # why\n` },
    script: ['postinstall.js'],
  },
  husky: {
    files: { '.huskyrc.yml': `hooks:\n  commit-msg: '${TEAM}'\n`, 'package.json': manifest('husky') },
    script: ['husky.js', 'install'],
  },
  yorkie: {
    files: { 'package.json': { gitHooks: { 'commit-msg': TEAM } } },
    script: ['bin/install.js'],
  },
}

function setUp(name, folder, files = MANAGERS[name].files) {
  folder.writeAll(files).env.NODE_PATH = MODULES
  // A copy, since a manager goes by its own path to find the repository.
  cpSync(join(MODULES, name), folder.file(`node_modules/${name}`), { recursive: true })
  if (name === 'husky') symlinkSync('../husky/bin/run.js', folder.at('node_modules/.bin').file('husky-run'))
  reinstall(name, folder)
  return folder
}

function reinstall(name, folder) {
  const env = { INIT_CWD: folder.path, npm_config_user_agent: 'npm/10.0.0' }
  expect(folder.at(`node_modules/${name}`).run('node', MANAGERS[name].script, { env }).status).toBe(0)
}

function expectOneRejection(repo) {
  const { status, output } = repo.commit('junk')
  expect([status, output.match(/^[x✖] junk/gm)?.length], output).toEqual([1, 1])
  // Or else the next prompt would offer the rejected message.
  rmSync(repo.file(repo.git('rev-parse', '--git-path', 'cc-hooks-draft.json')))
}

describe.each(Object.keys(MANAGERS))('with the real %s', (name) => {
  it('the hooks outlast its next install, and uninstall gives all back', async () => {
    const repo = setUp(name, newRepo())
    const [config] = Object.keys(MANAGERS[name].files)
    const before = repo.read(config)
    expect(repo.cli(['install']).stdout).toContain('Ready')
    expectOneRejection(repo)
    reinstall(name, repo)
    expect(repo.read('.git/hooks/commit-msg')).not.toContain('>>> cc-hooks')
    expect(repo.cli(['install']).stdout).toContain('nothing to change')
    expectOneRejection(repo)
    expect([await repo.commitAtTerminal('a'), repo.editorOpened(), repo.lastMessage()]).toEqual([0, false, 'feat: a'])
    expect(repo.cli(['doctor'])).toMatchObject({ status: 0, stdout: expect.stringContaining('ran, and rejected') })
    repo.cli(['uninstall'])
    expect(repo.read(config)).toBe(before)
    expect(repo.commit('junk')).toMatchObject({ status: 0, output: expect.stringContaining('team ran') })
  })
})

describe('the line in a config', () => {
  it('serves a teammate who ran only npm install, never stops --no-verify, and can be taken out in any clone', () => {
    const repo = setUp('simple-git-hooks', newRepo())
    const before = repo.read('package.json')
    repo.cli(['install'])
    reinstall('simple-git-hooks', repo)
    rmSync(repo.file('.git/cc-hooks'), { recursive: true })
    expect([repo.commit('fix: a').status, repo.commit('junk', ['--no-verify']).status]).toEqual([1, 0])
    symlinkSync(CHECKOUT, repo.file('node_modules/cc-hooks'))
    symlinkSync('../cc-hooks/bin/git-cc-hooks', repo.at('node_modules/.bin').file('git-cc-hooks'))
    expectOneRejection(repo)
    repo.cli(['uninstall'])
    expect(repo.read('package.json')).toBe(before)
  })

  it('serves a linked worktree that has a space in its path and no node_modules', async () => {
    const repo = setUp('lefthook', newRepo())
    repo.cli(['install'])
    reinstall('lefthook', repo)
    repo.git('add', 'lefthook.yml')
    repo.history('fix: base').run('mv', [repo.path, `${repo.path} moved`])
    repo.at(`${repo.path} moved`).git('worktree', 'add', '-q', '../wt')
    const worktree = repo.at('../wt')
    expectOneRejection(worktree)
    expect([await worktree.commitAtTerminal('a'), worktree.lastMessage()]).toEqual([0, 'feat: a'])
  })

  it('serves a package in a subfolder, where husky 4 runs it', () => {
    const repo = newRepo()
    const web = setUp('husky', repo.at('web'), {
      'package.json': manifest('husky', { 'cc-hooks': { types: ['web'] } }),
    })
    web.cli(['install'])
    expect([repo.commit('web: a').status, repo.commit('fix: a').status]).toEqual([0, 1])
  })

  it('is printed where the config is code, and works once it is pasted', () => {
    const config = (lines) => ({ '.simple-git-hooks.cjs': `module.exports = {\n${lines}\n}` })
    const repo = setUp('simple-git-hooks', newRepo(), { 'package.json': manifest('simple-git-hooks'), ...config('') })
    const { status, stdout } = repo.cli(['install'])
    expect([status, stdout.includes('Ready'), repo.cli(['doctor']).status]).toEqual([1, false, 1])
    reinstall('simple-git-hooks', repo.writeAll(config(stdout.match(/^ {2}".*/gm).join('\n'))))
    expect(repo.cli(['doctor']).status).toBe(0)
    expect(repo.cli(['uninstall']).stdout).toContain('.simple-git-hooks.cjs still calls cc-hooks')
  })
})

describe('under lefthook', () => {
  const OLD = join(CHECKOUT, 'test/fixtures/stored/manager-line-1/lefthook.yml')

  // On Windows lefthook starts `sh -c "RUN"` with nothing escaped, so that a shell reads the quotes of RUN twice.
  function runAsOnWindows(repo, hook, message) {
    const { run } = Object.values(parse(repo.read('lefthook.yml'))[hook].commands).at(-1)
    const line = `sh -c "${run.replace('{1}', 'my message').replaceAll('$', '\\$')}"`
    return repo.write('my message', message).run('sh', ['-c', line]).status
  }

  it('a line of format 1 still runs, and install replaces it with one that Windows can run too', () => {
    const repo = setUp('lefthook', installedRepo(), {
      'lefthook.yml': readFileSync(OLD),
      'package.json': { name: 'a' },
    })
    expectOneRejection(repo)
    expect(runAsOnWindows(repo, 'commit-msg', 'fix: a')).toBe(2)
    expect(repo.cli(['doctor']).stdout).toContain('fails on Windows')
    expect(repo.cli(['install']).stdout).toContain('update cc-hooks in lefthook.yml')
    expect(repo.read('lefthook.yml')).not.toContain('"')
    expect(runAsOnWindows(repo, 'prepare-commit-msg', '')).toBe(0)
    expect(['fix: a', 'junk'].map((message) => runAsOnWindows(repo, 'commit-msg', message))).toEqual([0, 1])
    repo.cli(['uninstall'])
    expect(repo.read('lefthook.yml')).toBe('commit-msg:\n  commands:\n    team:\n      run: echo team ran\n')
  })

  it("the check runs after the team's commands, and sees the flags of git commit", () => {
    const commands = { ticket: { run: "sed -i.bak '1s/^/fix: /' {1}" }, 'cc-hooks': { run: TEAM } }
    const repo = setUp('lefthook', newRepo(), { 'lefthook.json': { 'commit-msg': { commands } } })
    repo.cli(['install'])
    expect(repo.commit('stop it')).toMatchObject({ status: 0, output: expect.stringContaining('team ran') })
    expect(repo.commit('stop it\n# a comment that is too close', ['--cleanup=strip']).output).not.toContain('blank')
  })
})

it('install tells of commitlint and commitizen, also behind a package script', () => {
  const hooks = { 'commit-msg': 'npm run check', 'prepare-commit-msg': 'exec < /dev/tty && git cz --hook || true' }
  const rest = { scripts: { check: 'commitlint --edit' }, 'simple-git-hooks': hooks }
  const repo = newRepo({ files: { 'package.json': manifest('simple-git-hooks', rest) } })
  expect(repo.cli(['install']).stdout).toMatch(
    /⚠ prepare-commit-msg also runs commitizen.*\n⚠ commit-msg also runs commitlint/,
  )
})

describe.skipIf(lacks('pre-commit'))('with the real pre-commit', () => {
  const FILE = '.pre-commit-config.yaml'
  const CONFIG = `repos:\n-   repo: local\n    hooks:\n    -   {id: team, name: team, entry: 'true', language: system}\n\n# End\n`
  const takeOver = (repo) => repo.run('pre-commit', ['install', '-t', 'commit-msg', '-t', 'prepare-commit-msg'])

  it('the config checks, the prompt appears, and uninstall gives all back', async () => {
    const repo = newRepo().stage(FILE, CONFIG)
    takeOver(repo)
    expect(repo.cli(['install']).stdout).toContain(`Stage and commit ${FILE}`)
    repo.git('add', FILE)
    takeOver(repo)
    expectOneRejection(repo)
    expect([await repo.commitAtTerminal('a'), repo.editorOpened()]).toEqual([0, false])
    expect(repo.cli(['doctor']).status).toBe(0)
    repo.cli(['uninstall'])
    expect([repo.read(FILE), repo.has('.git/hooks/prepare-commit-msg.legacy')]).toEqual([CONFIG, false])
  })

  it("a config whose filter hides the message's file is left alone, and the check still runs", () => {
    const repo = newRepo().stage(FILE, `files: ^src/\n${CONFIG}`)
    takeOver(repo)
    repo.cli(['install'])
    expect(repo.git('diff')).toBe('')
    expectOneRejection(repo)
  })

  it('takes our .pre-commit-hooks.yaml', () => {
    expect(newRepo().run('pre-commit', ['validate-manifest', join(CHECKOUT, '.pre-commit-hooks.yaml')]).status).toBe(0)
  })
})

it.each([
  ['lefthook.toml', '[commit-msg.commands.team]\nrun = "true"\n'],
  ['.config/lefthook.json', '{ "commit-msg": { "commands": { "team": { "run": "true" } } } }\n'],
])('%s is joined once, and given back', (file, text) => {
  const repo = newRepo({ files: { [file]: text } })
  expect(repo.cli(['install']).stdout).toContain(`add cc-hooks to ${file}`)
  expect(repo.cli(['install']).stdout).toContain('nothing to change')
  repo.cli(['uninstall'])
  expect(repo.read(file)).toBe(text)
})
