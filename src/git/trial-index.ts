import { copyFileSync, existsSync, rmSync, statSync, utimesSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Repository } from './repository.ts'

export function indexFile({ root, gitDir }: Repository): string {
  return resolve(root, process.env.GIT_INDEX_FILE ?? join(gitDir, 'index'))
}

/** Lets Git work on a copy of the index, to see what staging would do before anything is staged. */
export async function withTrialIndex<Result>(
  repository: Repository,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  const given = process.env.GIT_INDEX_FILE
  const real = indexFile(repository)
  const trial = join(repository.gitDir, `cc-hooks-index-${process.pid}`)
  const discard = () => rmSync(trial, { force: true })
  process.once('exit', discard)
  if (existsSync(real)) {
    copyFileSync(real, trial)
    // Git goes by the index's own time to know which entries may have changed unseen.
    utimesSync(trial, new Date(), statSync(real).mtime)
  }
  process.env.GIT_INDEX_FILE = trial
  try {
    return await work()
  } finally {
    if (given) process.env.GIT_INDEX_FILE = given
    else delete process.env.GIT_INDEX_FILE
    discard()
  }
}
