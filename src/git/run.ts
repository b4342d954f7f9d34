import type { StdioOptions } from 'node:child_process'
import { log } from '../system/log.ts'
import { childProcess } from '../system/processes.ts'
import { codeOf, EXIT, UserError } from '../text/errors.ts'
import { forReading, forUser } from './environment.ts'

export interface GitOptions {
  cwd?: string
  input?: string | Buffer
  /** Added to the environment. */
  env?: Record<string, string>
}

const MAX_OUTPUT = 1 << 30
// Git translates its errors, but not the names of the settings that they point to.
const DISTRUST = /safe\.(?:directory|bareRepository)/

function spawnGit(args: readonly string[], { cwd, input, env }: GitOptions, stdio: StdioOptions) {
  log('git', 'debug', `git ${args.join(' ')}`)
  const call = (stdio === 'pipe' ? forReading : forUser)(args, env)
  const result = childProcess().spawnSync('git', call.args, { cwd, input, stdio, env: call.env, maxBuffer: MAX_OUTPUT })
  if (codeOf(result.error) === 'ENOENT') throw missingGit()
  log('git', 'trace', `git ${args[0]} exited with ${result.status ?? result.signal}`)
  if (result.status !== 0 && result.stderr?.length) log('git', 'debug', `${result.stderr}`.trim())
  return result
}

function missingGit(): UserError {
  return new UserError('Git is not on PATH. Install Git 2.20 or later.')
}

/** Git's output as bytes. A failure becomes an error in Git's own words. */
export function gitBytes(args: readonly string[], options: GitOptions = {}): Buffer {
  const { status, stdout, stderr } = spawnGit(args, options, 'pipe')
  if (status === 0) return stdout
  const reason = `${stderr}`.trim() || `${stdout}`.trim() || 'it gave no reason, as happens when a hook fails silently.'
  throw new UserError(`git ${args[0]} failed: ${reason}`, EXIT.failed)
}

/** Git's output, without the final newline. */
export function git(args: readonly string[], options?: GitOptions): string {
  return gitBytes(args, options).toString().replace(/\n$/, '')
}

/** Git's output, or nothing if it fails, as for an unset key. Only a refusal under `safe.directory` is an error. */
export function askGit(args: readonly string[], options: GitOptions = {}): string | undefined {
  const { status, stdout, stderr } = spawnGit(args, options, 'pipe')
  if (status === 0) return stdout.toString().replace(/\n$/, '')
  if (DISTRUST.test(`${stderr}`)) throw new UserError(`Git will not work here: ${`${stderr}`.trim()}`)
  return undefined
}

/** What Git prints on stderr for a command. */
export function complaintOf(args: readonly string[], options: GitOptions = {}): string {
  return `${spawnGit(args, options, 'pipe').stderr}`.trim()
}

export function askGitAsync(args: readonly string[], cwd?: string): Promise<string | undefined> {
  log('git', 'debug', `git ${args.join(' ')}`)
  const call = forReading(args)
  return new Promise((resolve) => {
    childProcess().execFile(
      'git',
      call.args,
      { cwd, env: call.env, maxBuffer: MAX_OUTPUT },
      (error, stdout, stderr) => {
        if (error && stderr) log('git', 'debug', stderr.trim())
        resolve(error ? undefined : stdout)
      },
    )
  })
}

/** Git's output, piece by piece. Git is stopped when the reader has had enough, and does not outlive this process. */
export async function* streamGit(args: readonly string[], { cwd, input, env }: GitOptions): AsyncGenerator<string> {
  log('git', 'debug', `git ${args.join(' ')}`)
  // Git flushes after each commit when it writes to a pipe, which costs both sides a system call a commit.
  const call = forReading(args, { GIT_FLUSH: '0', ...env })
  const child = childProcess().spawn('git', call.args, { cwd, env: call.env })
  const ended = new Promise<number | null | Error>((resolve) => child.once('error', resolve).once('close', resolve))
  const stop = () => child.kill()
  let complaint = ''
  child.stderr.on('data', (chunk) => {
    complaint += chunk
  })
  // If Git ends before it has read its input, its status tells why.
  child.stdin.on('error', () => {}).end(input)
  process.on('exit', stop)
  try {
    yield* child.stdout.setEncoding('utf8')
    const status = await ended
    if (status instanceof Error) throw missingGit()
    if (status !== 0) throw new UserError(`git ${args[0]} failed: ${complaint.trim()}`)
  } finally {
    process.off('exit', stop)
    stop()
  }
}

/** Lets Git talk to the user, and tells whether it succeeded. */
export function runGit(args: readonly string[], options: GitOptions = {}, stdio: StdioOptions = 'inherit'): boolean {
  return spawnGit(args, options, stdio).status === 0
}

export function splitNul(output = ''): string[] {
  return output.split('\0').filter(Boolean)
}
