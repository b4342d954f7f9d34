import { closeSync, openSync } from 'node:fs'
import { isUserError } from '../text/errors.ts'
import { OFFLINE } from './environment.ts'
import { commitId } from './refs.ts'
import { git, runGit, splitNul, streamGit } from './run.ts'
import { flagsOfRunningGit } from './running-git.ts'

// Each function here reads the changes of the commit being made, or with `revision` those of that commit.

export interface TouchedFile {
  /** Git's letter: A, D, M or T, and R where renames are looked for. */
  status: string
  path: string
}

export interface ChangedFile extends TouchedFile {
  /** The old path of a rename. */
  from?: string
  /** Unset for a binary file. */
  lines?: { added: number; removed: number }
}

export interface ChangeQuery {
  revision?: string
  /** Counts lines and finds renames, for which Git must compare the files. Otherwise a rename is a deletion and an addition. */
  withLines?: boolean
}

export async function changedFiles(root: string, { revision, withLines }: ChangeQuery = {}): Promise<ChangedFile[]> {
  const detail = withLines ? ['--numstat', '--no-textconv'] : ['--no-renames']
  const fields = splitNul(await readOffline(diffOf(root, revision, '-z', '--raw', ...detail), root)).values()
  const next = () => fields.next().value ?? ''
  const files = new Map<string, ChangedFile>()
  // All `--raw` records come first, and then all of `--numstat`. In both, a rename has its two paths in the next fields.
  for (const field of fields) {
    const status = /^\s*:.* ([A-Z])\d*$/.exec(field)?.[1]
    if (status) {
      const from = status === 'R' ? next() : undefined
      const path = next()
      files.set(path, { status, path, from })
      continue
    }
    const [, added, removed, path] = /^([\d-]+)\t([\d-]+)\t(.*)$/s.exec(field) ?? []
    const file = files.get(path || (next() && next()))
    if (file && added !== '-') file.lines = { added: Number(added), removed: Number(removed) }
  }
  return [...files.values()]
}

export async function stagedPaths(root: string): Promise<string[]> {
  return (await changedFiles(root)).map(({ path }) => path)
}

const MOST_PATCH_CHARACTERS = 128 * 1024
const PLAIN_PATCH = '-p -U0 --no-color --no-ext-diff --no-textconv --submodule=short --src-prefix=a/ --dst-prefix=b/'

/** The start of the patch, with no context lines, and without the files that have one of these extensions. */
export function startOfPatch(root: string, skippedExtensions: string[], revision?: string): Promise<string> {
  const paths = ['.', ...skippedExtensions.map((extension) => `:(exclude)*.${extension}`)]
  // Git takes a file above this size for binary, and so does not compare it.
  const args = ['-c', 'core.bigFileThreshold=256k', ...diffOf(root, revision, ...PLAIN_PATCH.split(' ')), ...paths]
  return readOffline(args, root, MOST_PATCH_CHARACTERS)
}

/** The start of the diff as a reader wants it. The list of files comes first, so it is whole even where the diff is cut. */
export function startOfDiff(root: string, mostCharacters: number, revision?: string): Promise<string> {
  return readOffline(diffOf(root, revision, '--stat=200', '--patch', '--no-ext-diff'), root, mostCharacters)
}

function diffOf(root: string, revision: string | undefined, ...options: string[]): string[] {
  return revision
    ? ['show', '--format=', '-m', '--first-parent', ...options, revision, '--']
    : ['diff', '--cached', ...options, ...baseOfAmend(root), '--']
}

/** Tells this process and the hooks below it that the next commit replaces this one. */
export function announceAmend(id: string): void {
  process.env.CC_HOOKS_AMENDS = id
}

/** An amended commit also keeps the changes that it has, so the index is compared with its parent, or with no files. */
function baseOfAmend(root: string): string[] {
  const announced = process.env.CC_HOOKS_AMENDS
  if (!flagsOfRunningGit()?.amends && !(announced && announced === commitId('HEAD', root))) return []
  return [commitId('HEAD^', root) ?? git(['hash-object', '-t', 'tree', '--stdin'], { cwd: root, input: '' }).trim()]
}

/** Git's output up to a length. A partial clone fetches nothing, and then gives as much as it can. */
async function readOffline(args: readonly string[], cwd: string, most = Infinity): Promise<string> {
  let output = ''
  try {
    for await (const text of streamGit(args, { cwd, env: OFFLINE })) {
      output += text
      if (output.length >= most) break
    }
  } catch (error) {
    if (!isUserError(error)) throw error
  }
  return output.slice(0, most)
}

/** Shows the diff in the user's pager. A hook's stdin is /dev/null and its stdout may be a pipe, so both are replaced. */
export function pageDiff(root: string, revision?: string): void {
  const keys = process.platform === 'win32' ? undefined : openSync('/dev/tty', 'r')
  try {
    runGit(diffOf(root, revision), { cwd: root }, [keys ?? 'inherit', 2, 2])
  } finally {
    if (keys !== undefined) closeSync(keys)
  }
}
