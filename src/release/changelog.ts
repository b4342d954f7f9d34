import { resolveRange } from '../git/range.ts'
import { applyChanges } from '../system/changes.ts'
import { writeAtomically } from '../system/files.ts'
import { say, tell, toJson } from '../system/output.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { missingReleases, readChangelog, updatedChangelog } from './changelog-update.ts'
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
  const existing = options.write ? readChangelog(project) : ''
  const releases = await chosenReleases(project, options, existing)
  noteUnparsed(releases)

  if (options.write) {
    const text = await updatedChangelog(project, existing, releases, { isPartial: Boolean(options.range) })
    const change = { description: `update ${changelogPath}`, apply: () => writeAtomically(changelogPath, text) }
    if (text === existing) tell(`${changelogPath} is up to date.`)
    else applyChanges([change], options.dryRun, options.json)
  }
  const shown = releases.filter((release) => release.tag || groupsOf(release, config).length > 0)
  if (options.json) say(toJson({ releases: shown.map((release) => toData(release, project)) }))
  else if (!options.write) {
    const links = linksOf(cwd)
    process.stdout.write(shown.map((release) => sectionText(toSection(release, config, links))).join('\n'))
    if (shown.length === 0) tell('there are no changes to list.')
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
  return missingReleases(project, versionTags(cwd, tagPrefix, head), existing)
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
