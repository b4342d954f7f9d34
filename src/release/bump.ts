import SemVer from 'semver/classes/semver.js'
import parseVersion from 'semver/functions/parse.js'
import { requireCleanTree } from '../git/clean-tree.ts'
import { commitId } from '../git/queries.ts'
import { requireRepository } from '../git/repository.ts'
import { askGit } from '../git/run.ts'
import { say, tell, toJson } from '../system/output.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { printableLine } from '../text/printable.ts'
import { missingReleases, readChangelog, updatedChangelog } from './changelog-update.ts'
import type { Entry } from './entry.ts'

import { nextVersion } from './next-version.ts'

import { openReleaseProject, type ReleaseOptions, type ReleaseProject } from './project.ts'
import { publish, releaseMessage } from './publish.ts'
import { noteUnparsed, releasesSince } from './releases.ts'
import { type VersionTag, versionTags } from './tags.ts'
import { declaredVersion, versionUpdates } from './version-files.ts'

export interface BumpOptions extends ReleaseOptions {
  pre?: string
  forced?: string
  message?: string
  explain?: boolean
  json?: boolean
  write?: boolean
  tag?: boolean
  dryRun?: boolean
}

/** Prints the next version. All else goes to stderr, so that a script can take the version from stdout. */
export async function bump(cwd: string, options: BumpOptions): Promise<number> {
  const project = await openReleaseProject(cwd, options)
  const { config, head, folder } = project
  const writes = options.write || options.tag
  if (writes) requireCleanTree(requireRepository(cwd))
  const tags = versionTags(cwd, project.tagPrefix, head)
  const stable = tags.find(({ version }) => version.prerelease.length === 0)
  const all = await releasesSince({ ...project, tags }, stable)
  noteUnparsed(all)
  const declared = tags.length === 0 ? declaredVersion(folder) : undefined
  const { version, level, reasons } = nextVersion({
    config,
    tags,
    releases: all,
    declared,
    pre: options.pre,
    forced: options.forced,
  })
  const tag = version && `${project.tagPrefix ?? tags[0]?.prefix ?? 'v'}${version}`

  if (options.explain && level) {
    process.stderr.write(`${level}, for:\n${reasons.map((entry) => `  ${describe(entry)}\n`).join('')}`)
  }
  if (!version) tell(`nothing to release${tags[0] ? ` since ${tags[0].name}` : ''}: no commit asks for a new version.`)
  if (version && tag && writes) await writeRelease(project, tags, { name: tag, version: new SemVer(version) }, options)
  if (options.json) {
    const commits = reasons.map(({ commit, type, scope, subject, breaking }) => ({
      commit,
      type,
      scope,
      subject,
      breaking,
    }))
    say(
      toJson({
        current: tags[0]?.version.version ?? null,
        next: version ?? null,
        tag: tag ?? null,
        bump: level ?? null,
        commits,
      }),
    )
  } else if (version) say(version)
  return EXIT.ok
}

function describe({ commit, type, scope, subject, breaking }: Entry): string {
  return printableLine(`${commit.slice(0, 7)} ${type}${scope ? `(${scope})` : ''}${breaking ? '!' : ''}: ${subject}`)
}

async function writeRelease(
  project: ReleaseProject,
  tags: readonly VersionTag[],
  next: Pick<VersionTag, 'name' | 'version'>,
  options: BumpOptions,
): Promise<void> {
  const { cwd, config, folder, changelogPath } = project
  const repository = requireRepository(cwd)
  const { name, version } = next
  if (name.startsWith('-') || askGit(['check-ref-format', `refs/tags/${name}`]) === undefined) {
    throw new UserError(`"${name}" is not a valid tag name. Check the tag prefix.`)
  }
  if (commitId(`refs/tags/${name}`, cwd)) {
    throw new UserError(
      `the tag ${name} exists already, outside this branch. Merge it, or choose a version with --as.`,
      EXIT.failed,
    )
  }
  const declared = parseVersion(declaredVersion(folder))
  if (declared && declared.compareMain(version) > 0) {
    const remedy = `Tag its release, set --tag-prefix, or choose a version with --as.`
    throw new UserError(
      `package.json is at ${declared}, ahead of the tags, which lead to ${version}. ${remedy}`,
      EXIT.failed,
    )
  }
  const existing = readChangelog(project)
  const [unreleased, ...taggedByHand] = await missingReleases(project, tags, existing)
  const release = {
    entries: [],
    unparsed: 0,
    ...unreleased,
    tag: next,
    previous: tags[0]?.name,
    time: Date.now() / 1000,
  }
  const isUntagged = (listed: string) =>
    listed === version.version || (listed === declared?.version && tags[0]?.version.compare(declared) === -1)
  const text = await updatedChangelog(project, existing, [release, ...taggedByHand], { isUntagged })
  const updates = [...versionUpdates(folder, repository.root, version.version), { path: changelogPath, text }]
  const tag = options.tag
    ? { name, message: options.message ?? (await releaseMessage(repository, config, name)) }
    : undefined
  publish(repository, { updates, tag }, options.dryRun)
}
