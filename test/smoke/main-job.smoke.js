// Installs the packed tarball in a new project and does the main job, each step on the result of the last. It runs on
// Linux, macOS and Windows, so it starts no shell and no program but Node and Git.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join, resolve } from 'node:path'
import { after, test } from 'node:test'
import { setTimeout } from 'node:timers/promises'
import xterm from '@xterm/headless'

const CHECKOUT = resolve(import.meta.dirname, '../..')
const NPM = process.env.npm_execpath
assert.ok(NPM, 'Run this with: npm run test:smoke')
// This only stops a hang.
const PATIENCE_MS = 180_000

const home = realpathSync.native(mkdtempSync(join(tmpdir(), 'cc-hooks-smoke-')))
const project = join(home, "Zoë's project")
after(() => rmSync(home, { recursive: true, force: true, maxRetries: 10 }))

// Nothing is inherited that would mark this as a CI run or put the checkout's programs on PATH. The system's Git config
// stays, since Git for Windows sets core.autocrlf there.
const INHERITED = /^(SystemRoot|SystemDrive|windir|ComSpec|PATHEXT|TEMP|TMP|TMPDIR|LANG|WINE\w+)$/i
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => INHERITED.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  HOME: home,
  USERPROFILE: home,
  TERM: 'xterm-256color',
  npm_config_cache: join(home, 'npm-cache'),
  npm_config_offline: 'true',
}

/** Runs a program to its end, and checks its exit code. */
function run(program, args, { exits = 0, ...options } = {}) {
  const result = spawnSync(program, args, { cwd: project, env, encoding: 'utf8', timeout: PATIENCE_MS, ...options })
  const output = `${result.stdout}${result.stderr}`
  assert.equal(result.status, exits, `${args.join(' ')}: ${result.error ?? `exit code ${result.status}`}\n${output}`)
  return { stdout: result.stdout.trim(), output }
}

const npm = (args, options) => run(process.execPath, [NPM, ...args], options)
const ccHooks = (args, options) => npm(['exec', '--no', '--', 'cc-hooks', ...args], options)
const git = (...args) => run('git', args).stdout
const read = (name) => readFileSync(join(project, name), 'utf8')
const lastMessage = () => git('log', '-1', '--format=%B')
const gitSetup = () => [read('.git/config'), readdirSync(join(project, '.git/hooks'))]

function stage(name) {
  writeFileSync(join(project, name), `${name}\n`)
  git('add', name)
}

/** Runs Git in a pseudo-terminal. Each step waits for a text on the screen, and then types. */
async function gitAtTerminal(args, steps) {
  const { spawn } = await import('@lydell/node-pty')
  const size = { cols: 100, rows: 40 }
  const emulator = new xterm.Terminal({ ...size, allowProposedApi: true })
  const pty = spawn(process.platform === 'win32' ? 'git.exe' : 'git', args, { ...size, cwd: project, env })
  let status
  pty.onData((data) => emulator.write(data))
  pty.onExit(({ exitCode, signal }) => {
    status = signal || exitCode
  })
  function screen() {
    const lines = emulator.buffer.active
    return Array.from({ length: lines.length }, (_, row) => lines.getLine(row).translateToString(true)).join('\n')
  }
  async function until(holds, what) {
    for (const deadline = Date.now() + PATIENCE_MS; !holds(); await setTimeout(20)) {
      assert.ok(status === undefined && Date.now() < deadline, `waited in vain for ${what}:\n${screen()}`)
    }
  }
  try {
    for (const [text, keys] of steps) {
      await until(() => screen().includes(text), text)
      pty.write(keys)
    }
    await until(() => status !== undefined, 'the end')
    assert.equal(status, 0, screen())
  } finally {
    if (status === undefined) pty.kill()
  }
}

function pack() {
  const { stdout } = npm(['pack', '--json', '--pack-destination', home], { cwd: CHECKOUT, env: process.env })
  return join(home, JSON.parse(stdout)[0].filename)
}

let originalSetup

test('the tarball installs, and needs no other package', () => {
  mkdirSync(project)
  writeFileSync(join(home, '.gitconfig'), '[user]\nname = Dev\nemail = dev@example.com\n')
  writeFileSync(join(project, 'package.json'), '{ "name": "shop", "version": "1.0.0", "private": true }\n')
  writeFileSync(join(project, '.gitignore'), 'node_modules\n')
  npm(['install', '--save-dev', '--no-audit', process.env.SMOKE_TARBALL ? resolve(process.env.SMOKE_TARBALL) : pack()])
  assert.deepEqual(Object.keys(JSON.parse(read('package-lock.json')).packages), ['', 'node_modules/cc-hooks'])

  git('init', '-q')
  git('checkout', '-q', '-b', 'main')
  git('add', '.')
  git('commit', '-m', 'chore: start')
  git('tag', 'v1.0.0')
  git('init', '-q', '--bare', '../remote.git')
  git('remote', 'add', 'origin', '../remote.git')
  git('push', '-q', 'origin', 'main')
  git('checkout', '-q', '-b', 'topic')
  originalSetup = gitSetup()
})

test('install sets up the hooks', () => {
  ccHooks(['install'])
  assert.notDeepEqual(gitSetup(), originalSetup)
  ccHooks(['doctor'])
})

test('git commit -m rejects a header with no type', () => {
  stage('a.js')
  assert.match(run('git', ['commit', '-m', 'did things'], { exits: 1 }).output, /missing a type/)
  assert.equal(lastMessage(), 'chore: start')
})

test('git commit -m accepts a valid message', () => {
  git('commit', '-m', 'fix: greet Zoë in 日本語')
  assert.equal(lastMessage(), 'fix: greet Zoë in 日本語')
})

test('plain git commit asks at a terminal, and commits the answer', async () => {
  stage('b.js')
  await gitAtTerminal(
    ['commit'],
    [
      ['Type', 'feat(ui): add login'],
      ['add login', '\r'],
      ['Preview', '\r'],
    ],
  )
  assert.equal(lastMessage(), 'feat(ui): add login')
})

test('git cc stages all and commits from its flags', () => {
  writeFileSync(join(project, 'c.js'), '')
  git('cc', '-a', '-t', 'feat', '-s', 'api', '-m', 'Add "search" & more')
  assert.deepEqual([lastMessage(), git('status', '--porcelain')], ['feat(api): add "search" & more', ''])
})

test('lint --ci finds a commit that went past the hooks', () => {
  stage('d.js')
  git('commit', '--no-verify', '-m', 'Fix: Stop the crash.')
  stage('e.js')
  git('commit', '-m', 'docs: explain it')
  assert.match(ccHooks(['lint', '--ci'], { exits: 1 }).output, /Fix: Stop the crash\./)
})

test('reword --fix corrects it, and changes no file', () => {
  const tree = git('rev-parse', 'HEAD^{tree}')
  ccHooks(['reword', '--fix'])
  assert.equal(git('log', '-2', '--format=%s'), 'docs: explain it\nfix: stop the crash')
  assert.equal(git('rev-parse', 'HEAD^{tree}'), tree)
  ccHooks(['lint', '--ci'])
})

test('bump --tag releases the next version', () => {
  git('checkout', '-q', 'main')
  git('merge', '-q', '--ff-only', 'topic')
  ccHooks(['bump', '--tag'])
  assert.equal(JSON.parse(git('show', 'v1.1.0:package.json')).version, '1.1.0')
  assert.match(git('show', 'v1.1.0:CHANGELOG.md'), /stop the crash/)
  assert.equal(git('status', '--porcelain'), '')
})

test("uninstall leaves Git's setup as it was", () => {
  assert.notDeepEqual(gitSetup(), originalSetup)
  ccHooks(['uninstall'])
  assert.deepEqual(gitSetup(), originalSetup)
  git('commit', '--allow-empty', '-m', 'did things')
})
