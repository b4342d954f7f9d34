import SemVer from 'semver/classes/semver.js'
import { EXIT, UserError } from '../../text/errors.ts'
import { type BumpLevel, type Entry, entryHeader, highestRank, LEVELS, type Omission } from '../entry.ts'
import { type Release, type ReleaseQuery, releasesSince } from '../releases.ts'
import { channelLike, coreOf, isStable, readVersion, type SpeltVersion, spellLike } from './spelling.ts'
import type { VersionTag } from './tags.ts'

export interface VersionPlan {
  /** None if there is nothing to release. */
  next?: SpeltVersion
  level?: BumpLevel
  /** The commits that decided the level. */
  reasons: Entry[]
  leftOut: Omission[]
}

export interface VersionChoices {
  /** The version in the project's manifest. */
  declared?: SemVer
  /** Whether the changelog lists these changes under the declared version, as it does after `bump --write`. */
  isWritten?(entries: readonly Entry[]): boolean
  pre?: string
  /** A version to release whatever the commits say. */
  forced?: string
}

interface VersionInput extends VersionChoices {
  /** The reachable tags, highest first. */
  tags: readonly VersionTag[]
  /** All since the highest stable tag, unreleased first. */
  releases: readonly Release[]
  /** Set when changes came in that the highest stable tag holds, and the highest pre-release lacks. */
  hasMergedChanges?: boolean
}

/** Reads the commits that bear on the next version, and works it out. */
export async function planVersion(
  query: Omit<ReleaseQuery, 'revisions'> & { head: string },
  choices: VersionChoices,
): Promise<VersionPlan> {
  const { tags } = query
  const stable = tags.find(isStable)
  const pre = choices.pre && channelLike(choices.pre, latestPreRelease(tags))
  const input = { ...choices, pre, tags, releases: await releasesSince(query, stable) }
  const plan = planFrom(input)
  if (plan.next || !stable || stable === tags[0]) return plan
  // A stable release that was merged into a line of pre-releases is unreleased on that line.
  const [sincePreRelease] = await releasesSince(query, tags[0])
  return planFrom({ ...input, hasMergedChanges: sincePreRelease?.entries.some(({ level }) => level) })
}

function planFrom(input: VersionInput): VersionPlan {
  const { tags, releases, pre, forced, hasMergedChanges } = input
  const highest = tags[0]?.version
  const stable = tags.find(isStable)?.version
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
  const isPromotion = highest !== stable && highest?.prerelease[0]?.toString() !== pre?.split('.')[0]
  const unreleased = later.filter((entry) => entry.level)
  if (!forced && !isPromotion && !hasMergedChanges && unreleased.length === 0) return { reasons: [], leftOut }
  const next = nextVersion(input, stable && raised(stable, level), unreleased)
  return { next, level, reasons: entries.filter((entry) => level && entry.level === level), leftOut }
}

/** `earned` is what the commits ask for. There is none before the first stable tag. */
function nextVersion(input: VersionInput, earned: SemVer | undefined, unreleased: readonly Entry[]): SpeltVersion {
  const { tags, declared, pre, forced, isWritten } = input
  const tagged = tags.map(({ version }) => version)
  const first = declared && declared.version !== '0.0.0' ? declared : new SemVer('0.1.0')

  function after(taken: readonly SemVer[], lowest: SemVer): SpeltVersion {
    const core = forced?.replace(/^v/, '') ?? coreOf(taken[0]?.compareMain(lowest) === 1 ? taken[0] : lowest)
    const stem = `${core}-${pre}.`
    const numbers = taken.map(({ version }) =>
      version.startsWith(stem) ? Number(version.slice(stem.length)) || 0 : -1,
    )
    const wanted = pre ? `${stem}${Math.max(-1, ...numbers) + 1}` : core
    const next = readVersion(wanted)
    if (!next) throw new UserError(`"${wanted}" is not a valid version. Check --pre and --as against semver.org.`)
    const text = pre ? spellLike(next.version, latestPreRelease(tags)) : next.text
    if (taken[0] && next.version.compare(taken[0]) <= 0) {
      const last = taken[0] === tagged[0] ? tags[0]?.text : taken[0]
      throw new UserError(`${text} would not come after ${last}. Choose a later --pre or --as.`, EXIT.failed)
    }
    return { ...next, text }
  }

  const byTags = after(tagged, earned ?? tagged[0] ?? first)
  if (!declared || !isNumberedPreRelease(declared) || declared.compare(byTags.version) <= 0) return byTags
  // The manifest's pre-release has no tag. It may have been published, unless this very release has just written it.
  const next = after([declared, ...tagged], declared)
  const isSameChannel = pre && declared.version.startsWith(`${coreOf(next.version)}-${pre}.`)
  if (!isSameChannel || !isWritten?.(unreleased)) return next
  return { version: declared, text: spellLike(declared, latestPreRelease(tags)) }
}

/** Before 1.0.0 nothing is promised, so a breaking change does not leave 0.x by itself. */
function raised(stable: SemVer, level: BumpLevel = 'patch'): SemVer {
  return new SemVer(stable.version).inc(level === 'major' && stable.major === 0 ? 'minor' : level)
}

function latestPreRelease(tags: readonly VersionTag[]): string | undefined {
  return tags.find((tag) => !isStable(tag))?.text
}

/** `1.1.0-SNAPSHOT` and Python's `1.1.0.dev0` only mark work in progress. */
function isNumberedPreRelease({ prerelease }: SemVer): boolean {
  return typeof prerelease.at(-1) === 'number' && prerelease[1] !== 'dev'
}
