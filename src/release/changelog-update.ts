import parseVersion from 'semver/functions/parse.js'
import { askGit } from '../git/run.ts'
import { createLinter } from '../rules/linter.ts'
import { isFile, readSavedText } from '../system/files.ts'
import { mergeChangelog, versionsIn } from './changelog-file.ts'
import { toEntry } from './entry.ts'
import { linksOf } from './links.ts'
import { itemOf, toSection } from './notes.ts'
import type { ReleaseProject } from './project.ts'
import { type Release, releasesSince } from './releases.ts'
import type { VersionTag } from './tags.ts'

export function readChangelog({ changelogPath }: ReleaseProject): string {
  return isFile(changelogPath) ? readSavedText(changelogPath, Infinity) : ''
}

/** What a changelog lacks: the unreleased commits, and any release that was tagged by hand since it was last written. */
export async function missingReleases(
  project: ReleaseProject,
  tags: readonly VersionTag[],
  file: string,
): Promise<Release[]> {
  const listed = versionsIn(file).flatMap((version) => parseVersion(version) ?? [])
  const base = tags.find(({ version }) => listed.some((other) => other.compare(version) >= 0))
  if (base) return releasesSince({ ...project, tags }, base)
  const ids = new Set(file.match(/\b[\da-f]{7}\b/g))
  const releases = await releasesSince({ ...project, tags }, ids.size > 0 ? undefined : tags[0])
  // With no version in the file to go by, it starts where its own entries do.
  const oldest = releases.findLastIndex(({ entries }) => entries.some(({ commit }) => ids.has(commit.slice(0, 7))))
  return releases.slice(0, Math.max(0, oldest) + 1)
}

export interface UpdateOptions {
  /** Set when the releases are only a part of the history, so that an entry outside them may still be current. */
  isPartial?: boolean
  /** Set when the first release is being made: whether a version in the file has no tag yet. */
  isUntagged?(version: string): boolean
}

export async function updatedChangelog(
  project: ReleaseProject,
  file: string,
  releases: readonly Release[],
  options: UpdateOptions,
): Promise<string> {
  const { cwd, config } = project
  const links = linksOf(cwd)
  const linter = await createLinter(config)
  function asGenerated(short: string): string[] {
    const shown = options.isPartial
      ? undefined
      : askGit(['log', '-1', '--no-show-signature', '--format=%H%n%B', short, '--'], { cwd })
    const [id = '', ...lines] = shown?.split('\n') ?? []
    const entry = id && toEntry({ id, message: lines.join('\n') }, config, linter)
    return entry ? [true, false].map((withNotes) => itemOf(entry, withNotes, links)) : []
  }
  const sections = releases.map((release) => toSection(release, config, links))
  return mergeChangelog(file, sections, { asGenerated, isUntagged: options.isUntagged })
}
