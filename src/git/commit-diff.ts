import { git, splitNul } from './run.ts'

/** Lines that replace others. Either list may be empty. Line numbers count from 0. */
export interface Hunk {
  oldStart: number
  newStart: number
  removed: string[]
  added: string[]
}

export interface FileDiff {
  /** From the top of the worktree. */
  oldPath: string
  /** None if the file was deleted. */
  newPath?: string
  hunks: Hunk[]
}

/**
 * The files that were edited, renamed or deleted between two commits. Git gives no lines for a file that it takes for
 * binary, as it does with UTF-16 and under the attribute `-diff`, so `isText` can overrule it.
 */
export function diffCommits(root: string, from: string, to: string, isText: (path: string) => boolean): FileDiff[] {
  const diff = (...args: string[]) =>
    git(['--literal-pathspecs', 'diff-tree', '-r', '-U0', '--patience', ...args], { cwd: root })
  const output = diff('-z', '--raw', '-M', '--irreversible-delete', '--diff-filter=MRD', from, to)
  const end = output.indexOf('\0\0')
  const fields = splitNul(output.slice(0, end + 1)).reverse()
  const patches = end === -1 ? [] : output.slice(end + 2).split(/\n(?=diff --git )/)
  return patches.map((patch) => {
    const status = fields.pop()?.split(' ').at(-1) ?? ''
    const oldPath = fields.pop() ?? ''
    const newPath = status.startsWith('R') ? fields.pop() : status === 'D' ? undefined : oldPath
    const isBinary = status === 'M' && /\nBinary files .* differ$/.test(patch.slice(-5000)) && isText(oldPath)
    return { oldPath, newPath, hunks: hunksOf(isBinary ? diff('--text', from, to, '--', oldPath) : patch) }
  })
}

function hunksOf(patch: string): Hunk[] {
  const hunks: Hunk[] = []
  // An empty side gives the number of the line before it.
  const start = (number = '', count = '') => Number(number) - (count === '0' ? 0 : 1)
  for (const line of patch.split('\n')) {
    const header = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/.exec(line)
    if (header) {
      hunks.push({
        oldStart: start(header[1], header[2]),
        newStart: start(header[3], header[4]),
        removed: [],
        added: [],
      })
    } else if (line.startsWith('-')) hunks.at(-1)?.removed.push(line.slice(1))
    else if (line.startsWith('+')) hunks.at(-1)?.added.push(line.slice(1))
  }
  return hunks
}
