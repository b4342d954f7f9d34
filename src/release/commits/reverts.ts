import { highestRank, rankOf } from '../entry.ts'
import { titleKey, withoutHost } from './host-message.ts'
import type { Placed } from './merges.ts'
import type { Undo } from './undo.ts'

const SHORTEST_ID = 4

export interface Surroundings {
  /** Such as `acme/app`, if it is known. */
  repositoryName(): string | undefined
  isAncestor(commit: string, of: string): boolean
}

/** The commits that are reverted within their release, and each revert too unless it is also a change of its own. */
export function cancelledIn(commits: readonly Placed[], around: Surroundings): Set<Placed> {
  const cancelled = new Set<Placed>()
  if (!commits.some(({ undo }) => undo)) return cancelled
  const targets = revertTargets(commits, around)
  const takenBack = new Set<Placed>()
  /** Cancels a commit and all that it merged. Skipping ranges that are cancelled already keeps nested merges linear. */
  function takeBack({ index, firstMerged }: Placed) {
    for (let next = commits[index]; next && next.index >= firstMerged; ) {
      const lowest = takenBack.has(next) ? next.firstMerged : next.index
      takenBack.add(next)
      cancelled.add(next)
      next = commits[lowest - 1]
    }
  }
  // Newest first, so that a reverted revert brings its commit back.
  for (const commit of commits.toReversed()) {
    const found = targets.get(commit)
    if (!found || cancelled.has(commit)) continue
    for (const target of found) if (target) takeBack(target)
    const isOnlyRevert = commit.undo?.title !== undefined || highestRank(commit.entries) <= rankOf('patch')
    if (isOnlyRevert && found.every(Boolean)) cancelled.add(commit)
  }
  let latestStanding = -1
  for (const commit of commits) {
    const isEmptied = commit.firstMerged < commit.index && latestStanding < commit.firstMerged
    if (isEmptied) cancelled.add(commit)
    if (!cancelled.has(commit)) latestStanding = commit.index
  }
  return cancelled
}

/** What each revert names, among the commits before it. What is not in this release is `undefined`. */
export function revertTargets(commits: readonly Placed[], around: Surroundings): Map<Placed, (Placed | undefined)[]> {
  const byShortId = new Map<string, Placed[]>()
  const byRequest = new Map<string | undefined, Placed>()
  const byTitle = new Map<string, Placed>()
  const targets = new Map<Placed, (Placed | undefined)[]>()

  function find({ commits: ids, request, repository, title }: Undo, revert: Placed) {
    const byId = ids.map((id) => byShortId.get(id.slice(0, SHORTEST_ID))?.find((commit) => commit.id.startsWith(id)))
    if (byId.some(Boolean)) return byId
    const isOurs = !repository || repository.toLowerCase() === (around.repositoryName() ?? repository).toLowerCase()
    const requested = request && isOurs ? byRequest.get(request) : undefined
    const titled = title === undefined ? undefined : byTitle.get(titleKey(withoutHost(title).text))
    // In `revert: feat: a (#12)` the number may be the revert's own.
    const isNamesake = request && request !== revert.request && titled?.request && titled.request !== request
    const guess = requested ?? (isNamesake ? undefined : titled)
    // After a rebase or a cherry-pick the id is not in this history, so the title decides. If it is an ancestor, it
    // was released before.
    return [guess && !ids.some((id) => around.isAncestor(id, revert.id)) ? guess : undefined]
  }

  for (const commit of commits) {
    if (commit.undo) targets.set(commit, find(commit.undo, commit))
    byShortId.set(commit.id.slice(0, SHORTEST_ID), [...(byShortId.get(commit.id.slice(0, SHORTEST_ID)) ?? []), commit])
    byRequest.set(commit.request, commit)
    byTitle.set(titleKey(commit.title), commit)
  }
  return targets
}
