import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { CHECKOUT, newRepo } from './support/repo.js'
import { REST } from './support/terminal.js'

/** npm needs the machine's own cache, proxy and registry settings. */
const npmEnv = () => ({ env: { ...process.env, HOME: process.env.REAL_HOME, NODE_V8_COVERAGE: '' }, timeout: 300_000 })

/** A copy of the working tree, since packing builds, and the other tests are using this checkout's build. */
function copyOfSource(repo) {
  const source = repo.at('../source')
  const files = repo.at(CHECKOUT).run('git', ['-c', 'safe.directory=*', 'ls-files', '-co', '--exclude-standard'], {
    env: { GIT_CEILING_DIRECTORIES: '' },
  }).stdout
  source.run('sh', ['-c', `tar -C "${CHECKOUT}" --ignore-failed-read -cf - -T - | tar -xf -`], { input: files })
  return source
}

async function tryAsNewUser(repo, specifier) {
  expect(
    repo.run('npm', ['install', '--save-dev', '--loglevel=notice', '--prefer-offline', specifier], npmEnv()).output,
  ).toContain('added 1 package')
  const state = () => [repo.read('.git/config'), repo.run('ls', ['.git/hooks']).stdout]
  const before = state()
  expect(repo.run('npx', ['--no', 'cc-hooks', 'install']).stdout).toContain('"prepare": "cc-hooks install"')
  expect(repo.commit('did things')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('try: feat: did things'),
  })
  const terminal = await repo.prompt()
  await terminal.answer({ 'Your last message': 'start', Type: '', Scope: '', Subject: 'add login', ...REST })
  expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'feat: add login\n\nRefs: PROJ-42'])
  repo.run('npx', ['--no', 'cc-hooks', 'uninstall'])
  expect(state()).toEqual(before)
}

const project = () => newRepo({ branch: 'feat/PROJ-42_add-login', files: { 'package.json': { private: true } } })

it('works from the packed tarball, which is small, typed and complete', async () => {
  const repo = project()
  const source = copyOfSource(repo)
  source.run('ln', ['-s', join(CHECKOUT, 'node_modules'), 'node_modules'])
  const [{ filename, unpackedSize }] = JSON.parse(source.run('npm', ['pack', '--json'], npmEnv()).stdout)
  expect(unpackedSize).toBeLessThan(3_000_000)
  await tryAsNewUser(repo, source.file(filename))

  expect(repo.read('node_modules/cc-hooks/dist/THIRD-PARTY-LICENSES.txt')).toMatch(/^cosmiconfig 9.*^prompts 2\.4\.2/ms)
  repo.write(
    'use.mjs',
    "import { lint, parse } from 'cc-hooks'\nconsole.log(parse('fix: a').type, (await lint('junk')).valid)",
  )
  expect(repo.run('node', ['use.mjs']).output).toBe('fix false\n')
  repo.write(
    'use.mts',
    "import { defineConfig, type Rule } from 'cc-hooks'\nconst rule: Rule = () => []\ndefineConfig({ customRules: { rule }, fix: 'yes' })",
  )
  const checked = repo.run('node', [
    join(CHECKOUT, 'node_modules/typescript/bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    'use.mts',
  ])
  expect(checked.stdout.trim().split('\n')).toEqual([
    expect.stringMatching(/^use\.mts\(3,.*'string' is not assignable/),
  ])
})

it('works from a git URL', { timeout: 400_000 }, async () => {
  const repo = project()
  const source = copyOfSource(repo)
  source.git('init', '-q')
  source.git('add', '.')
  await tryAsNewUser(repo, `git+file://${source.history('feat: all').path}`)
})

it('has a lock file that names no registry', () =>
  expect(readFileSync(join(CHECKOUT, 'package-lock.json'), 'utf8')).not.toContain('"resolved"'))
