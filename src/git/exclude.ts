import { join } from 'node:path'
import type { Change } from '../system/changes.ts'
import { readIfPresent, writeAtomically } from '../system/files.ts'
import type { Repository } from './repository.ts'

/** Keeps files at the top of the worktree out of Git, for this clone only. */
export function excludeChanges({ commonDir }: Repository, names: readonly string[]): Change[] {
  const path = join(commonDir, 'info', 'exclude')
  const current = readIfPresent(path) ?? ''
  const listed = current.split(/\r?\n/).map((line) => line.replace(/^\//, ''))
  const missing = names.filter((name) => !listed.includes(name))
  if (missing.length === 0) return []
  const content = `${current}${/(^|\n)$/.test(current) ? '' : '\n'}${missing.map((name) => `/${name}\n`).join('')}`
  return [{ description: `add ${missing.join(' and ')} to info/exclude`, apply: () => writeAtomically(path, content) }]
}
