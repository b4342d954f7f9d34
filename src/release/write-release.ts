import { relative } from 'node:path'
import type SemVer from 'semver/classes/semver.js'
import { requireRepository } from '../git/repository.ts'
import { isValidTagName, listTags } from '../git/tags.ts'
import { tell } from '../system/output.ts'
import { slashPath } from '../system/paths.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { styleOf } from './changelog/style.ts'
import { missingReleases, readChangelog, updatedChangelog } from './changelog/update.ts'
import type { ReleaseProject } from './project.ts'
import { publish } from './publish.ts'
import { releaseMessage } from './release-message.ts'
import { findVersionFiles, type ReleaseFile, statedVersion } from './version-files/all.ts'
import type { VersionSpan } from './version-files/span.ts'
import { compareText, isStable, pythonSpelling, readVersion } from './versions/spelling.ts'
import { type NewTag, unreadTags, type VersionTag, versionTags } from './versions/tags.ts'

export interface ReleaseWriteOptions {
  tag?: boolean
  message?: string
  dryRun?: boolean
}

/** Updates the version files and the changelog, and perhaps commits and tags. Returns the files that changed. */
export async function writeRelease(
  project: ReleaseProject,
  next: NewTag,
  options: ReleaseWriteOptions,
): Promise<string[]> {
  const repository = requireRepository(project.cwd)
  requireFreeTag(project, next)
  const { files, declared, notices, staleLocks } = findVersionFiles(project, next)
  for (const span of declared) requireRise(span, project, next)
  for (const { file, command } of staleLocks) {
    const problem = `${relative('.', file)} holds a requirement that changes, and only "${command}" can update it.`
    if (options.tag) throw new UserError(`${problem} Use --write, run that, commit, and then use --tag.`, EXIT.failed)
    tell(`${problem} Run that before you commit.`)
  }
  const changelog = await changelogFile(project, next, declared[0])
  const { name, version } = next
  const tag = options.tag
    ? { name, message: options.message ?? (await releaseMessage(repository, project.config, name)) }
    : undefined
  for (const notice of notices) tell(notice)
  const all = [...files, changelog]
  await publish(repository, { version, head: project.head, files: all, tag }, options.dryRun)
  return all.filter((file) => file.isChanged || file === changelog).map(({ path }) => slashPath(repository.root, path))
}

async function changelogFile(project: ReleaseProject, next: NewTag, declared?: VersionSpan): Promise<ReleaseFile> {
  const [highest] = project.tags
  const existing = readChangelog(project)
  const [unreleased, ...taggedByHand] = await missingReleases(project, existing.text)
  const release = {
    entries: [],
    leftOut: [],
    ...unreleased,
    tag: next,
    previous: highest?.name,
    time: Date.now() / 1000,
  }
  // An earlier `--write` may have chosen a lower version, whose section this release takes over.
  const stated = readVersion(declared?.text ?? '')?.version
  const written = stated && highest?.version.compare(stated) === -1 ? stated.version : undefined
  const isUntagged = (listed: string) => listed === next.version.version || listed === written
  const style = await styleOf(project)
  const text = await updatedChangelog(project, existing.text, [release, ...taggedByHand], { style, isUntagged })
  return { path: project.changelogPath, content: existing.encode(text), isChanged: text !== existing.text }
}

/** Looks at every tag, also on other branches, and in any spelling. */
function requireFreeTag(project: ReleaseProject, next: NewTag): void {
  const { name, version } = next
  const { cwd, tagPrefix } = project
  if (!isValidTagName(name)) throw new UserError(`"${name}" is not a valid tag name. Check the tag prefix.`)
  // Another branch may have a channel of its own, such as beta beside alpha.
  const isInLine = (tag: VersionTag) =>
    tag.version.compareMain(version) === 0 && (isStable(tag) || tag.version.prerelease[0] === version.prerelease[0])
  const taken = versionTags(listTags(cwd), tagPrefix).find((tag) => isInLine(tag) && tag.version.compare(version) >= 0)
  if (taken) {
    const remedy = 'Merge it, or choose a version with --as.'
    throw new UserError(`the tag ${taken.name} exists already, outside this branch. ${remedy}`, EXIT.failed)
  }
  // A number of four digits is a year, as in the tag of a deployment.
  const unread = unreadTags(project).find((tag) => {
    const [, major, minor, patch = 0] = /^\D*(\d{1,3})\.(\d+)(?:\.(\d+))?/.exec(tag.name.slice(tagPrefix?.length)) ?? []
    return (compareText(`${major}.${minor}.${patch}`, next) ?? -1) >= 0
  })
  if (unread)
    throw new UserError(`${name} would not come after ${unread.name}. Choose a version with --as.`, EXIT.failed)
}

/**
 * The version must rise in the manifest's own spelling too: to Python, `-dev.1` is below `-beta.0`, and `-a.0` is
 * `-alpha.0`.
 */
function requireRise(span: VersionSpan, { tags }: ReleaseProject, next: NewTag): void {
  const inFile = (text: string) => readVersion(span.spell?.(text) ?? text)?.version
  const [stated, wanted = next.version] = [statedVersion(span), inFile(next.text)]
  const file = relative('.', span.file)
  const [highest] = tags
  if (stated && (isOnlyPlanned(stated, highest) ? stated.compareMain(wanted) : stated.compare(wanted)) > 0) {
    const remedy = 'Tag its release, set --tag-prefix, or choose a version with --as.'
    throw new UserError(
      `${file} is at ${span.text}, ahead of the tags, which lead to ${next.text}. ${remedy}`,
      EXIT.failed,
    )
  }
  if (highest && span.spell && pythonSpelling(highest.text) === span.spell(next.text)) {
    throw new UserError(
      `in ${file}, ${next.text} is the same version as ${highest.name}. Choose a later --pre.`,
      EXIT.failed,
    )
  }
}

/** `1.1.0-SNAPSHOT` is not published. Nor is `1.1.0` before the first tag, or while its pre-releases are being tagged. */
function isOnlyPlanned(stated: SemVer, highest?: VersionTag): boolean {
  const last = stated.prerelease.at(-1)
  return last === undefined ? highest?.version.compareMain(stated) !== -1 : typeof last !== 'number'
}
