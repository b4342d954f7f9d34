import { mkdtempSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { spawn } from '@lydell/node-pty'
import { generatedHistory } from './generate-history.js'
import { CLI, ENV, exec, NODE, SCRATCH, writeFiles } from './support.js'

export const FIRST_SCREEN = /A new feature/
/** No type is highlighted until the guess is in. */
export const GUESS = /❯/

// A real repository's own config may need packages that are not installed.
writeFiles(SCRATCH, { 'default.cc-hooksrc.json': '{}' })
const DEFAULT_CONFIG = { CC_HOOKS_CONFIG: join(SCRATCH, 'default.cc-hooksrc.json') }

/** Git tells its hooks the author. */
const FROM_GIT = { GIT_AUTHOR_NAME: 'Dev', GIT_AUTHOR_EMAIL: 'dev@example.com' }

/** A clone with the hooks installed, the history learned, and its last commit undone and staged again. */
export function aboutToCommit(repository = generatedHistory(100_000)) {
  const cwd = mkdtempSync(join(SCRATCH, 'clone-'))
  const at = { cwd, env: DEFAULT_CONFIG }
  exec('git', ['clone', '-q', '--no-checkout', repository, '.'], at)
  exec(NODE, [CLI, 'install'], at)
  exec('git', ['reset', '-q', '--hard', exec('git', ['rev-list', '-1', '--no-merges', 'HEAD'], at).trim()], at)
  exec('git', ['reset', '-q', '--soft', 'HEAD~1'], at)
  writeFiles(cwd, { '.git/COMMIT_EDITMSG': '' })
  exec(NODE, [CLI, 'suggest'], at)
  return at
}

export function forgetLearned({ cwd }) {
  rmSync(join(cwd, '.git/cc-hooks/learned.json'), { force: true })
}

export function inTerminal(program, args, { cwd, env }) {
  return spawn(program, args, { cwd, env: { ...ENV, ...FROM_GIT, ...env }, cols: 100, rows: 30 })
}

export const promptHook = (at) => [join(at.cwd, '.git/hooks/prepare-commit-msg'), ['.git/COMMIT_EDITMSG'], at]

/** Ends the whole group, as the hook is a shell that waits for Node. */
export function hangUp(pty) {
  try {
    process.kill(-pty.pid, 'SIGTERM')
  } catch {
    // It has ended by itself.
  }
}
