import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { forUser } from './environment.ts'
import type { Repository } from './repository.ts'
import { inShell } from './shell.ts'
import { isGitAtLeast } from './version.ts'

const PATIENCE_MS = 60_000

/** Runs a hook as Git does for a commit, but with no terminal, so that nothing in it can wait for a key. */
export function runHook(
  { root, gitDir }: Repository,
  hooksDir: string,
  [hook = '', ...args]: string[],
  added: Record<string, string>,
): Promise<{ passed: boolean; output: string }> {
  // `git hook run` came with Git 2.36. Before that, the script is run in Git's shell.
  const call = isGitAtLeast(2, 36)
    ? { program: 'git', ...forUser(['hook', 'run', hook, '--', ...args]) }
    : inShell('"$@"', [join(hooksDir, hook), ...args])
  const isPosix = process.platform !== 'win32'
  const child = spawn(call.program, call.args, {
    cwd: root,
    env: { ...call.env, GIT_INDEX_FILE: join(gitDir, 'index'), ...added },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: isPosix,
    windowsHide: true,
  })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output = (output + chunk).slice(-2000)
    })
  }
  return new Promise((resolve) => {
    const end = (passed: boolean, note = '') => {
      clearTimeout(timer)
      resolve({ passed, output: output + note })
    }
    const timer = setTimeout(() => {
      if (child.pid) process.kill(isPosix ? -child.pid : child.pid, 'SIGKILL')
      end(false, `\nIt was stopped after ${PATIENCE_MS / 1000} s.`)
    }, PATIENCE_MS)
    child.once('error', (error) => end(false, error.message)).once('close', (status) => end(status === 0))
  })
}
