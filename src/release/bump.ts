import { requireCleanTree } from '../git/clean-tree.ts'
import { requireRepository } from '../git/repository.ts'
import { say, tell, toJson } from '../system/output.ts'
import { EXIT } from '../text/errors.ts'
import { printableLine } from '../text/printable.ts'
import { sectionsIn } from './changelog/merge.ts'
import { readChangelog } from './changelog/update.ts'
import { type Entry, entryHeader } from './entry.ts'
import { reportLeftOut } from './left-out.ts'
import { noteChangesets, noteUncountedTags } from './notices.ts'
import { listPackages, requireOwnTags } from './package-list.ts'
import { openReleaseProject, type ReleaseOptions, type ReleaseProject } from './project.ts'
import { declaredVersion } from './version-files/all.ts'
import { planVersion, type VersionPlan } from './versions/next-version.ts'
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
  if (project.rivalTags.length > 0) {
    const flags = [...(options.pre ? ['--pre', options.pre] : []), options.write && !options.tag ? '--write' : '--tag']
    await listPackages(project, (each) => planRelease(each, { pre: options.pre }), flags)
  }
  noteUncountedTags(project)
  if (writes) requireOwnTags(project)
  if (writes) requireCleanTree(requireRepository(cwd))
  const [highest] = project.tags
  const { next, level, reasons, leftOut } = await planRelease(project, options)
  const tag = next && { ...next, name: `${project.tagPrefix ?? highest?.prefix ?? 'v'}${next.text}` }

  if (options.explain && level) process.stderr.write(`${level}, for:\n${reasons.map(lineOf).join('')}`)
  reportLeftOut(leftOut, options.explain)
  if (!next) tell(`nothing to release${highest ? ` since ${highest.name}` : ''}: no commit asks for a new version.`)
  noteChangesets(project)
  const files = tag && writes && (await writeRelease(project, tag, options))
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
        current: highest?.text ?? null,
        next: next?.text ?? null,
        tag: tag?.name ?? null,
        bump: level ?? null,
        commits,
        ...(leftOut.length > 0 && { leftOut }),
        ...(files && { files }),
      }),
    )
  } else if (next) say(next.text)
  return EXIT.ok
}

function planRelease(project: ReleaseProject, { pre, forced }: BumpOptions): Promise<VersionPlan> {
  const declared = declaredVersion(project)
  function isWritten(entries: readonly Entry[]): boolean {
    const section = sectionsIn(readChangelog(project).text).get(declared?.version ?? '')
    return section !== undefined && entries.every(({ commit }) => section.includes(commit.slice(0, 7)))
  }
  return planVersion(project, { declared, isWritten, pre, forced })
}

function lineOf(entry: Entry): string {
  return `  ${entry.commit.slice(0, 7)} ${printableLine(entryHeader(entry))}\n`
}
