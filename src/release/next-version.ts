import SemVer from 'semver/classes/semver.js'
import parseVersion from 'semver/functions/parse.js'
import type { Config } from '../config/settings.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { type Entry, typeOf, withoutReverted } from './entry.ts'
import type { Release } from './releases.ts'
import type { VersionTag } from './tags.ts'

const LEVELS = ['major', 'minor', 'patch'] as const
type Level = (typeof LEVELS)[number]

export interface NextVersion {
  /** None if there is nothing to release. */
  version?: string
  level?: Level
  /** The commits that decided the level. */
  reasons: Entry[]
}

export interface VersionInput {
  config: Config
  /** The reachable tags, highest first. */
  tags: readonly VersionTag[]
  /** All since the highest stable tag, unreleased first. */
  releases: readonly Release[]
  /** The version in package.json, which is the first release. */
  declared?: string
  pre?: string
  /** A version to release whatever the commits say. */
  forced?: string
}

export function nextVersion({ config, tags, releases, declared, pre, forced }: VersionInput): NextVersion {
  const levelOf = (entry: Entry) => (entry.breaking ? 'major' : typeOf(entry.type, config)?.bump)
  const highestLevel = (entries: Entry[]) => LEVELS.find((level) => entries.some((entry) => levelOf(entry) === level))
  const entries = withoutReverted(releases.flatMap((release) => release.entries))
  const level = highestLevel(entries)
  const reasons = entries.filter((entry) => level && levelOf(entry) === level)
  const highest = tags[0]?.version
  const stable = tags.find(({ version }) => version.prerelease.length === 0)?.version
  const isPromotion = highest !== stable && highest?.prerelease[0]?.toString() !== pre?.split('.')[0]
  if (!forced && !isPromotion && !highestLevel(withoutReverted(releases[0]?.entries ?? []))) return { reasons: [] }

  const first = parseVersion(declared)
  const earned = stable
    ? // Before 1.0.0 nothing is promised, so a breaking change does not leave 0.x by itself.
      new SemVer(stable.version).inc(level === 'major' && stable.major === 0 ? 'minor' : (level ?? 'patch'))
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
  return { version: version.version, level, reasons }
}

function coreOf({ major, minor, patch }: SemVer): SemVer {
  return new SemVer(`${major}.${minor}.${patch}`)
}
