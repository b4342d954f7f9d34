import type { Config } from '../config/settings.ts'
import { idsTouching, readHistory } from '../git/history.ts'
import { isAncestor, shallowCommits, shallowError } from '../git/range.ts'
import { createLinter } from '../rules/linter.ts'
import { type Reading, readCommit } from './commits/read-commit.ts'
import { type ReleaseChanges, settle } from './commits/settle.ts'
import type { NewTag, VersionTag } from './versions/tags.ts'

export interface Release extends ReleaseChanges {
  /** None for what is unreleased. */
  tag?: NewTag
  /** The name of the tag before it. */
  previous?: string
  /** In seconds. */
  time?: number
}

export interface ReleaseQuery {
  cwd: string
  config: Config
  /** Highest first. */
  tags: readonly VersionTag[]
  revisions: string[]
  path?: string
  repositoryName(): string | undefined
}

/** A tag that is missing from a shallow clone would give a wrong version with no sign of it. */
export function requireFullHistory(cwd: string): void {
  if (shallowCommits(cwd).length > 0) throw shallowError('versions and changelogs need all commits and tags')
}

/** Sorts commits into releases in one pass, unreleased first. A commit belongs to the lowest version that holds it. */
export async function readReleases(query: ReleaseQuery): Promise<Release[]> {
  const { cwd, config, tags, revisions, path, repositoryName } = query
  const reader = { config, linter: await createLinter(config) }
  const touching = path ? idsTouching(cwd, revisions, path) : undefined
  const releases = [undefined, ...tags].map((tag): { tag?: VersionTag; time?: number; readings: Reading[] } => ({
    tag,
    readings: [],
  }))
  // Of two tags on one commit the higher gets its changes, as when a candidate is released as it is.
  const tagged = new Map(tags.map(({ commit }, index) => [commit, index + 1] as const).reverse())
  const inherited = new Map<string, number>()
  for await (const commits of readHistory({ cwd, revisions, order: 'date' })) {
    for (const commit of commits) {
      const index = tagged.get(commit.id) ?? inherited.get(commit.id) ?? 0
      inherited.delete(commit.id)
      for (const parent of commit.parents) inherited.set(parent, Math.max(index, inherited.get(parent) ?? 0))
      const release = releases[index]
      if (release?.tag) release.time ??= commit.time
      const { id, parents } = commit
      const isElsewhere = parents.length < 2 && touching?.has(id) === false
      release?.readings.push(
        isElsewhere ? { id, parents, title: '', entries: [], leftOut: [], isElsewhere } : readCommit(commit, reader),
      )
    }
  }
  const found = releases.filter(({ tag, time }) => !tag || time !== undefined)
  const below = tags.find(({ commit }) => inherited.has(commit) || revisions.includes(`^${commit}`))?.name
  const around = { repositoryName, isAncestor: (id: string, of: string) => isAncestor(id, of, cwd) }
  return found.map(({ readings, ...release }, index) => ({
    ...release,
    ...settle(readings, around),
    previous: found[index + 1]?.tag?.name ?? below,
  }))
}

/**
 * The releases since a tag, unreleased first. Lower tags do not count: a fix that was released on an older line is
 * still new on this one.
 */
export function releasesSince(
  query: Omit<ReleaseQuery, 'revisions'> & { head: string },
  base?: VersionTag,
): Promise<Release[]> {
  const tags = query.tags.filter(({ version }) => !base || version.compare(base.version) >= 0)
  return readReleases({ ...query, tags, revisions: [query.head, ...(base ? [`^${base.commit}`] : [])] })
}
