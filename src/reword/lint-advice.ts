import { type BranchRoles, type SharedTip, sharedTips } from '../git/long-lived.ts'
import { boundaryOf, commitIds, commonAncestor, excluding, shortId } from '../git/range.ts'
import { commitId } from '../git/refs.ts'
import { withFixableErrors } from '../lint/commit.ts'
import type { Advice, Adviser } from '../lint/options.ts'
import { ownCommand } from '../system/package.ts'
import { LIMITS } from '../text/limits.ts'

// Past this many rejected commits, only the newest and the oldest are kept, which is enough to find where to start.
const MOST_KEPT = 200

const TOO_DEEP: Advice = {
  text: `Some of these lie deeper than the ${LIMITS.rewordCommits} commits that "cc-hooks reword" takes. To check only the later ones, give --from.`,
}

/** Collects the commits that a new message would fix, and builds the `reword` command for them. */
export function rewordAdviser(cwd: string, roles: BranchRoles, ruleArguments: string[]): Adviser {
  const rejected: string[] = []
  let range: string[] = []
  let head = ''
  let [count, depth] = [0, 0]
  const advice = (text: string, words: string[]) => ({
    text,
    command: ownCommand(['reword', ...words, ...ruleArguments].join(' ')),
  })
  return {
    setRange(revisions) {
      range = revisions
    },
    add(result) {
      if (!result.commit) return
      head ||= result.commit
      count++
      if (result.valid || withFixableErrors(result).valid) return
      depth = count
      if (rejected.push(result.commit) > MOST_KEPT) rejected.splice(MOST_KEPT / 2, 1)
    },
    finish() {
      if (rejected.length === 0) return undefined
      if (depth > LIMITS.rewordCommits) return TOO_DEEP
      const shared = sharedTips(cwd, roles, head)
      const tipsOf = (...kinds: SharedTip['kind'][]) =>
        shared.filter(({ kind }) => kinds.includes(kind)).map(({ revision }) => revision)
      const isOn = (tips: string[]) => notOn(tips, rejected, cwd).length < rejected.length
      const merged = tipsOf('merged')
      const own = notOn(merged, rejected, cwd)
      if (own.length > 0 && !isOn(tipsOf('default', 'long-lived'))) {
        if (own.length === rejected.length)
          return advice('To fix this, run on the branch:', selectionArguments(own, range, cwd))
        const text = 'Some of these came with a merge of a long-lived branch. To fix the others, run on the branch:'
        return advice(text, selectionArguments(own, [...excluding(merged), ...range], cwd))
      }
      const holder = isOn(tipsOf('default')) ? 'the default branch' : 'a long-lived branch'
      const text = `This is on ${holder} already, which others build on. To rewrite it all the same, run there:`
      return advice(text, [...selectionArguments(rejected, range, cwd), '--force'])
    },
  }
}

/** The commits that none of the tips has. */
function notOn(tips: string[], ids: string[], cwd: string): string[] {
  if (tips.length === 0) return ids
  const after = new Set(commitIds([...ids, ...excluding(tips)], cwd))
  return ids.filter((id) => after.has(id))
}

/** Names only commits of the branch itself: its author may not have fetched the base that CI compared it with. */
function selectionArguments(ids: string[], range: string[], cwd: string): string[] {
  if (ids.length === 1) return ids.map(shortId)
  // Starting after the range's boundary leaves out a base that was merged into the branch.
  const boundary = range.length > 1 ? boundaryOf(range, cwd, MOST_KEPT) : []
  // Under a filter such as `--no-merges`, a boundary commit can descend from a rejected one.
  const isUsable = boundary.length > 0 && notOn(boundary, ids, cwd).length === ids.length
  const starts = isUsable ? boundary : startBefore(ids, cwd)
  return starts.length > 0 ? starts.flatMap((id) => ['--from', shortId(id)]) : ['--root']
}

function startBefore(ids: string[], cwd: string): string[] {
  const common = commonAncestor(ids, cwd)
  const start = common && ids.includes(common) ? commitId(`${common}^`, cwd) : common
  return start ? [start] : []
}
