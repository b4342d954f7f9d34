import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { parse } from 'yaml'
import { runPrinted } from '../../support/printed.js'
import { CHECKOUT, installedRepo, lacks, newRepo } from '../../support/repo.js'
import { cloneOf, expectHooksToRun, snapshot, stored, withOurPackage } from '../support.js'

const MODULES = join(import.meta.dirname, 'node_modules')
const { dependencies } = JSON.parse(readFileSync(join(import.meta.dirname, 'package.json')))

beforeAll(() => {
  if (Object.keys(dependencies).every((name) => existsSync(join(MODULES, name)))) return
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
  if (name === 'husky') {
    symlinkSync('../husky/bin/run.js', folder.at('node_modules/.bin').file('husky-run'))
    // husky 4 starts npx for each of the five hooks of a commit, which would take most of this file's time.
    folder.home.script('bin/npx', 'program=$2; shift 2; exec "node_modules/.bin/$program" "$@"')
    folder.env.PATH = `${folder.home.file('bin')}:${folder.env.PATH}`
  }
  reinstall(name, folder)
  return folder
}

function reinstall(name, folder) {
  const env = { INIT_CWD: folder.path, npm_config_user_agent: 'npm/10.0.0' }
  expect(folder.at(`node_modules/${name}`).run('node', MANAGERS[name].script, { env }).status).toBe(0)
}

function expectOneRejection(repo) {
  const { status, output } = repo.commit('junk')
  expect([status, output.match(/^ *[x✖] junk/gm)?.length], output).toEqual([1, 1])
  // Or else the next prompt would offer the rejected message.
  rmSync(repo.file(repo.git('rev-parse', '--git-path', 'cc-hooks-draft.json')))
}

it.each(Object.keys(MANAGERS))(
  'with the real %s, the hooks outlast its next install and reach a clone, and uninstall gives all back',
  async (name) => {
    const { files } = MANAGERS[name]
    const listingUs = { ...files['package.json'], dependencies: { 'cc-hooks': '*' } }
    const repo = setUp(name, newRepo(), { ...files, 'package.json': listingUs })
    const [config] = Object.keys(files)
    const before = repo.read(config)
    const { stdout } = repo.cli(['install'])
    expect(stdout).toContain('Ready')
    expectOneRejection(repo)
    reinstall(name, repo)
    expect(repo.read('.git/hooks/commit-msg')).not.toContain('>>> cc-hooks')
    expect(repo.cli(['install']).stdout).toContain('nothing to change')
    expectOneRejection(repo)
    runPrinted(repo, stdout, 'Stage and commit')
    expect([await repo.commitAtTerminal('a'), repo.editorOpened(), repo.lastMessage()]).toEqual([0, false, 'feat: a'])
    expect(repo.cli(['doctor'])).toMatchObject({ status: 0, stdout: expect.stringContaining('ran, and rejected') })

    // A teammate who runs only npm install.
    repo.git('clone', '-q', '.', '../clone')
    const clone = setUp(name, withOurPackage(repo.at('../clone')), {})
    expectOneRejection(clone)
    expect(clone.commit('fix: a')).toMatchObject({ status: 0, output: expect.stringContaining('team ran') })

    repo.cli(['uninstall'])
    expect(repo.read(config)).toBe(before)
    expect(repo.commit('junk')).toMatchObject({ status: 0, output: expect.stringContaining('team ran') })
  },
)

describe('the line in a config', () => {
  it('serves a teammate who ran only npm install, never stops --no-verify, and can be taken out in any clone', () => {
    const repo = setUp('simple-git-hooks', newRepo())
    const before = repo.read('package.json')
    repo.cli(['install'])
    reinstall('simple-git-hooks', repo)
    rmSync(repo.file('.git/cc-hooks'), { recursive: true })
    expect([repo.commit('fix: a').status, repo.commit('junk', ['--no-verify']).status]).toEqual([1, 0])
    expectOneRejection(withOurPackage(repo))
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

  it('of format 1 is left as it is where it works, and can be taken out', () => {
    const files = {
      'package.json': manifest('simple-git-hooks'),
      'simple-git-hooks.json': stored('manager-line-1/simple-git-hooks.json'),
    }
    const repo = setUp('simple-git-hooks', newRepo(), files)
    expect(repo.cli(['install']).stdout).toContain('Ready')
    expect(repo.read('simple-git-hooks.json')).toBe(files['simple-git-hooks.json'])
    expectOneRejection(repo)
    repo.cli(['uninstall'])
    expect(JSON.parse(repo.read('simple-git-hooks.json'))).toEqual({ 'commit-msg': TEAM })
  })

  it('needs the scripts of husky 4, which the printed command writes', () => {
    const repo = setUp('husky', newRepo())
    rmSync(repo.file('.git/hooks/commit-msg'))
    const { status, stdout } = repo.cli(['install'])
    expect([status, runPrinted(repo, stdout, 'has not written').status]).toEqual([1, 0])
    expectOneRejection(repo)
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
  // On Windows lefthook starts `sh -c "RUN"` with nothing escaped, so that a shell reads the quotes of RUN twice.
  function runAsOnWindows(repo, hook, message) {
    const { run } = Object.values(parse(repo.read('lefthook.yml'))[hook].commands).at(-1)
    const line = `sh -c "${run.replace('{1}', 'my message').replaceAll('$', '\\$')}"`
    return repo.write('my message', message).run('sh', ['-c', line]).status
  }

  it('a line of format 1 still runs, and install replaces it with one that Windows can run too', () => {
    const repo = setUp('lefthook', installedRepo(), {
      'lefthook.yml': stored('manager-line-1/lefthook.yml'),
      'package.json': { name: 'a' },
    })
    expectOneRejection(repo)
    expect(runAsOnWindows(repo, 'commit-msg', 'fix: a')).toBe(2)
    expect(runPrinted(repo, repo.cli(['doctor']).stdout, /(?<=fails on Windows)/).stdout).toContain(
      'update cc-hooks in lefthook.yml',
    )
    expect(repo.read('lefthook.yml')).not.toContain('"')
    expect(runAsOnWindows(repo, 'prepare-commit-msg', '')).toBe(0)
    expect(['fix: a', 'junk'].map((message) => runAsOnWindows(repo, 'commit-msg', message))).toEqual([0, 1])
    repo.cli(['uninstall'])
    expect(repo.read('lefthook.yml')).toBe('commit-msg:\n  commands:\n    team:\n      run: echo team ran\n')
  })

  it('a line of format 2 is what install writes, and tells a teammate who lacks cc-hooks what to do', () => {
    const team = 'commit-msg:\n  commands:\n    team:\n      run: echo team ran\n'
    const repo = newRepo({ files: { 'lefthook.yml': team, 'package.json': { name: 'a' } } })
    runPrinted(repo, repo.cli(['install']).stdout, 'Stage and commit')
    expect(repo.read('lefthook.yml')).toBe(stored('manager-line-2/lefthook.yml'))
    const clone = setUp('lefthook', cloneOf(repo), {})
    const { status, output } = clone.commit('fix: a')
    expect([status, runPrinted(clone, output, 'if missing').status]).toEqual([1, 0])
    expectHooksToRun(clone)
  })

  it('a local config alone is joined, is not for committing, and outlasts the shared one that lefthook then creates', () => {
    const local = MANAGERS.lefthook.files['lefthook.yml']
    const repo = newRepo({ files: { 'lefthook-local.yml': local } })
    expect(repo.cli(['install']).stdout).toMatch(/add cc-hooks to lefthook-local.yml(?!.*Stage)/s)
    setUp('lefthook', repo, {})
    expectOneRejection(repo)
    expect(repo.cli(['install']).stdout).toContain('nothing to change')
    repo.cli(['uninstall'])
    expect(repo.read('lefthook-local.yml')).toBe(local)
  })

  it("doctor undoes lefthook's rewrite of the hooks, and the check runs last and sees the flags of git commit", () => {
    const commands = { ticket: { run: "sed -i.bak '1s/^/fix: /' {1}" }, 'cc-hooks': { run: TEAM } }
    const repo = setUp('lefthook', newRepo(), { 'lefthook.json': { 'commit-msg': { commands } } })
    repo.write('.git/info/lefthook.checksum', 'outdated 0\n').cli(['install'])
    const before = snapshot(repo)
    expect([repo.cli(['doctor']).status, snapshot(repo)]).toEqual([0, before])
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

it('install --learn tells of the linters whose rules it has learned, and which still run', () => {
  const ids = ['gitlint', 'committed', 'conventional-pre-commit', 'gitlint-ci']
  const hooks = JSON.stringify({ repo: 'x', hooks: ids.map((id) => ({ id })) })
  const repo = newRepo({ files: { '.pre-commit-config.yaml': `repos:\n  - ${hooks}\n` } })
  repo.script('.git/hooks/commit-msg', 'cog verify --file "$1"')
  const named = repo.cli(['install', '--learn']).stdout.match(/(?<=also runs )[\w-]+/g)
  expect(named).toEqual(['gitlint', 'committed', 'cocogitto', 'conventional-pre-commit'])
})

const YAML = `repos:\n-   repo: local\n    hooks:\n    -   {id: team, name: team, entry: 'true', language: system}\n\n# End\n`
const TOML = `[[repos]]\nrepo = "local"\nhooks = [{ id = "team", name = "team", entry = "true", language = "system" }]\n`
const PREK = join(MODULES, '.bin', 'prek')
const takeOver = (repo, program, ...args) =>
  repo.run(program, ['install', '-t', 'commit-msg', '-t', 'prepare-commit-msg', ...args])

describe.each([
  ['pre-commit', '.pre-commit-config.yaml', YAML, 'pre-commit'],
  ['prek', 'prek.toml', TOML, PREK],
])('with the real %s', (_, file, config, program) => {
  it.skipIf(lacks(program))('the config checks, the prompt appears, and uninstall gives all back', async () => {
    const repo = newRepo().stage(file, config)
    takeOver(repo, program)
    const { stdout } = repo.cli(['install'])
    expect(stdout).toContain(`Stage and commit ${file}`)
    expect(repo.cli(['doctor'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('another command, not cc-hooks'),
    })
    runPrinted(repo, stdout, 'Stage and commit')
    takeOver(repo, program)
    expectOneRejection(repo)
    expect([await repo.commitAtTerminal('a'), repo.editorOpened()]).toEqual([0, false])
    expect(repo.cli(['doctor']).stdout).not.toMatch(/[⚠✖]/)

    const clone = cloneOf(repo)
    takeOver(clone, program)
    const { status, output } = clone.commit('fix: a')
    expect([status, runPrinted(clone, output, 'if missing').status]).toEqual([1, 0])
    expectHooksToRun(clone)

    repo.cli(['uninstall'])
    expect([repo.read(file), repo.has('.git/hooks/prepare-commit-msg.legacy')]).toEqual([config, false])
  })
})

it.each([
  ['.pre-commit-config.yml', []],
  ['ci/hooks.yaml', ['--config', 'ci/hooks.yaml']],
])("prek's %s is joined, and outlasts a forced rewrite", (file, args) => {
  const repo = newRepo().stage(file, YAML)
  takeOver(repo, PREK, ...args)
  runPrinted(repo, repo.cli(['install']).stdout, 'Stage and commit')
  expect(takeOver(repo, PREK, '--force', ...args).status).toBe(0)
  expectOneRejection(repo)
})

describe.skipIf(lacks('pre-commit'))('under pre-commit', () => {
  const FILE = '.pre-commit-config.yaml'

  it("a config whose filter hides the message's file is left alone, and the check still runs", () => {
    const repo = newRepo().stage(FILE, `files: ^src/\n${YAML}`)
    takeOver(repo, 'pre-commit')
    repo.cli(['install'])
    expect(repo.git('diff')).toBe('')
    expectOneRejection(repo)
  })

  it("our entry gives way to a hook of our own once a filter could match a worktree's name", () => {
    const repo = newRepo().stage(FILE, YAML)
    takeOver(repo, 'pre-commit')
    repo.cli(['install'])
    repo.stage(FILE, `exclude: migrations\n${repo.read(FILE)}`)
    runPrinted(repo, repo.cli(['doctor']).stdout, /(?<=hides the message)/)
    expect(repo.read(FILE)).toBe(`exclude: migrations\n${YAML}`)
    repo.git('add', FILE)
    repo.history('fix: base').git('worktree', 'add', '-q', '../fix-migrations')
    expectOneRejection(repo.at('../fix-migrations'))
  })

  it("under such a filter, install says that the check comes before the team's, and how to put it last", () => {
    const hooks = `repos:\n- repo: local\n  hooks:\n  - {id: a, name: a, entry: sh prefix, language: system, stages: [commit-msg]}\n`
    const repo = newRepo({ files: { prefix: `sed -i.bak '1s/^/fix: /' "$1"` } }).stage(FILE, `exclude: a\n${hooks}`)
    takeOver(repo, 'pre-commit')
    expect(repo.cli(['install']).stdout).toContain('cc-hooks runs before its commit-msg hooks')
    runPrinted(repo, repo.write(FILE, hooks).cli(['install']).stdout, 'Stage and commit')
    expect(repo.commit('stop it').status).toBe(0)
  })

  it('takes our .pre-commit-hooks.yaml', () => {
    expect(newRepo().run('pre-commit', ['validate-manifest', join(CHECKOUT, '.pre-commit-hooks.yaml')]).status).toBe(0)
  })
})

it.each([
  [
    'no_tty: true\nprepare-commit-msg:\n  only: [{ ref: dev }]\ncommit-msg:\n  parallel: true\n  skip: [merge, { ref: wip }]',
    /⚠ "only" .* prompt off for some.*⚠ "skip" .* check off for some.*⚠ "no_tty: true" .* no prompt.*⚠ with "parallel" .* does not run last.*Ready/s,
  ],
  ['extends: [base.yml]\ncommit-msg:\n  files: git diff --name-only', /⚠ "files" .* check off for some.*⚠ "extends"/s],
  ['remotes: [{ git_url: ../hooks }]', /⚠ "remotes" .* does not read/],
  ['commit-msg:\n  exclude_tags: [zz-cc-hooks]', /✖ "exclude_tags"(?!.*Ready)/s],
  ['commit-msg:\n  skip: true', /✖ "skip: true"(?!.*Ready)/s],
])("lefthook's %j is named", (setting, finding) => {
  expect(newRepo({ files: { 'lefthook.yml': `${setting}\n` } }).cli(['install']).stdout).toMatch(finding)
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

describe('our line twice, as after a merge', () => {
  const call = 'git cc-hooks hook commit-msg'
  const team = 'commit-msg:\n  commands:\n    team:\n      run: a\n'
  const lefthook = `${team}    cc-hooks:\n      run: ${call} '{1}'\n    zz-cc-hooks:\n      run: ${call} '{1}'\n`
  const hook = `    -   {id: cc-hooks, entry: ${call}}\n`

  it.each([
    ['lefthook.yml', lefthook, team],
    ['.pre-commit-config.yaml', YAML.replace('}\n', `}\n${hook}-   repo: local\n    hooks:\n${hook}${hook}`), YAML],
  ])('is taken out of %s', (file, twice, before) => {
    const repo = newRepo({ files: { [file]: twice } })
    expect([repo.cli(['uninstall']).status, repo.read(file)]).toEqual([0, before])
  })

  it('becomes one line of lefthook.yml, which runs last', () => {
    const repo = newRepo({ files: { 'lefthook.yml': lefthook } })
    expect(repo.cli(['install']).stdout).toContain('Ready')
    expect(Object.keys(parse(repo.read('lefthook.yml'))['commit-msg'].commands)).toEqual(['team', 'zz-cc-hooks'])
  })
})

it('turns on husky 8 in a fresh clone, and off again', () => {
  const repo = newRepo({ files: { 'package.json': { devDependencies: { husky: '8' } } } })
  cpSync(join(MODULES, 'husky8'), repo.file('node_modules/husky'), { recursive: true })
  repo.script('.husky/commit-msg', `. "$(dirname "$0")/_/husky.sh"\n${TEAM}`)
  const before = snapshot(repo)
  expect(repo.cli(['install']).stdout).toMatch(/sets core.hooksPath to .husky\n.*Ready/s)
  expect(repo.cli(['doctor']).status).toBe(0)
  repo.cli(['uninstall'])
  expect(snapshot(repo)).toBe(before)
  repo.cli(['install'])
  expect(repo.commit('junk').output).toMatch(/team ran.*missing a type/s)
  expectHooksToRun(repo)
})
