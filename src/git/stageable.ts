import { gitConfig } from './config.ts'
import type { Repository } from './repository.ts'
import { askGit, git, gitBytes } from './run.ts'
import { readStatus, type StatusEntry } from './status.ts'
import { withTemporaryIndex } from './temporary-index.ts'

/** The worktree's changes, with each byte of a name as one character. */
export interface Stageable {
  /** What is staged, or what `git add -A` would stage. */
  changes: StatusEntry[]
  /** What lies outside a sparse checkout, and `git add -A` therefore leaves. */
  outside: StatusEntry[]
}

export async function readStageable(repository: Repository): Promise<Stageable> {
  const { root } = repository
  const isSparse = gitConfig('core.sparseCheckout', root, 'bool') === 'true'
  const withNewFiles = await withTemporaryIndex(repository, () => {
    addWithIntent(root, isSparse)
    return readStatus(root, isSparse ? 'all' : 'no', { encoding: 'latin1', submodules: 'moved' })
  })
  const status = withConflicts(withNewFiles, root)
  const isInDoubt = ({ unstaged, isSubmodule }: StatusEntry) => unstaged === 'M' && (isSubmodule || isSparse)
  const taken = status.some(isInDoubt) ? updatedByGitAdd(root) : undefined
  const isLeft = (entry: StatusEntry) => entry.staged === '?' || (isInDoubt(entry) && !taken?.has(entry.path))
  return {
    changes: status.flatMap((entry) =>
      !isLeft(entry) ? entry : '.?'.includes(entry.staged) ? [] : { ...entry, unstaged: '.' },
    ),
    outside: status.filter((entry) => isLeft(entry) && !entry.isSubmodule),
  }
}

/** After `git add --intent-to-add`, Git sees renames and yet stores nothing of what will be excluded. */
function addWithIntent(cwd: string, isSparse: boolean): void {
  const args = ['add', '--intent-to-add', '--ignore-removal']
  if (!isSparse) git([...args, '--', '.'], { cwd })
  // Git adds the rest, and then fails for the files outside the checkout. Any other cause fails the second try too.
  else if (askGit([...args, '--', '.'], { cwd }) === undefined) git([...args, '--sparse', '-n', '--', '.'], { cwd })
}

/** Whether `git add` takes an ignored submodule depends on Git's version and on where the setting is, so Git is asked. */
function updatedByGitAdd(cwd: string): Set<string | undefined> {
  const report = gitBytes(['add', '--update', '--dry-run'], { cwd, env: { LC_ALL: 'C' } }).toString('latin1')
  return new Set([...report.matchAll(/^(?:add|remove) '(.*?)'\n/gms)].map(([, path]) => path))
}

/** `--intent-to-add` resolves conflicts in the temporary index, so those are taken from the real one. */
function withConflicts(entries: StatusEntry[], root: string): StatusEntry[] {
  if (!git(['ls-files', '--unmerged'], { cwd: root })) return entries
  const conflicts = readStatus(root, 'no', { encoding: 'latin1', submodules: 'moved' }).filter(
    ({ staged }) => staged === 'U',
  )
  const paths = new Set(conflicts.map(({ path }) => path))
  const others = entries.filter(({ path }) => !paths.has(path))
  return [
    ...conflicts,
    ...others.map((entry) => (paths.has(entry.from ?? '') ? { ...entry, from: undefined, staged: '.' } : entry)),
  ]
}
