import { remoteDefaultRefs } from '../git/default-branch.ts'
import { openFunnel } from '../git/funnel.ts'
import { commitId } from '../git/queries.ts'
import { shortId } from '../git/range.ts'
import { askGit, git } from '../git/run.ts'
import { onWordsAlone } from '../lint/commit.ts'
import type { Advice, Adviser } from '../lint/options.ts'
import { LIMITS } from '../text/limits.ts'

// Past this, only the latest and the oldest ones are kept, which is enough to find where to start.
const MOST_KEPT = 200

const TOO_DEEP: Advice = {
  text: `Some of these lie deeper than the ${LIMITS.rewordCommits} commits that "cc-hooks reword" takes. To check only the later ones, give --from.`,
}

/** Gathers the commits that another message would mend, and words the command that does it. */
export function rewordAdviser(cwd: string, ruleArguments: string[]): Adviser {
  const ids: string[] = []
  let range: string[] = []
  let [count, depth] = [0, 0]
  const isBelowAll = openFunnel()
  /** Where to start, if the listing has shown it. Git would walk the history again to tell. */
  let start: string[] | undefined
  return {
    setRange(revisions) {
      range = revisions
    },
    add(result) {
      const { commit, parents = [] } = result
      if (!commit) return
      const isLowest = ++count <= LIMITS.rewordCommits && isBelowAll(commit, parents)
      if (result.valid || onWordsAlone(result).valid) return
      depth = count
      start = isLowest ? parents.slice(0, 1) : undefined
      if (ids.push(commit) > MOST_KEPT) ids.splice(MOST_KEPT / 2, 1)
    },
    finish() {
      if (ids.length === 0) return undefined
      if (depth > LIMITS.rewordCommits) return TOO_DEEP
      const shared = remoteDefaultRefs(cwd)
      // The latest commit mostly settles it, and takes the shortest walk through the history.
      const isShared = shared.length > 0 && [ids.slice(0, 1), ids].some((some) => !areAllAfter(shared, some, cwd))
      // Where npm ran this, the package is the project's own, and not on PATH.
      const program = process.env.npm_execpath ? 'npx --no cc-hooks' : 'cc-hooks'
      const words = [
        program,
        'reword',
        ...selecting(ids, range, start, cwd),
        ...(isShared ? ['--force'] : []),
        ...ruleArguments,
      ]
      const text = isShared
        ? 'This is on the default branch already, which others build on. To rewrite it all the same, run there:'
        : 'To mend this, run on the branch:'
      return { text, command: words.join(' ') }
    },
  }
}

function areAllAfter(starts: string[], ids: string[], cwd: string): boolean {
  const after = new Set(git(['rev-list', ...ids, ...starts.map((start) => `^${start}`), '--'], { cwd }).split('\n'))
  return ids.every((id) => after.has(id))
}

/** Names only commits of the branch itself: whoever mends it may not have fetched the base that CI compared it with. */
function selecting(ids: string[], range: string[], start: string[] | undefined, cwd: string): string[] {
  if (ids.length === 1) return ids.map(shortId)
  const isFiltered = range.some((argument) => argument.startsWith('-'))
  const edges = range.length > 1 ? edgesOf(range, cwd) : []
  // Under a filter such as `--no-merges`, an edge can lie above a rejected commit.
  const starts =
    edges.length > 0 && (!isFiltered || areAllAfter(edges, ids, cwd)) ? edges : (start ?? startBelow(ids, cwd))
  return starts.length > 0 ? starts.flatMap((id) => ['--from', shortId(id)]) : ['--root']
}

/** The latest commits just outside a range. Starting after these leaves out a base that was merged into the branch. */
function edgesOf(range: string[], cwd: string): string[] {
  const listing = git(['log', '--boundary', ...range, '--no-patch', '--format=%m%H', '--'], { cwd })
  const edges = listing.match(/(?<=^-)\w+$/gm)?.slice(0, MOST_KEPT) ?? []
  return edges.length > 1 ? git(['merge-base', '--independent', ...edges], { cwd }).split('\n') : edges
}

function startBelow(ids: string[], cwd: string): string[] {
  const common = askGit(['merge-base', '--octopus', ...ids], { cwd })
  const start = common && ids.includes(common) ? commitId(`${common}^`, cwd) : common
  return start ? [start] : []
}
