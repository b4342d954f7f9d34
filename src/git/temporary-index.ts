import { copyFileSync, existsSync, rmSync, statSync, utimesSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Repository } from './repository.ts'

export function indexFile({ root, gitDir }: Repository): string {
  return resolve(root, process.env.GIT_INDEX_FILE ?? join(gitDir, 'index'))
}

/** Lets Git work on a copy of the index, to see what staging would do before anything is staged. */
export async function withTemporaryIndex<Result>(
  repository: Repository,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  const given = process.env.GIT_INDEX_FILE
  const real = indexFile(repository)
  const copy = join(repository.gitDir, `cc-hooks-index-${process.pid}`)
  const discard = () => rmSync(copy, { force: true })
  process.once('exit', discard)
  if (existsSync(real)) {
    copyFileSync(real, copy)
    // Git rereads files that are not older than the index, so the copy must keep the index's time.
    utimesSync(copy, new Date(), statSync(real).mtime)
  }
  process.env.GIT_INDEX_FILE = copy
  try {
    return await work()
  } finally {
    if (given) process.env.GIT_INDEX_FILE = given
    else delete process.env.GIT_INDEX_FILE
    discard()
  }
}
