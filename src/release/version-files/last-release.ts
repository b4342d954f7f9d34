import { basename } from 'node:path'
import { diffCommits, type FileDiff, type Hunk } from '../../git/commit-diff.ts'
import { type Commit, listCommits } from '../../git/history.ts'
import { firstLine } from '../../text/words.ts'
import type { ReleaseProject } from '../project.ts'
import { compareText, coreOf, isStable, readVersion } from '../versions/spelling.ts'
import type { VersionTag } from '../versions/tags.ts'
import { type Mention, type MentionFinder, unrepeatable, type VersionChange, versionChanges } from './version-lines.ts'

/** The commit that put a tag's version into the files. */
export interface ReleaseCommit {
  id: string
  /** By path, the versions that it changed to the tag's. */
  changes: Map<string, VersionChange[]>
  /** The files that got the version in another way, such as a new entry, or from another commit. */
  others: string[]
  /** The files in which it wrote the version in a way that cannot be repeated, with that way. */
  doubts: { path: string; doubt: string }[]
}

/** How far before a tag its release commit is looked for. */
const COMMITS_SEARCHED = 200
const MOST_CANDIDATES = 10
export const CHANGELOG_NAME =
  /^(?:change-?log|changes|history|news|releases|release[-_]?notes)(?:[-_.].*)?(?<!\.(?:json|ya?ml|toml|py|[jt]s|rs|go))$/i
/** What stands before a version that records the past: a changelog's heading, which a README may have too, or "since". */
const RECORDS_THE_PAST =
  /^#+\[?v?$|(?:since|added|changed|deprecated|introduced|removed|newin)(?:in)?(?:version)?\W*v?$/i
const UPDATES_A_DEPENDENCY =
  /^(?!v?\d|.*\brelease\b)(?:\w*\(?deps\b|.*\b(?:bump|update|upgrade) (?:dependenc|(?!version)\S+ from ))/i

/** The tagged commit if it changed the version, or else the latest one before it that did. */
export function findReleaseCommit(
  { root, tags }: ReleaseProject,
  tag: VersionTag,
  find: MentionFinder,
  isText: (path: string) => boolean,
): ReleaseCommit | undefined {
  const lower = tags.filter(({ version }) => version.compare(tag.version) < 0)
  const revisions = [tag.commit, ...lower.slice(0, 1).map(({ commit }) => `^${commit}`)]
  function asReleaseCommit({ id, parents: [parent], message }: Commit): ReleaseCommit[] {
    if (!parent || UPDATES_A_DEPENDENCY.test(firstLine(message))) return []
    const commit = { id, ...changesIn(diffCommits(root, parent, id, isText), tag, lower, find) }
    return commit.changes.size > 0 ? [commit] : []
  }
  const tagged = listCommits({ cwd: root, ids: [tag.commit] }).flatMap(asReleaseCommit)
  const ids = listCommits({ cwd: root, revisions, skip: 1, most: COMMITS_SEARCHED }).map(({ id }) => id)
  // A partial clone fetches the files of each commit that is searched, which a mere notice is not worth.
  const earlier = listCommits({ cwd: root, ids, changing: coreOf(tag.version), isOffline: tagged.length > 0 })
  const [first, ...rest] = [...tagged, ...earlier.slice(0, MOST_CANDIDATES).flatMap(asReleaseCommit)]
  return first && { ...first, others: [...first.others, ...rest.flatMap(({ changes }) => [...changes.keys()])] }
}

function changesIn(files: FileDiff[], tag: VersionTag, lower: VersionTag[], find: MentionFinder) {
  const isOwn = ({ text }: Mention) => compareText(text, tag) === 0
  // Between releases a file may hold a mark such as 1.3.0.dev0, and then go down to 1.2.1.
  const mayBeOwn = (change: VersionChange) => {
    const before = readVersion(change.before)
    const order = before?.version.compare(tag.version)
    return (
      before &&
      isOwn(change) &&
      (order === -1 || (order === 1 && !isStable(before))) &&
      !RECORDS_THE_PAST.test(change.lead)
    )
  }
  const edited = files.flatMap(({ newPath: path, hunks }) => {
    const all = path && !CHANGELOG_NAME.test(basename(path)) ? hunks.flatMap((hunk) => versionChanges(hunk, find)) : []
    return path ? { path, hunks, changes: all.filter(mayBeOwn) } : []
  })
  // A line counts if it held an earlier tag's version, or an untagged one above the previous tag. If there is no
  // earlier tag, the highest version that the commit replaced stands for the previous one.
  const replaced = edited.flatMap(({ changes }) => changes.flatMap(({ before }) => readVersion(before) ?? []))
  const previous = lower[0] ?? replaced.sort((a, b) => b.version.compare(a.version))[0] ?? tag
  const wasOwn = ({ before }: VersionChange) =>
    compareText(before, previous) !== -1 || lower.some(({ text }) => text === before)
  const own = edited.map((file) => ({ ...file, changes: file.changes.filter(wasOwn) }))
  const writesVersion = (hunk: Hunk) => hunk.added.flatMap(find).some(isOwn)
  return {
    changes: new Map(own.flatMap(({ path, changes }) => (changes.length > 0 ? [[path, changes] as const] : []))),
    others: own.flatMap(({ path, hunks, changes }) => (changes.length === 0 && hunks.some(writesVersion) ? path : [])),
    doubts: own.flatMap(({ path, hunks }) =>
      hunks.flatMap((hunk) => unrepeatable(hunk, tag.text, find) ?? []).map((doubt) => ({ path, doubt })),
    ),
  }
}
