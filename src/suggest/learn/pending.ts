import { diffOf } from '../../git/changed-files.ts'
import { splitNul } from '../../git/run.ts'
import { awaitStaged, MOST_PATCH_CHARACTERS, PLAIN_PATCH, stagedAhead } from '../../git/staged-ahead.ts'
import { readOffline } from '../../git/stream.ts'
import type { TouchedFile } from './change.ts'

/** What is often long and is never code, and so should not use up the limit. */
const NOT_CODE = ['md', 'json', 'yaml', 'lock', 'snap', 'svg']

/**
 * The files that are staged, or else those of a commit whose message is being written anew. As in the history that is
 * learned from, a rename counts as a deletion and an addition.
 */
export async function pendingFiles(root: string, revision?: string): Promise<TouchedFile[]> {
  const { names } = revision ? {} : stagedAhead(root)
  const fields = splitNul(
    names ?? (await readOffline(diffOf(revision, '--name-status', '-z', '--no-renames'), root)),
  ).values()
  const next = (status: string) => ({ status, path: fields.next().value ?? '' })
  const files: TouchedFile[] = []
  for (const record of fields) {
    // The shell's answer has modes and ids before the status.
    const status = record.trim().charAt(record.lastIndexOf(' ') + 1)
    if (status === 'R') files.push(next('D'), next('A'))
    else files.push(next(status))
  }
  return names ? files.sort((a, b) => (a.path < b.path ? -1 : 1)) : files
}

/** The start of their patch. */
export async function pendingPatch(root: string, revision?: string): Promise<string> {
  const { patch, isCut } = revision ? {} : await awaitStaged(root)
  const isUsedUp = isCut && new RegExp(`^diff --git .*\\.(?:${NOT_CODE.join('|')})"?$`, 'm').test(patch ?? '')
  if (patch !== undefined && !isUsedUp) return patch
  const paths = ['.', ...NOT_CODE.map((extension) => `:(exclude)*.${extension}`)]
  // Git takes a large file for binary here, and so does not compare it.
  const question = ['-c', 'core.bigFileThreshold=256k', ...diffOf(revision, ...PLAIN_PATCH), ...paths]
  return readOffline(question, root, MOST_PATCH_CHARACTERS)
}
