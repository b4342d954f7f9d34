import parseVersion from 'semver/functions/parse.js'
import { resolveRange } from '../git/range.ts'
import { applyChanges } from '../system/changes.ts'
import { isFile, readSavedText, writeAtomically } from '../system/files.ts'
import { say, tell, toJson } from '../system/output.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { mergeChangelog, versionsIn } from './changelog-file.ts'
import { linksOf } from './links.ts'
import { dateOf, groupsOf, sectionText, toSection } from './notes.ts'
import { openReleaseProject, type ReleaseOptions, type ReleaseProject } from './project.ts'
import { noteUnparsed, type Release, readReleases } from './releases.ts'
import { versionTags } from './tags.ts'

export interface ChangelogOptions extends ReleaseOptions {
  range?: string
  all?: boolean
  json?: boolean
  write?: boolean
  dryRun?: boolean
}

export async function changelog(cwd: string, options: ChangelogOptions): Promise<number> {
  if (options.range && options.all) throw new UserError('--all cannot be combined with a range. Give one of them.')
  const project = await openReleaseProject(cwd, options)
  const { config, changelogPath } = project
  const existing = options.write && isFile(changelogPath) ? readSavedText(changelogPath, Infinity) : ''
  const releases = await chosenReleases(project, options, existing)
  noteUnparsed(releases)
  const links = linksOf(cwd)
  const sections = () => releases.map((release) => toSection(release, config, links))

  if (options.write) {
    const text = mergeChangelog(existing, sections())
    if (text === existing) tell(`${changelogPath} is up to date.`)
    else
      applyChanges(
        [{ description: `update ${changelogPath}`, apply: () => writeAtomically(changelogPath, text) }],
        options.dryRun,
        options.json,
      )
  }
  if (options.json)
    say(
      toJson({
        releases: releases
          .map((release) => toData(release, project))
          .filter(({ version, sections }) => version || sections.length > 0),
      }),
    )
  else if (!options.write) {
    const shown = sections().filter(({ version, groups }) => version || groups.length > 0)
    if (shown.length > 0) process.stdout.write(shown.map(sectionText).join('\n'))
    else tell('there are no changes to list.')
  }
  return EXIT.ok
}

async function chosenReleases(
  project: ReleaseProject,
  { range, all }: ChangelogOptions,
  existing: string,
): Promise<Release[]> {
  const { cwd, tagPrefix, head } = project
  if (range || all) {
    const [from, to] = range?.split(/\.{2,3}/) ?? []
    const releases = await readReleases({
      ...project,
      tags: versionTags(cwd, tagPrefix),
      revisions: resolveRange(cwd, from || undefined, to || 'HEAD'),
    })
    // A range that ends at a tag says nothing about what is unreleased.
    return releases.filter(({ tag, entries }) => tag || entries.length > 0 || !to)
  }
  const tags = versionTags(cwd, tagPrefix, head)
  // A file is brought up to date from its own latest version, so a release that was tagged by hand is not skipped.
  const listed = versionsIn(existing).flatMap((version) => parseVersion(version) ?? [])
  const base = /^#+ /m.test(existing.replace(/^# .*/, ''))
    ? tags.find(({ version }) => listed.some((other) => other.compare(version) >= 0))
    : tags[0]
  const releases = await readReleases({ ...project, tags, revisions: [head, ...(base ? [`^${base.commit}`] : [])] })
  return releases.filter(({ tag }) => !tag || !base || tag.version.compare(base.version) > 0)
}

function toData(release: Release, { config }: ReleaseProject) {
  return {
    version: release.tag?.version.version ?? null,
    tag: release.tag?.name ?? null,
    previousTag: release.previous ?? null,
    date: dateOf(release) ?? null,
    sections: groupsOf(release, config).map(({ title, entries }) => ({
      title,
      entries: entries.map(({ reverts: _, ...entry }) => entry),
    })),
  }
}
