import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

export const CLI = resolve(import.meta.dirname, '../bin/cc-hooks.cjs')

/** A repository with one staged file and a HOME of its own, so that nothing of the user's is read or changed. */
export function scratchRepo() {
  const home = mkdtempSync(join(tmpdir(), 'cc-hooks-demo-'))
  process.on('exit', () => rmSync(home, { recursive: true, force: true }))
  const cwd = join(home, 'shop')
  const inherited = Object.entries(process.env).filter(([name]) => !/^(GIT_|CC_HOOKS|XDG_|npm_)/.test(name))
  const env = { ...Object.fromEntries(inherited), HOME: home, GIT_CONFIG_NOSYSTEM: '1', GIT_PAGER: 'cat' }
  mkdirSync(cwd)
  writeFileSync(join(home, '.gitconfig'), '[user]\nname = Demo\nemail = demo@example.com\n')
  writeFileSync(join(cwd, 'login.js'), 'export function login() {}\n')
  for (const args of [
    ['init', '-q'],
    ['checkout', '-q', '-b', 'feat/PROJ-42_add-login'],
    ['add', '.'],
  ])
    execFileSync('git', args, { cwd, env })
  return { cwd, env }
}
