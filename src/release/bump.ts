import SemVer from 'semver/classes/semver.js'
import { requireCleanTree } from '../git/clean-tree.ts'
import { requireRepository } from '../git/repository.ts'
import { say, tell, toJson } from '../system/output.ts'
import { EXIT } from '../text/errors.ts'
import { printableLine } from '../text/printable.ts'
import { type Entry, entryHeader } from './entry.ts'
import { reportLeftOut } from './left-out.ts'
import { openReleaseProject, type ReleaseOptions } from './project.ts'
import { findVersionFiles, statedVersion } from './version-files/all.ts'
import { planVersion } from './versions/next-version.ts'
import { noteOtherPrefix, versionTags } from './versions/tags.ts'
import { type ReleaseWriteOptions, writeRelease } from './write-release.ts'

export interface BumpOptions extends ReleaseOptions, ReleaseWriteOptions {
  pre?: string
  forced?: string
  explain?: boolean
  json?: boolean
  write?: boolean
}

/** Prints the next version. All else goes to stderr, so that a script can take the version from stdout. */
export async function bump(cwd: string, options: BumpOptions): Promise<number> {
  const project = await openReleaseProject(cwd, options)
  const writes = options.write || options.tag
  if (writes) requireCleanTree(requireRepository(cwd))
  const tags = versionTags(cwd, project.tagPrefix, project.head)
  const [highest] = tags
  const { version, level, reasons, leftOut } = await planVersion(
    { ...project, tags },
    {
      declared: highest ? undefined : findVersionFiles(project).declared.map(statedVersion)[0]?.version,
      pre: options.pre,
      forced: options.forced,
    },
  )
  const tag = version && `${project.tagPrefix ?? highest?.prefix ?? 'v'}${version}`

  if (options.explain && level) process.stderr.write(`${level}, for:\n${reasons.map(lineOf).join('')}`)
  reportLeftOut(leftOut, options.explain)
  noteOtherPrefix(project, highest)
  if (!version) tell(`nothing to release${highest ? ` since ${highest.name}` : ''}: no commit asks for a new version.`)
  const files =
    version &&
    tag &&
    writes &&
    (await writeRelease(project, tags, { name: tag, version: new SemVer(version) }, options))
  if (options.json) {
    say(
      toJson({
        current: highest?.version.version ?? null,
        next: version ?? null,
        tag: tag ?? null,
        bump: level ?? null,
        commits: reasons.map(({ commit, type, scope, subject, breaking }) => ({
          commit,
          type,
          scope,
          subject,
          breaking,
        })),
        ...(leftOut.length > 0 && { leftOut }),
        ...(files && { files }),
      }),
    )
  } else if (version) say(version)
  return EXIT.ok
}

function lineOf(entry: Entry): string {
  return `  ${entry.commit.slice(0, 7)} ${printableLine(entryHeader(entry))}\n`
}
