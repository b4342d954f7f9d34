import { gitConfig } from './config.ts'
import { gitBytes, splitNul } from './run.ts'

export interface StatusEntry {
  /** Git's letter for the index against HEAD: `.` for no change, `?` for untracked, `U` for a conflict. */
  staged: string
  /** The same for the working tree against the index. */
  unstaged: string
  /** From the top of the worktree. */
  path: string
  /** The old path of a rename. */
  from?: string
  /** The mode and id in HEAD, all zeros if there are none. */
  inHead: string
  isSubmodule: boolean
}

export interface StatusOptions {
  /** With `latin1`, each byte of a name is one character, so names that are not UTF-8 can be handed back to Git. */
  encoding?: 'utf8' | 'latin1'
  /**
   * Which submodules count: all that `git status` has `shown` under the user's ignore settings; those of them whose
   * change is `committable`, unlike an edit inside one; or all that have `moved`, whatever the settings.
   */
  submodules?: 'shown' | 'committable' | 'moved'
}

// The number of fields before the path in each kind of line.
const LEADING_FIELDS: Record<string, number> = { 1: 8, 2: 9, u: 10, '?': 1 }

export function readStatus(
  root: string,
  untracked: 'no' | 'normal' | 'all',
  { encoding = 'utf8', submodules = 'committable' }: StatusOptions = {},
): StatusEntry[] {
  const status = ['status', '--porcelain=v2', '-z', `--untracked-files=${untracked}`]
  const args =
    submodules === 'moved' ? [...status, '--ignore-submodules=dirty'] : [...ownIgnoreSetting(root), ...status]
  const records = splitNul(gitBytes(args, { cwd: root }).toString(encoding)).values()
  const entries: StatusEntry[] = []
  for (const record of records) {
    const fields = record.split(' ')
    const [kind = '', letters = ''] = fields
    const count = LEADING_FIELDS[kind]
    if (!count) continue
    const [staged = '.', shown = '.'] = kind === '?' ? '??' : kind === 'u' ? 'UU' : letters
    const from = kind === '2' ? records.next().value : undefined
    // A submodule's state is `S`, then `C` if it is at another commit.
    const state = kind === '?' ? '' : (fields[2] ?? '')
    const unstaged = shown === 'M' && state.startsWith('S.') && submodules !== 'shown' ? '.' : shown
    if (staged === '.' && unstaged === '.') continue
    const path = fields.slice(count).join(' ')
    entries.push({ staged, unstaged, path, from, inHead: `${fields[3]} ${fields[6]}`, isSubmodule: state[0] === 'S' })
  }
  return entries
}

/** `environment.ts` overrides `diff.ignoreSubmodules`. This restores the user's value. */
function ownIgnoreSetting(root: string): string[] {
  const value = gitConfig('diff.ignoreSubmodules', root)
  return value ? ['-c', `diff.ignoreSubmodules=${value}`] : []
}

export function isStaged({ staged }: StatusEntry): boolean {
  return !'.?'.includes(staged)
}
