import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { type Repository, stateDir } from '../git/repository.ts'
import { isFile, readIfPresent } from '../system/files.ts'
import { PACKAGE_ROOT, VERSION } from '../system/package.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { runInstall, type SetupFinding } from './findings.ts'

/** Whether a program starts cc-hooks when it is called as `sh/run.sh` calls Node. */
function runsHooks(program: string): boolean {
  const args = ['--v8-pool-size=1', '--preserve-symlinks-main', join(PACKAGE_ROOT, 'dist', 'lib', 'launch.cjs')]
  return answerOf(program, [...args, '--version']) === VERSION
}

/** The Node for clients that have none on PATH: the one that runs us, unless that is Deno or Bun. */
export function nodeToRecord(): string {
  const { deno, bun } = process.versions
  if (!deno && !bun) return process.execPath
  const onPath = answerOf('node', ['-p', 'process.versions.deno || process.versions.bun ? "" : process.execPath'])
  const found = [onPath, bun && process.execPath].find((program) => program && runsHooks(program))
  if (found) return found
  throw new UserError(
    `the hooks need Node 20.17 or later, and only ${deno ? 'Deno' : 'Bun'} was found. Put Node on PATH and install again.`,
    EXIT.failed,
  )
}

export function inspectNode(repository: Repository): SetupFinding {
  const recorded = readIfPresent(join(stateDir(repository), 'node')) ?? ''
  const [isOnPath, isRecorded] = [runsHooks('node'), isFile(recorded) && runsHooks(recorded)]
  if (isOnPath && isRecorded) return ['ok', 'Node is found, also without PATH']
  if (isRecorded) return ['warning', `no Node that works is first on PATH, so the hooks go on to ${recorded}.`]
  return [isOnPath ? 'warning' : 'problem', `a client with no Node on PATH cannot run the hooks. ${runInstall()}`]
}

function answerOf(program: string, args: string[]): string | undefined {
  const { status, stdout } = spawnSync(program, args, { encoding: 'utf8', timeout: 30_000, windowsHide: true })
  return status === 0 ? stdout.trim() : undefined
}
