import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { CHECKOUT, installedRepo, newRepo } from '../support/repo.js'
import { preloading } from '../support/surroundings.js'

const keptCode = (repo) => readdirSync(repo.file('.git/cc-hooks')).filter((name) => name.endsWith('.v8'))

describe('a hook whose config is unchanged', () => {
  const listing = (repo, expression) => {
    const env = preloading(repo, `process.on('exit', () => require('fs').writeSync(2, JSON.stringify(${expression})))`)
    return JSON.parse(repo.commit('fix: a', [], { env }).stderr)
  }

  it('loads no chunk, not even cosmiconfig', () => {
    const repo = installedRepo({ files: { '.cc-hooksrc.yaml': 'fix: false' } })
    const files = () => listing(repo, "Object.keys(require.cache).map((path) => path.split('/').pop())")
    expect([files(), files()]).toEqual([
      expect.arrayContaining(['config-find-cosmiconfig.cjs']),
      ['first.cjs', 'launch.cjs'],
    ])
  })

  it.each([
    [
      'cc-hooks.config.ts',
      "import { defineConfig, type Rule } from 'cc-hooks'\nexport default defineConfig({ types: ['fix'] as string[] })",
    ],
    ['cc-hooks.config.mjs', "import { defineConfig } from 'cc-hooks'\nexport default defineConfig({ types: ['fix'] })"],
    [
      'cc-hooks.config.cjs',
      "const { defineConfig } = require('cc-hooks')\n/** @type {import('x')} */\nmodule.exports = defineConfig({ types: ['fix'] })",
    ],
    [
      'commitlint.config.ts',
      "import { UserConfig, RuleConfigSeverity as S } from '@commitlint/types'\nconst all: UserConfig = { rules: { 'type-enum': [S.Error, 'always', ['fix']] } }\nexport default all",
    ],
  ])('loads no transpiler for %s, and follows an edit at once', (name, code) => {
    const repo = installedRepo({ files: { [name]: code } })
    repo.commit('fix: a')
    expect(listing(repo, 'Object.keys(require.cache).length')).toBe(2)
    expect(repo.write(name, code.replace('fix', 'job')).commit('fix: a').stderr).toContain('job')
  })

  it('follows what its code reads from elsewhere', () => {
    const files = {
      'types.ts': "export const types = ['fix']",
      'cc-hooks.config.ts': "import { types } from './types.ts'\nexport default { types }",
    }
    const repo = installedRepo({ files })
    expect(repo.commit('fix: a').status).toBe(0)
    expect(repo.write('types.ts', "export const types = ['job']").commit('job: a').status).toBe(0)
    repo.write('cc-hooks.config.ts', 'export default { types: [process.env.ONLY] }')
    expect(['one', 'two'].map((ONLY) => repo.commit(`${ONLY}: a`, [], { env: { ONLY } }).status)).toEqual([0, 0])
  })

  it("loads none of Node's slow modules", () => {
    const repo = installedRepo({ config: { fix: false } })
    repo.commit('fix: a')
    const modules = listing(repo, 'process.moduleLoadList')
    expect(modules).toContain('NativeModule vm')
    expect(modules.filter((name) => /^NativeModule (os|module|child_process|stream)$/.test(name))).toEqual([])
  })
})

describe('the first screen', () => {
  const GUESSED = /❯ perf.*api\/a\.js +\+1 +.1/s

  function learnedRepo() {
    const repo = installedRepo()
    for (let count = 0; count < 5; count++) repo.stage('api/a.js').history('perf(api): speed up')
    repo.stage('api/a.js').cli(['suggest'])
    return repo
  }

  it('gets its guesses and files, also after a commit', async () => {
    const repo = learnedRepo()
    await repo.commitAtTerminal('speed it up more')
    const terminal = await repo.stage('api/a.js').prompt()
    expect(await terminal.see(GUESSED)).toMatch(GUESSED)
  })

  it.each([
    ['in a linked worktree', (repo) => repo.git('worktree', 'add', '-q', '../second'), '../second'],
    [
      'on another line of commits, with no branch',
      (repo) => {
        repo.git('checkout', '-q', '--detach', 'HEAD~1')
        repo.history('perf(api): try another way')
      },
      '.',
    ],
  ])('gets them %s', async (_, move, folder) => {
    const repo = learnedRepo().history('perf(api): speed up')
    repo.cli(['suggest'])
    move(repo)
    const terminal = await repo.at(folder).stage('api/a.js').prompt()
    expect(await terminal.see(GUESSED)).toMatch(GUESSED)
  })

  it.each([
    ['a rename', (repo) => repo.git('mv', 'api/a.js', 'api/b é.js'), /api\/b é\.js/],
    ['a patch past the limit', (repo) => repo.stage('api/a.js', 'a line\n'.repeat(50_000)), /\+50000 +.1/],
    [
      'thousands of files',
      (repo) => {
        for (let count = 0; count < 3000; count++) repo.write(`api/f${count}.js`, '')
        repo.git('add', '.')
      },
      /3,?000 files changed/,
    ],
  ])('shows %s, with the guess of `suggest`', async (_, change, shown) => {
    const repo = learnedRepo().history('perf(api): speed up')
    change(repo)
    const [type] = repo.cli(['suggest']).stdout.match(/^\w+/)
    const terminal = await repo.prompt()
    await terminal.see(shown)
    expect(await terminal.see(`❯ ${type}`)).toContain(`❯ ${type}`)
  })

  it('guesses from the staged code behind a long lock file', async () => {
    const repo = installedRepo()
    for (const type of ['fix', 'docs', 'fix', 'docs', 'fix', 'fix']) repo.stage('src/a.js').history(`${type}: a`)
    repo.stage('src/a.js', `${repo.read('src/a.js')}// Only a comment\n`).stage('a.lock', 'a line\n'.repeat(50_000))
    expect(repo.cli(['suggest']).stdout).toMatch(/^docs/)
    await (await repo.prompt()).see('❯ docs')
  })

  it('hears Ctrl+C while a rule keeps it from being drawn', async () => {
    const rule = "() => new Promise(() => { require('fs').writeSync(2, 'stuck'); setInterval(() => {}, 50) })"
    const config = `module.exports = { customRules: { slow: ${rule} }, rules: { slow: [2, 'always'] },
      prompt: { defaults: { subject: 'a' } } }`
    const repo = installedRepo({ files: { 'cc-hooks.config.cjs': config } }).stage()
    const terminal = repo.cliAtTerminal(['compose', '--type', 'fix', '--scope', 'api'])
    await terminal.see('stuck')
    terminal.type('\x03')
    expect([await terminal.exit(), repo.commitCount()]).toEqual([130, 0])
  })
})

describe('kept code', () => {
  it('is replaced when it is cut short', () => {
    const repo = installedRepo()
    repo.commit('fix: a')
    const path = repo.file(`.git/cc-hooks/${keptCode(repo)}`)
    repo.write(path, readFileSync(path).subarray(0, 1000))
    expect(repo.commit('fix: b')).toMatchObject({ status: 0, stderr: '' })
    expect(readFileSync(path).length).toBeGreaterThan(1000)
    expect(repo.commit('b').status).toBe(1)
  })

  it('heals itself when it is damaged', () => {
    const repo = installedRepo()
    repo.commit('fix: a')
    const path = repo.file(`.git/cc-hooks/${keptCode(repo)}`)
    const damaged = readFileSync(path).fill(0xaa, 500, 20_000)
    repo.write(path, damaged)
    expect([repo.commit('fix: b'), readFileSync(path).equals(damaged)]).toMatchObject([
      { status: 0, stderr: '' },
      false,
    ])
  })

  it('is done without when it cannot be read, and dropped by install', () => {
    const repo = installedRepo()
    repo.commit('fix: a')
    const path = repo.file(`.git/cc-hooks/${keptCode(repo)}`)
    rmSync(path)
    mkdirSync(path)
    expect(repo.commit('fix: b')).toMatchObject({ status: 0, stderr: '' })
    repo.cli(['install', '--dry-run'])
    expect(keptCode(repo)).toHaveLength(1)
    repo.cli(['install'])
    expect(keptCode(repo)).toEqual([])
  })

  it('serves the next prompt after a cancelled one', async () => {
    const repo = installedRepo()
    const terminal = await repo.prompt()
    terminal.type('\x03')
    await terminal.exit()
    expect(keptCode(repo)).toEqual([expect.stringMatching(/^hook-with-prompt\./)])
    await repo.commitAtTerminal('stop the crash')
    expect(repo.lastMessage()).toBe('feat: stop the crash')
  })
})

it('runs from a package that is a link, as under pnpm', () => {
  const config = "import { defineConfig } from 'cc-hooks'\nexport default defineConfig({ types: ['odd'] })"
  const repo = installedRepo({ files: { 'cc-hooks.config.ts': config } })
  symlinkSync(CHECKOUT, repo.at('node_modules').file('cc-hooks'))
  expect([repo.commit('odd: a').status, repo.commit('fix: a').stderr]).toEqual([
    0,
    expect.stringContaining('unknown type'),
  ])
})

it.each([undefined, '/nowhere'])('checks a message with HOME set to %s', (HOME) => {
  const repo = installedRepo().write('message', 'fix: a\n')
  expect(repo.run('.git/hooks/commit-msg', ['message'], { env: { HOME } })).toMatchObject({ status: 0, stderr: '' })
})

it('names a Node that is too old, in a hook and on the command line', () => {
  const repo = installedRepo()
  const env = preloading(repo, "Object.defineProperty(process.versions, 'node', { value: '18.20.8' })")
  const stderr = expect.stringContaining('needs Node 20.17 or later')
  expect(repo.commit('fix: a', [], { env })).toMatchObject({ status: 1, stderr })
  expect(repo.cli(['doctor'], { env })).toMatchObject({ status: 9, stderr })
})

describe('a message that the prompt has just confirmed', () => {
  function counting(repo) {
    repo.home.script('bin/node', `echo >> "$HOME/starts"; exec "${process.execPath}" "$@"`)
    repo.env.PATH = `${repo.home.file('bin')}:${repo.env.PATH}`
    return repo
  }

  it('starts no second Node, and leaves no marker', async () => {
    const repo = counting(installedRepo())
    await repo.commitAtTerminal('a')
    const markers = readdirSync(repo.file('.git')).filter((name) => name.includes('.cc-'))
    expect([repo.lastMessage(), repo.home.read('starts'), markers]).toEqual(['feat: a', '\n', []])
  })

  it('is checked again if another hook changes it', async () => {
    const repo = newRepo()
    repo.script('.git/hooks/commit-msg', 'echo junk > "$1"')
    repo.cli(['install'])
    expect([await repo.commitAtTerminal('a'), repo.commitCount()]).toEqual([1, 0])
  })

  it('does not vouch for a later commit', async () => {
    const repo = installedRepo()
    await repo.commitAtTerminal('a', ['--no-verify'])
    expect(repo.write('.cc-hooksrc.json', { types: ['fix'] }).commit('feat: a', ['--amend']).status).toBe(1)
  })
})
