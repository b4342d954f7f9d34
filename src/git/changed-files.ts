import { closeSync, openSync } from 'node:fs'
import { runGit, splitNul } from './run.ts'
import { awaitStaged } from './staged-ahead.ts'
import { readOffline } from './stream.ts'

export interface ChangedFile {
  path: string
  /** The old path of a rename. */
  from?: string
  /** Unset for a binary file. */
  lines?: { added: number; removed: number }
}

/** The arguments that name the changes of a commit, or else the staged ones. */
export function diffOf(revision: string | undefined, ...options: string[]): string[] {
  return revision
    ? ['show', '--format=', '-m', '--first-parent', ...options, revision, '--']
    : ['diff', '--cached', ...options, '--']
}

export async function changedFiles(root: string, revision?: string): Promise<ChangedFile[]> {
  const { counts } = revision ? {} : await awaitStaged(root)
  const question = diffOf(revision, '--numstat', '-z', '--no-textconv')
  const records = splitNul(counts ?? (await readOffline(question, root))).values()
  const files: ChangedFile[] = []
  for (const record of records) {
    const [, added, removed, path] = /^\s*([\d-]+)\t([\d-]+)\t(.*)$/s.exec(record) ?? []
    const lines = added === '-' ? undefined : { added: Number(added), removed: Number(removed) }
    // A rename has its two paths in the next records.
    if (path === '') files.push({ from: records.next().value, path: records.next().value ?? '', lines })
    else if (path) files.push({ path, lines })
  }
  return files
}

/** Shows the diff in the user's pager. A hook's stdin is /dev/null and its stdout may be a pipe, so both are replaced. */
export function pageDiff(root: string, revision?: string): void {
  const keys = process.platform === 'win32' ? undefined : openSync('/dev/tty', 'r')
  try {
    runGit(diffOf(revision), { cwd: root }, [keys ?? 'inherit', 2, 2])
  } finally {
    if (keys !== undefined) closeSync(keys)
  }
}
