import { execFile, type StdioOptions, spawnSync } from 'node:child_process'
import { log } from '../system/log.ts'
import { codeOf, EXIT, UserError } from '../text/errors.ts'

export interface GitOptions {
  cwd?: string
  input?: string | Buffer
  /** Added to the environment, which always passes on: under `git commit -a`, GIT_INDEX_FILE names the real index. */
  env?: Record<string, string>
}

const MAX_OUTPUT = 1 << 30

function spawnGit(args: readonly string[], { cwd, input, env }: GitOptions, stdio: StdioOptions) {
  log('git', 'debug', `git ${args.join(' ')}`)
  const result = spawnSync('git', args, { cwd, input, stdio, env: { ...process.env, ...env }, maxBuffer: MAX_OUTPUT })
  if (codeOf(result.error) === 'ENOENT') throw missingGit()
  log('git', 'trace', `git ${args[0]} exited with ${result.status ?? result.signal}`)
  return result
}

export function missingGit(): UserError {
  return new UserError('Git is not on PATH. Install Git 2.20 or later.')
}

/** Git's output as bytes. A failure becomes an error in Git's own words. */
export function gitBytes(args: readonly string[], options: GitOptions = {}): Buffer {
  const { status, stdout, stderr } = spawnGit(args, options, 'pipe')
  if (status === 0) return stdout
  throw new UserError(`git ${args[0]} failed: ${`${stderr}`.trim() || `${stdout}`.trim()}`, EXIT.failed)
}

/** Git's output, without the final newline. */
export function git(args: readonly string[], options?: GitOptions): string {
  return gitBytes(args, options).toString().replace(/\n$/, '')
}

/** For questions that Git answers with a failure, such as an unset key. */
export function askGit(args: readonly string[], options: GitOptions = {}): string | undefined {
  const { status, stdout } = spawnGit(args, options, 'pipe')
  return status === 0 ? stdout.toString().replace(/\n$/, '') : undefined
}

export function askGitAsync(args: readonly string[], cwd?: string, signal?: AbortSignal): Promise<string | undefined> {
  log('git', 'debug', `git ${args.join(' ')}`)
  return new Promise((resolve) => {
    execFile('git', args, { cwd, signal, maxBuffer: MAX_OUTPUT }, (error, stdout) =>
      resolve(error ? undefined : stdout),
    )
  })
}

/** Lets Git talk to the user, and tells whether it succeeded. */
export function runGit(args: readonly string[], options: GitOptions = {}): boolean {
  return spawnGit(args, options, 'inherit').status === 0
}

export function splitNul(output = ''): string[] {
  return output.split('\0').filter(Boolean)
}
