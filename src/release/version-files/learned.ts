import { lstatSync } from 'node:fs'
import { basename, join, relative } from 'node:path'
import { diffCommits, type FileDiff, type Hunk } from '../../git/commit-diff.ts'
import { type Commit, listCommits } from '../../git/history.ts'
import { isOutside } from '../../system/paths.ts'
import { isUserError } from '../../text/errors.ts'
import { firstLine } from '../../text/words.ts'
import { nameInPrefix, namesOf } from '../packages.ts'
import type { ReleaseProject } from '../project.ts'
import {
  isPythonSpelling,
  isStable,
  pythonSpelling,
  readVersion,
  type SpeltVersion,
  semverSpelling,
} from '../versions/spelling.ts'
import { namedPrefix, type VersionTag } from '../versions/tags.ts'
import type { Search, VersionSpan } from './span.ts'
import {
  changesVersionParts,
  followMention,
  type Mention,
  type MentionFinder,
  mentionFinder,
  ownerOf,
  type VersionChange,
  versionChanges,
} from './version-lines.ts'

/** The commit that put a tag's version into the files. */
interface ReleaseCommit {
  id: string
  /** By path, the versions that it changed to the tag's. */
  changes: Map<string, VersionChange[]>
  /** The files in which it wrote the version in some other way, such as a new entry or `(1, 2, 3)`. */
  others: string[]
}

/** How many commits before a tag are tried, if the tagged one did not change the version. */
const EARLIER_COMMITS = 10
const CHANGELOG =
  /^(?:change-?log|changes|history|news|releases|release[-_]?notes)(?:[-_.].*)?(?<!\.(?:json|ya?ml|toml|py|[jt]s|rs|go))$/i
const UPDATES_A_DEPENDENCY = /^\w*\(?deps\b|\b(?:bump|update|upgrade) (?:dependenc|(?!version|release)\S+ from )/i
const PYTHON_FILE = /\.(?:py|cfg)$|\b(?:pyproject\.toml|uv\.lock)$/

/** The places in which the last release changed the version before it to its own, as they are now. */
export function learnedSpans(project: ReleaseProject, next: SpeltVersion, search: Search): VersionSpan[] {
  const { tags } = project
  // A team may keep pre-releases out of its README, so a stable release follows the last stable one too.
  const models = [...new Set([tags[0], isStable(next) ? tags.find(isStable) : undefined])].flatMap((tag) => tag ?? [])
  const find = mentionFinder([next, ...models, ...tags.slice(0, 10)].map(({ text }) => text))
  return models.flatMap((tag) => {
    const commit = releaseCommit(project, tag, find, search)
    return commit ? spansAfter(commit, { project, tag, next, find, search }) : []
  })
}

function releaseCommit({ root, tags }: ReleaseProject, tag: VersionTag, find: MentionFinder, search: Search) {
  const lower = tags.filter(({ version }) => version.compare(tag.version) < 0)
  const isText = (path: string) => textOf(join(root, path), search) !== undefined
  function firstOf(commits: Commit[]): ReleaseCommit | undefined {
    for (const {
      id,
      parents: [parent],
      message,
    } of commits) {
      if (!parent || UPDATES_A_DEPENDENCY.test(firstLine(message))) continue
      const commit = { id, ...changesIn(diffCommits(root, parent, id, isText), tag, lower, find) }
      if (commit.changes.size > 0) return commit
    }
    return undefined
  }
  const revisions = [tag.commit, ...lower.slice(0, 1).map(({ commit }) => `^${commit}`)]
  return (
    firstOf(listCommits({ cwd: root, ids: [tag.commit] })) ??
    firstOf(listCommits({ cwd: root, revisions, changing: tag.text, most: EARLIER_COMMITS }))
  )
}

function changesIn(files: FileDiff[], tag: VersionTag, lower: VersionTag[], find: MentionFinder) {
  const isOwn = ({ text }: Mention) => compared(text, tag) === 0
  const rises = ({ before }: VersionChange) => compared(before, tag) === -1
  const edited = files.flatMap(({ newPath: path, hunks }) => {
    const all = path && !CHANGELOG.test(basename(path)) ? hunks.flatMap((hunk) => versionChanges(hunk, find)) : []
    return path ? { path, hunks, changes: all.filter(isOwn).filter(rises) } : []
  })
  // The version before is an earlier tag's, or one since then. With no tag to go by, it is the highest that was replaced.
  const replaced = edited.flatMap(({ changes }) => changes.flatMap(({ before }) => readVersion(before) ?? []))
  const previous = lower[0] ?? replaced.sort((a, b) => b.version.compare(a.version))[0] ?? tag
  const wasOwn = ({ before }: VersionChange) =>
    compared(before, previous) !== -1 || lower.some(({ text }) => text === before)
  const own = edited.map((file) => ({ ...file, changes: file.changes.filter(wasOwn) }))
  const writesVersion = (hunk: Hunk) => hunk.added.flatMap(find).some(isOwn) || changesVersionParts(hunk, find)
  return {
    changes: new Map(own.flatMap(({ path, changes }) => (changes.length > 0 ? [[path, changes] as const] : []))),
    others: own.flatMap(({ path, hunks, changes }) => (changes.length === 0 && hunks.some(writesVersion) ? path : [])),
  }
}

interface Lesson {
  project: ReleaseProject
  tag: VersionTag
  next: SpeltVersion
  find: MentionFinder
  search: Search
}

function spansAfter(
  { id, changes, others }: ReleaseCommit,
  { project, tag, next, find, search }: Lesson,
): VersionSpan[] {
  const { root, folder, head } = project
  const since = new Map(diffCommits(root, id, head, (path) => changes.has(path)).map((file) => [file.oldPath, file]))
  const isNamed = nameTest(project, tag)
  // One commit may release several packages, each with its own tag.
  const isElsewhere = (file: string) => namedPrefix(tag) !== undefined && isOutside(folder, file)
  const doubts: string[] = []
  const spans = [...changes].flatMap(([oldPath, inFile]) => {
    const { newPath, hunks } = since.get(oldPath) ?? { newPath: oldPath, hunks: [] }
    const file = join(root, newPath ?? oldPath)
    const lines = textOf(file, search)?.split('\n') ?? []
    const starts = [0]
    for (const line of lines) starts.push((starts.at(-1) ?? 0) + line.length + 1)
    return inFile.flatMap((change): VersionSpan | [] => {
      const now = followMention(change, hunks, lines, find)
      const owner = now && ownerOf(file, lines, now)
      const isOurs = owner && isNamed(owner.naming)
      if (!isOurs && isElsewhere(file)) return []
      const doubt = !now
        ? 'has changed too much since, or is gone'
        : owner?.isDependency && !isOurs
          ? "looks like a dependency's version"
          : !isOnTheWay(now.text, tag, next) && `now has ${now.text}`
      if (doubt) doubts.push(`${relative('.', file)}:${(now ?? change).line + 1} ${doubt}`)
      if (doubt || !now) return []
      const start = (starts[now.line] ?? 0) + now.column
      const reason = `the release ${tag.name} changed the version here`
      return { file, text: now.text, start, end: start + now.text.length, reason, spell: speller(file, now, change) }
    })
  })
  if (doubts.length > 0) {
    search.notices.push(
      [`did not update these lines, which the release ${tag.name} changed. Check them:`, ...new Set(doubts)].join(
        '\n  ',
      ),
    )
  }
  search.unexplained.push(...others.map((path) => join(root, path)).filter((file) => !isElsewhere(file)))
  return spans
}

/** The tag's version, the new one after an earlier `--write`, or a pre-release between them, such as `1.1.0-SNAPSHOT`. */
function isOnTheWay(text: string, tag: SpeltVersion, next: SpeltVersion): boolean {
  const found = readVersion(text)
  if (!found || compared(text, tag) === -1) return false
  return (
    compared(text, tag) === 0 ||
    compared(text, next) === 0 ||
    (!isStable(found) && found.version.compareMain(next.version) <= 0)
  )
}

/** Returns the test for a text that names what is being released. */
function nameTest(
  { root, folder, packages, repositoryName }: ReleaseProject,
  tag: VersionTag,
): (text: string) => boolean {
  const names = namedPrefix(tag)
    ? [
        ...namesOf(packages().find((found) => found.folder === folder) ?? { folder }, root).slice(0, 2),
        nameInPrefix(tag.prefix),
      ]
    : [...packages().map(({ name }) => name), repositoryName(), basename(repositoryName() ?? root)]
  const key = (name: string) => name.toLowerCase().replaceAll('_', '-')
  const keys = new Set(names.flatMap((name) => (name ? key(name) : [])))
  return (text) =>
    (key(text).match(/@?[\w.-]+(?:\/[\w.-]+)*/g) ?? []).some((word) => {
      const parts = word.replace(/[-.]+v?$/, '').split(/(?<!^@[\w.-]+)\//)
      return parts.some((_, from) =>
        parts.slice(from, from + 4).some((_, length) => keys.has(parts.slice(from, from + length + 1).join('/'))),
      )
    })
}

/** After a `v` the version is a tag's name. Elsewhere a pre-release is spelt as the file's own tools need it. */
function speller(file: string, { text, lead }: Mention, { before }: VersionChange): VersionSpan['spell'] {
  if (lead.endsWith('v')) return (version) => version
  const isPython = PYTHON_FILE.test(file) || isPythonSpelling(text) || isPythonSpelling(before)
  return (version) => (isPython && pythonSpelling(version)) || semverSpelling(version)
}

function compared(text: string, other: SpeltVersion): number | undefined {
  return readVersion(text)?.version.compare(other.version)
}

/** Nothing for a link, and for a file that is gone, binary or too large. */
function textOf(file: string, { open }: Search): string | undefined {
  try {
    return lstatSync(file, { throwIfNoEntry: false })?.isFile() ? open(file, true).text : undefined
  } catch (error) {
    if (isUserError(error)) return undefined
    throw error
  }
}
