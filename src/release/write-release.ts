import { relative } from 'node:path'
import parseVersion from 'semver/functions/parse.js'
import { requireRepository } from '../git/repository.ts'
import { isValidTagName, taggedCommit } from '../git/tags.ts'
import { tell } from '../system/output.ts'
import { slashPath } from '../system/paths.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { styleOf } from './changelog/style.ts'
import { missingReleases, readChangelog, updatedChangelog } from './changelog/update.ts'
import type { ReleaseProject } from './project.ts'
import { publish } from './publish.ts'
import { releaseMessage } from './release-message.ts'
import { findVersionFiles, statedVersion, type VersionFiles } from './version-files/all.ts'
import type { VersionTag } from './versions/tags.ts'

export interface ReleaseWriteOptions {
  tag?: boolean
  message?: string
  dryRun?: boolean
}

type NextTag = Pick<VersionTag, 'name' | 'version'>

/** Updates the version files and the changelog, and perhaps commits and tags. Returns the files that changed. */
export async function writeRelease(
  project: ReleaseProject,
  tags: readonly VersionTag[],
  next: NextTag,
  options: ReleaseWriteOptions,
): Promise<string[]> {
  const { cwd, config, changelogPath } = project
  const repository = requireRepository(cwd)
  const { name, version } = next
  requireFreeTag(name, cwd)
  const files = findVersionFiles(project, tags[0]?.version.version)
  requireNoneAhead(files, next)

  const existing = readChangelog(project)
  const [unreleased, ...taggedByHand] = await missingReleases(project, tags, existing.text)
  const release = {
    entries: [],
    leftOut: [],
    ...unreleased,
    tag: next,
    previous: tags[0]?.name,
    time: Date.now() / 1000,
  }
  const declared = parseVersion(files.declared[0]?.text)
  const isUntagged = (listed: string) =>
    listed === version.version || (listed === declared?.version && tags[0]?.version.compare(declared) === -1)
  const style = await styleOf(project)
  const text = await updatedChangelog(project, existing.text, [release, ...taggedByHand], { style, isUntagged })

  const changelog = { path: changelogPath, content: existing.encode(text), isChanged: text !== existing.text }
  const all = [...files.withVersion(version.version), changelog]
  const tag = options.tag
    ? { name, message: options.message ?? (await releaseMessage(repository, config, name)) }
    : undefined
  if (files.isEmpty) {
    const known = 'package.json, lerna.json, Cargo.toml or pyproject.toml'
    tell(`found no version to update in ${known}. If another file holds it, list that in release.files.`)
  }
  await publish(repository, { version, head: project.head, files: all, tag }, options.dryRun)
  return all.filter((file) => file.isChanged || file === changelog).map(({ path }) => slashPath(repository.root, path))
}

function requireFreeTag(name: string, cwd: string): void {
  if (!isValidTagName(name)) {
    throw new UserError(`"${name}" is not a valid tag name. Check the tag prefix.`)
  }
  if (taggedCommit(name, cwd)) {
    throw new UserError(
      `the tag ${name} exists already, outside this branch. Merge it, or choose a version with --as.`,
      EXIT.failed,
    )
  }
}

function requireNoneAhead({ declared }: VersionFiles, { version }: NextTag): void {
  const ahead = declared.find((span) => statedVersion(span)?.compareMain(version) === 1)
  if (!ahead) return
  const remedy = 'Tag its release, set --tag-prefix, or choose a version with --as.'
  throw new UserError(
    `${relative('.', ahead.file)} is at ${ahead.text}, ahead of the tags, which lead to ${version}. ${remedy}`,
    EXIT.failed,
  )
}
