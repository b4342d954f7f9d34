import { spawnSync } from 'node:child_process'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { onTestFinished } from 'vitest'
import { openTerminal, REST } from './terminal.js'

export const CHECKOUT = resolve(import.meta.dirname, '../..')
export const CLI = join(CHECKOUT, 'bin', 'cc-hooks.cjs')

const GIT_CONFIG =
  '[user]\nname = Dev\nemail = dev@example.com\n[init]\ndefaultBranch = main\n[protocol "file"]\nallow = always\n'

/** A folder with a HOME and a Git config of its own, removed when the test ends. */
export class Folder {
  constructor(path, env) {
    this.path = path
    this.env = env
    mkdirSync(path, { recursive: true })
  }

  at(path) {
    return new Folder(resolve(this.path, path), this.env)
  }

  get home() {
    return this.at(this.env.HOME)
  }

  file(name) {
    return resolve(this.path, name)
  }

  write(name, content, mode) {
    mkdirSync(dirname(this.file(name)), { recursive: true })
    const isText = typeof content === 'string' || Buffer.isBuffer(content)
    writeFileSync(this.file(name), isText ? content : JSON.stringify(content, null, 2), { mode })
    return this
  }

  writeAll(files = {}) {
    for (const [name, content] of Object.entries(files)) this.write(name, content)
    return this
  }

  script(name, body) {
    return this.write(name, `#!/bin/sh\n${body}\n`, 0o755).file(name)
  }

  read(name) {
    return readFileSync(this.file(name), 'utf8')
  }

  has(name) {
    return existsSync(this.file(name))
  }

  /** Makes packages of this checkout available, as an install would. */
  link(...packages) {
    for (const name of packages) {
      const source = join(CHECKOUT, 'node_modules', name)
      mkdirSync(dirname(this.file(`node_modules/${name}`)), { recursive: true })
      symlinkSync(source, this.file(`node_modules/${name}`))
      const bin = join(CHECKOUT, 'node_modules/.bin', name)
      if (existsSync(bin)) symlinkSync(bin, this.at('node_modules/.bin').file(name))
    }
    return this.write('.git/info/exclude', 'node_modules\n')
  }

  run(program, args, { input = '', env, timeout = 110_000 } = {}) {
    const result = spawnSync(program, args, {
      cwd: this.path,
      env: { ...this.env, ...env },
      input,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      timeout,
    })
    return {
      status: result.status,
      stdout: result.stdout,
      stderr: result.stderr,
      output: `${result.stdout}${result.stderr}`,
    }
  }

  cli(args, options) {
    return this.run(process.execPath, [CLI, ...args], options)
  }

  lint(message, ...args) {
    return this.cli(['lint', ...args], { input: message })
  }

  /** Git's output. A failure fails the test. */
  git(...args) {
    const { status, stdout, output } = this.run('git', args)
    if (status !== 0) throw new Error(`git ${args.join(' ')} failed: ${output}`)
    return stdout.replace(/\n$/, '')
  }

  commit(message, args = [], options = {}) {
    return this.run('git', ['commit', '--allow-empty', '-m', message, ...args], options)
  }

  /** Adds commits past the hooks. */
  history(...messages) {
    for (const message of messages) {
      this.git('commit', '--allow-empty', '--no-verify', '--cleanup=verbatim', '-m', message)
    }
    return this
  }

  stage(name = 'file.txt', content = `${Math.random()}\n`) {
    this.write(name, content).git('add', '--', name)
    return this
  }

  /** The environment of an editor that puts this text above what is in the file. */
  editorTyping(text) {
    const typed = this.home.write('typed', text).file('typed')
    return { EDITOR: this.home.script('typing-editor', `cp "$1" "$HOME/seen"; cat "${typed}" "$HOME/seen" > "$1"`) }
  }

  commitInEditor(text, args = []) {
    return this.run('git', ['commit', '--allow-empty', ...args], { env: this.editorTyping(text) })
  }

  lastMessage() {
    return this.git('log', '-1', '--pretty=format:%B').trimEnd()
  }

  commitCount() {
    return Number(this.git('rev-list', '--all', '--count'))
  }

  editorOpened() {
    return this.home.has('editor-opened')
  }

  terminal(program, args, options = {}) {
    return openTerminal(program, args, { ...options, cwd: this.path, env: { ...this.env, ...options.env } })
  }

  cliAtTerminal(args, options) {
    return this.terminal(process.execPath, [CLI, ...args], options)
  }

  /** Starts plain `git commit` and waits for its first screen. */
  async prompt(args = [], options = {}) {
    const terminal = this.terminal('git', ['commit', '--allow-empty', ...args], options)
    await terminal.see('◆')
    return terminal
  }

  /** Answers the default questions with a subject and Enter for all else. */
  async commitAtTerminal(subject, args = [], options = {}) {
    const terminal = await this.prompt(args, options)
    await terminal.answer({ Type: '', Scope: '', Subject: subject, ...REST })
    return terminal.exit()
  }
}

export function emptyFolder(name = 'repo') {
  const base = realpathSync(mkdtempSync(join(tmpdir(), 'cc-hooks-test-')))
  onTestFinished(() => rmSync(base, { recursive: true, force: true, maxRetries: 5 }))
  const { PATH, NODE_V8_COVERAGE } = process.env
  const env = {
    // Node's folder may hold a Git too, so only Node itself is put before the caller's PATH.
    PATH: [join(base, 'node'), ...PATH.split(':').filter((folder) => !folder.includes('node_modules'))].join(':'),
    HOME: join(base, 'home'),
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_CEILING_DIRECTORIES: base,
    LANG: 'C.UTF-8',
    TERM: 'xterm-256color',
    ...(NODE_V8_COVERAGE && { NODE_V8_COVERAGE }),
  }
  const folder = new Folder(join(base, name), env)
  symlinkSync(process.execPath, folder.at(join(base, 'node')).file('node'))
  folder.home.write('.gitconfig', GIT_CONFIG)
  env.EDITOR = folder.home.script('editor', 'cp "$1" "$HOME/editor-opened"')
  return folder
}

export function newRepo({ files, config, branch, name } = {}) {
  const repo = emptyFolder(name).writeAll(files)
  repo.git('init', '-q')
  if (branch) repo.git('checkout', '-q', '-b', branch)
  if (config) repo.write('.cc-hooksrc.json', config)
  return repo
}

/** What `install` wrote into the first empty repository of this test file. */
let firstInstall

/** Installing costs more than most tests, so an empty repository gets the files of the first install, with its own paths. */
export function installedRepo(options = {}) {
  const repo = newRepo(options)
  const base = dirname(repo.home.path)
  const isEmpty = !options.files && !options.name
  if (isEmpty && firstInstall) {
    for (const { name, content, mode } of firstInstall.files) {
      const hasPaths = content.includes(firstInstall.base)
      repo.write(name, hasPaths ? String(content).replaceAll(firstInstall.base, base) : content, mode)
    }
    return repo
  }
  const { status, output } = repo.cli(['install'])
  if (status !== 0) throw new Error(output)
  if (isEmpty) firstInstall = { base, files: installedFiles(repo) }
  return repo
}

function installedFiles(repo) {
  return readdirSync(repo.file('.git'), { recursive: true })
    .filter((name) => /^(config$|cc-hooks\/|hooks\/(?!.*\.sample$))/.test(name))
    .map((name) => ({ name: `.git/${name}`, stats: statSync(repo.file(`.git/${name}`)) }))
    .filter(({ stats }) => stats.isFile())
    .map(({ name, stats }) => ({ name, content: readFileSync(repo.file(name)), mode: stats.mode }))
}

/** Tests that need a program are skipped where it is missing, but never in CI. */
export function lacks(program) {
  return !process.env.CI && spawnSync('sh', ['-c', `command -v ${program}`]).status !== 0
}
