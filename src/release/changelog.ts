import { resolveRange } from '../git/range.ts'
import { listTags } from '../git/tags.ts'
import { applyChanges } from '../system/changes.ts'
import { writeAtomically } from '../system/files.ts'
import { say, tell, toJson } from '../system/output.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { dateOf, sectionText, toSection } from './changelog/section.ts'
import { type ChangelogStyle, styleOf } from './changelog/style.ts'
import { missingReleases, readChangelog, updatedChangelog } from './changelog/update.ts'
import { reportLeftOut } from './left-out.ts'
import { noteUncountedTags } from './notices.ts'
import { openReleaseProject, type ReleaseOptions, type ReleaseProject } from './project.ts'
import { type Release, readReleases } from './releases.ts'
import { versionTags } from './versions/tags.ts'

export interface ChangelogOptions extends ReleaseOptions {
  range?: string
  all?: boolean
  explain?: boolean
  json?: boolean
  write?: boolean
  dryRun?: boolean
}

export async function changelog(cwd: string, options: ChangelogOptions): Promise<number> {
  if (options.range && options.all) throw new UserError('--all cannot be combined with a range. Give one of them.')
  const project = await openReleaseProject(cwd, options)
  const { changelogPath } = project
  const style = await styleOf(project)
  const existing = options.write ? readChangelog(project) : undefined
  const releases = await chosenReleases(project, options, existing?.text ?? '')
  const leftOut = releases.flatMap((release) => release.leftOut)
  reportLeftOut(leftOut, options.explain)

  if (existing) {
    const text = await updatedChangelog(project, existing.text, releases, { style, isPartial: Boolean(options.range) })
    const apply = () => writeAtomically(changelogPath, existing.encode(text))
    if (text === existing.text) tell(`${changelogPath} is up to date.`)
    else applyChanges([{ description: `update ${changelogPath}`, apply }], options.dryRun, options.json)
  }
  const shown = releases.filter(({ tag, entries }) => tag || style.groupsOf(entries).length > 0)
  if (options.json) {
    say(toJson({ releases: shown.map((release) => toData(release, style)), ...(leftOut.length > 0 && { leftOut }) }))
  } else if (!existing) {
    process.stdout.write(shown.map((release) => sectionText(toSection(release, style))).join('\n'))
    if (shown.length === 0) tell('there are no changes to list.')
  }
  return EXIT.ok
}

async function chosenReleases(
  project: ReleaseProject,
  { range, all }: ChangelogOptions,
  existing: string,
): Promise<Release[]> {
  const { cwd, tagPrefix } = project
  if (range || all) {
    const [from, to] = range?.split(/\.{2,3}/) ?? []
    const releases = await readReleases({
      ...project,
      tags: versionTags(listTags(cwd), tagPrefix),
      revisions: resolveRange(cwd, from || undefined, to || 'HEAD'),
    })
    // A range that ends at a tag says nothing about what is unreleased.
    return releases.filter(({ tag, entries }) => tag || entries.length > 0 || !to)
  }
  noteUncountedTags(project)
  return missingReleases(project, existing)
}

function toData(release: Release, { groupsOf }: ChangelogStyle) {
  return {
    version: release.tag?.text ?? null,
    tag: release.tag?.name ?? null,
    previousTag: release.previous ?? null,
    date: dateOf(release) ?? null,
    sections: groupsOf(release.entries).map(({ title, entries }) => ({
      title,
      entries: entries.map(({ level: _, ...entry }) => entry),
    })),
  }
}
