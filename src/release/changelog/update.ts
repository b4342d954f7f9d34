import { relative } from 'node:path'
import parseVersion from 'semver/functions/parse.js'
import { listCommits } from '../../git/history.ts'
import { createLinter } from '../../rules/linter.ts'
import { isFile } from '../../system/files.ts'
import { tell } from '../../system/output.ts'
import { someOf } from '../../text/words.ts'
import { readCommit } from '../commits/read-commit.ts'
import type { ReleaseProject } from '../project.ts'
import { type Release, releasesSince } from '../releases.ts'
import { openText, type TextFile } from '../text-file.ts'
import { mergeChangelog, sectionsIn } from './merge.ts'
import { idsIn } from './pending-section.ts'
import { itemOf, toSection } from './section.ts'
import type { ChangelogStyle } from './style.ts'

export function readChangelog({ changelogPath }: ReleaseProject): TextFile {
  return isFile(changelogPath) ? openText(changelogPath) : { text: '', encode: (text) => Buffer.from(text) }
}

/** What a changelog lacks: the unreleased commits, and any release that was tagged by hand since it was last written. */
export async function missingReleases(project: ReleaseProject, file: string): Promise<Release[]> {
  const listed = sectionsIn(file)
  const releases = await releasesAfter([...listed.keys()], project, file)
  const names = releases.flatMap(({ tag }) => (tag && !listed.has(tag.version.version) ? tag.name : []))
  if (names.length > 0) {
    tell(
      `${relative('.', project.changelogPath)} has no section for ${someOf(names)}. That is filled in from the commits.`,
    )
  }
  return releases
}

async function releasesAfter(listed: readonly string[], project: ReleaseProject, file: string): Promise<Release[]> {
  const { tags } = project
  const [highest] = listed.flatMap((version) => parseVersion(version) ?? []).sort((a, b) => b.compare(a))
  const base = highest && tags.find(({ version }) => highest.compare(version) >= 0)
  if (base) return releasesSince(project, base)
  const ids = idsIn(file)
  const releases = await releasesSince(project, ids.size > 0 ? undefined : tags[0])
  // The file names no tagged version, so start at the oldest release that has a commit which the file lists.
  const oldest = releases.findLastIndex(({ entries }) => entries.some(({ commit }) => ids.has(commit.slice(0, 7))))
  return releases.slice(0, Math.max(0, oldest) + 1)
}

export interface UpdateOptions {
  style: ChangelogStyle
  /** Set when the releases are only a part of the history, so that an entry outside them may still be current. */
  isPartial?: boolean
  /** Set when the first release is being made: whether a version in the file has no tag yet. */
  isUntagged?(version: string): boolean
}

export async function updatedChangelog(
  { cwd, config }: ReleaseProject,
  file: string,
  releases: readonly Release[],
  { style, isPartial, isUntagged }: UpdateOptions,
): Promise<string> {
  const reader = { config, linter: await createLinter(config) }
  function asGenerated(shortIds: readonly string[]): Set<string> {
    if (isPartial) return new Set()
    const entries = listCommits({ cwd, ids: shortIds }).flatMap((commit) => readCommit(commit, reader).entries)
    return new Set(entries.flatMap((entry) => [true, false].map((withNotes) => itemOf(entry, withNotes, style.links))))
  }
  const sections = releases.map((release) => toSection(release, style))
  return mergeChangelog(file, sections, { asGenerated, isUntagged })
}
