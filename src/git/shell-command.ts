import { type ChildProcessByStdio, spawn } from 'node:child_process'
import type { Readable, Writable } from 'node:stream'
import { MIB } from '../text/limits.ts'
import { firstLine } from '../text/words.ts'
import { inShell } from './shell.ts'

export interface Bounds {
  ms: number
  bytes: number
  signal?: AbortSignal
  /** By default any output counts as success, and so does a silent exit with 1, as grep's when it finds nothing. */
  isStrict?: boolean
}

/** Runs a config's shell command for its output. An error's text lacks its subject, as in "took more than 5 s". */
export function outputOfCommand(
  command: string,
  cwd: string,
  { ms, bytes, signal, isStrict }: Bounds,
): Promise<string> {
  return new Promise((resolve, reject) => {
    const { child, stopAll } = startInBackground(command, cwd)
    const output: Buffer[] = []
    let size = 0
    let complaint = ''
    const stop = () => {
      clearTimeout(timer)
      process.off('exit', stop)
      stopAll()
    }
    const fail = (reason: string) => {
      stop()
      reject(new Error(reason))
    }
    const timer = setTimeout(fail, ms, `took more than ${ms / 1000} s`)
    process.once('exit', stop)
    signal?.addEventListener('abort', () => fail('was cancelled'))
    child.stderr.on('data', (chunk) => {
      complaint = (complaint + chunk).slice(0, 500)
    })
    child.stdout.on('data', (chunk: Buffer) => {
      size += chunk.length
      if (size > bytes) fail(`printed more than ${bytes / MIB} MiB`)
      else output.push(chunk)
    })
    child.on('error', (error) => fail(`could not start (${error.message})`))
    child.on('close', (status) => {
      const hasFailed = isStrict ? status !== 0 : size === 0 && status !== 0 && (status !== 1 || complaint)
      if (hasFailed) return fail(`failed (${firstLine(complaint) || `exit ${status}`})`)
      stop()
      resolve(Buffer.concat(output).toString())
    })
  })
}

interface BackgroundCommand {
  child: ChildProcessByStdio<Writable | null, Readable, Readable>
  /** Stops the command and all that it has started. */
  stopAll(): void
}

/** Starts a shell command that cannot take the terminal. */
function startInBackground(command: string, cwd: string): BackgroundCommand {
  return process.platform === 'win32' ? startWatched(command, cwd) : startInSession(command, cwd)
}

function startInSession(command: string, cwd: string): BackgroundCommand {
  const { program, args, env } = inShell(command)
  const child = spawn(program, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'], detached: true })
  const stopAll = () => {
    try {
      if (child.pid) process.kill(-child.pid, 'SIGKILL')
    } catch {
      child.kill('SIGKILL')
    }
  }
  return { child, stopAll }
}

/**
 * Process groups exist on Windows only within Git's shell, and `taskkill /t` misses programs that the shell has started.
 * So a job of that shell kills its group once our pipe closes, which it also does if this process is killed.
 */
const WATCHED =
  'exec 3<&0 </dev/null; { read -r _ <&3; kill -KILL -$$; } >/dev/null 2>&1 & exec 3<&-; (eval "set --; $1")'

function startWatched(command: string, cwd: string): BackgroundCommand {
  const { program, args, env } = inShell(WATCHED, [command])
  // This gives it a hidden console of its own. With `detached` it would have none, and each program would open a window.
  const child = spawn(program, args, { cwd, env, windowsHide: true })
  return { child, stopAll: () => child.stdin.destroy() }
}
