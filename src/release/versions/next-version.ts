import SemVer from 'semver/classes/semver.js'
import parseVersion from 'semver/functions/parse.js'
import { EXIT, UserError } from '../../text/errors.ts'
import { type BumpLevel, type Entry, entryHeader, highestRank, LEVELS, type Omission } from '../entry.ts'
import { type Release, type ReleaseQuery, releasesSince } from '../releases.ts'
import type { VersionTag } from './tags.ts'

export interface NextVersion {
  /** None if there is nothing to release. */
  version?: string
  level?: BumpLevel
  /** The commits that decided the level. */
  reasons: Entry[]
  leftOut: Omission[]
}

interface VersionInput {
  /** The reachable tags, highest first. */
  tags: readonly VersionTag[]
  /** All since the highest stable tag, unreleased first. */
  releases: readonly Release[]
  /** The version that the project's files state, which is the first release. */
  declared?: string
  pre?: string
  /** A version to release whatever the commits say. */
  forced?: string
  /** Set when changes came in that the highest stable tag holds, and the highest pre-release lacks. */
  hasMergedNews?: boolean
}

/** Reads the commits that bear on the next version, and works it out. */
export async function planVersion(
  query: Omit<ReleaseQuery, 'revisions'> & { head: string },
  choices: Pick<VersionInput, 'declared' | 'pre' | 'forced'>,
): Promise<NextVersion> {
  const { tags } = query
  const stable = tags.find(({ version }) => version.prerelease.length === 0)
  const input = { ...choices, tags, releases: await releasesSince(query, stable) }
  const next = nextVersion(input)
  if (next.version || !stable || stable === tags[0]) return next
  // A stable release that was merged into a line of pre-releases is news on that line.
  const [sincePreRelease] = await releasesSince(query, tags[0])
  return nextVersion({ ...input, hasMergedNews: sincePreRelease?.entries.some(({ level }) => level) })
}

function nextVersion({ tags, releases, declared, pre, forced, hasMergedNews }: VersionInput): NextVersion {
  const highest = tags[0]?.version
  const stable = tags.find(({ version }) => version.prerelease.length === 0)?.version
  const [later = [], ...inPreReleases] = releases.map(({ entries }) => entries)
  // Whoever tagged a pre-release chose its version with these commits in sight, so only later ones can raise it.
  const isOverruled = (entry: Entry) =>
    Boolean(stable && highest && raised(stable, entry.level).compareMain(highest) > 0)
  const earlier = inPreReleases.flat().filter(({ level }) => level)
  const entries = [...later, ...earlier.filter((entry) => !isOverruled(entry))]
  const leftOut = [
    ...releases.flatMap((release) => release.leftOut),
    ...earlier
      .filter(isOverruled)
      .map((entry): Omission => ({ commit: entry.commit, text: entryHeader(entry), reason: 'prereleased' })),
  ]
  const level = LEVELS[highestRank(entries) - 1]
  const reasons = entries.filter((entry) => level && entry.level === level)
  const isPromotion = highest !== stable && highest?.prerelease[0]?.toString() !== pre?.split('.')[0]
  if (!forced && !isPromotion && !hasMergedNews && !later.some((entry) => entry.level)) return { reasons: [], leftOut }

  const first = parseVersion(declared, true)
  const earned = stable
    ? raised(stable, level)
    : coreOf(highest ?? (first && first.version !== '0.0.0' ? first : new SemVer('0.1.0')))
  const core = highest && coreOf(highest).compare(earned) > 0 ? coreOf(highest) : earned
  const stem = pre ? `${forced ?? core}-${pre}.` : undefined
  const taken = tags.flatMap(({ version }) =>
    stem && version.version.startsWith(stem) ? Number(version.version.slice(stem.length)) || 0 : [],
  )
  const wanted = stem ? `${stem}${Math.max(-1, ...taken) + 1}` : (forced ?? core.version)
  const version = parseVersion(wanted)
  if (!version) throw new UserError(`"${wanted}" is not a valid version. Check --pre and --as against semver.org.`)
  if (highest && version.compare(highest) <= 0) {
    throw new UserError(`${version} would not come after ${highest}. Choose a later --pre or --as.`, EXIT.failed)
  }
  return { version: version.version, level, reasons, leftOut }
}

/** Before 1.0.0 nothing is promised, so a breaking change does not leave 0.x by itself. */
function raised(stable: SemVer, level: BumpLevel = 'patch'): SemVer {
  return new SemVer(stable.version).inc(level === 'major' && stable.major === 0 ? 'minor' : level)
}

function coreOf({ major, minor, patch }: SemVer): SemVer {
  return new SemVer(`${major}.${minor}.${patch}`)
}
