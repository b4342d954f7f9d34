import parseVersion from 'semver/functions/parse.js'
import { askGit } from '../../git/run.ts'
import { createLinter } from '../../rules/linter.ts'
import { isFile } from '../../system/files.ts'
import { readCommit } from '../commits/read-commit.ts'
import type { ReleaseProject } from '../project.ts'
import { type Release, releasesSince } from '../releases.ts'
import { openText, type TextFile } from '../text-file.ts'
import type { VersionTag } from '../versions/tags.ts'
import { mergeChangelog, versionsIn } from './merge.ts'
import { idsIn } from './pending-section.ts'
import { itemOf, toSection } from './section.ts'
import type { ChangelogStyle } from './style.ts'

export function readChangelog({ changelogPath }: ReleaseProject): TextFile {
  return isFile(changelogPath) ? openText(changelogPath) : { text: '', encode: (text) => Buffer.from(text) }
}

/** What a changelog lacks: the unreleased commits, and any release that was tagged by hand since it was last written. */
export async function missingReleases(
  project: ReleaseProject,
  tags: readonly VersionTag[],
  file: string,
): Promise<Release[]> {
  const [highest] = versionsIn(file)
    .flatMap((version) => parseVersion(version) ?? [])
    .sort((a, b) => b.compare(a))
  const base = highest && tags.find(({ version }) => highest.compare(version) >= 0)
  if (base) return releasesSince({ ...project, tags }, base)
  const ids = idsIn(file)
  const releases = await releasesSince({ ...project, tags }, ids.size > 0 ? undefined : tags[0])
  // With no version in the file to go by, it starts where its own entries do.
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
    if (isPartial || shortIds.length === 0) return new Set()
    const args = ['log', '--no-walk', '--ignore-missing', '--stdin', '-z', '--format=%H %B']
    const records = askGit(args, { cwd, input: `${shortIds.join('\n')}\n` })?.split('\0') ?? []
    const entries = records.flatMap((record) => {
      const id = record.slice(0, record.indexOf(' '))
      return readCommit({ id, parents: [], message: record.slice(id.length + 1) }, reader).entries
    })
    return new Set(entries.flatMap((entry) => [true, false].map((withNotes) => itemOf(entry, withNotes, style.links))))
  }
  const sections = releases.map((release) => toSection(release, style))
  return mergeChangelog(file, sections, { asGenerated, isUntagged })
}
