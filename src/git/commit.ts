import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { writeAtomically } from '../system/files.ts'
import { log } from '../system/log.ts'
import { encodeMessage } from '../text/encode.ts'
import { gitConfig } from './config.ts'
import type { Repository } from './repository.ts'
import { type GitOptions, runGit } from './run.ts'

/** Commits with a finished message. As it comes from a file, the hook checks it and does not ask again. */
export function commitWith(
  repository: Repository,
  message: string,
  args: readonly string[],
  env?: GitOptions['env'],
): boolean {
  const file = join(repository.gitDir, `cc-hooks-message-${process.pid}`)
  writeAtomically(file, encodeMessage(`${message}\n`, gitConfig('i18n.commitEncoding', repository.root)), {
    quick: true,
  })
  log('git::commit', 'debug', `committing with args=${JSON.stringify(args)}`)
  try {
    // A setting, unlike the flag, is seen by the hook on every system.
    return runGit(['-c', 'commit.cleanup=whitespace', 'commit', '-F', file, ...args], { env })
  } finally {
    rmSync(file, { force: true })
  }
}

/** Lets Git list what it would commit, and tells whether there is anything. */
export function previewCommit(args: readonly string[]): boolean {
  return runGit(['commit', '--dry-run', ...args])
}
