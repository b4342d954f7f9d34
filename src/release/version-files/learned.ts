import { lstatSync } from 'node:fs'
import { basename, join, relative } from 'node:path'
import type SemVer from 'semver/classes/semver.js'
import { diffCommits, type FileDiff } from '../../git/commit-diff.ts'
import { isPartialClone } from '../../git/config.ts'
import { filesContaining } from '../../git/tracked-files.ts'
import { isOutside, slashPath } from '../../system/paths.ts'
import { isUserError } from '../../text/errors.ts'
import { nameInPrefix, namesOf, type Package } from '../packages.ts'
import type { ReleaseProject } from '../project.ts'
import {
  compareText,
  coreOf,
  isPythonSpelling,
  isStable,
  pythonSpelling,
  readVersion,
  type SpeltVersion,
  semverSpelling,
} from '../versions/spelling.ts'
import { namedPrefix, type VersionTag } from '../versions/tags.ts'
import { CHANGELOG_NAME, findReleaseCommit, type ReleaseCommit } from './last-release.ts'
import type { LearnedLines, Search, VersionSpan } from './span.ts'
import {
  followMention,
  type Mention,
  type MentionFinder,
  mentionFinder,
  ownerFinder,
  VENDORED,
  type VersionChange,
} from './version-lines.ts'

interface Context {
  project: ReleaseProject
  /** The release that is followed. */
  tag: VersionTag
  next: SpeltVersion
  /** The version in the project's manifest. */
  declared?: SemVer
  find: MentionFinder
  read(path: string): string | undefined
  /** Whether the release before changed the line too. No dependency keeps in step twice by chance. */
  hasMovedTwice(path: string, change: Mention): boolean
}

/** A line that the release changed, with the span to update now or the reason to leave it. */
interface FollowedLine {
  file: string
  line: number
  start?: number
  /** Whether it names what is being released. */
  isOurs?: boolean
  span?: VersionSpan
  doubt?: string
}

/** A tag that was made by hand may have changed no file. */
const TAGS_SEARCHED = 3
const PYTHON_FILE = /\.(?:py|cfg)$|\b(?:pyproject\.toml|uv\.lock)$/

/** The lines in which the last release's commit raised the version, followed through later edits to where they are now. */
export function learnFromLastRelease(
  project: ReleaseProject,
  { next, declared }: Pick<Context, 'next' | 'declared'>,
  open: Search['open'],
): LearnedLines[] {
  const { root, tags } = project
  const find = mentionFinder([next, ...tags.slice(0, 10)].map(({ text }) => text))
  const read = (path: string) => textOf(join(root, path), open)
  const commits = new Map<VersionTag, ReleaseCommit | undefined>()
  function commitOf(tag?: VersionTag): ReleaseCommit | undefined {
    if (tag && !commits.has(tag))
      commits.set(
        tag,
        findReleaseCommit(project, tag, find, (path) => read(path) !== undefined),
      )
    return tag && commits.get(tag)
  }
  // A team may keep pre-releases out of its README, so a stable release follows the last stable one too.
  const lines = [tags, isStable(next) ? tags.filter(isStable) : []]
  const followed = new Set(lines.flatMap((line) => line.slice(0, TAGS_SEARCHED).find(commitOf) ?? []))
  return [...followed].flatMap((tag) => {
    const commit = commitOf(tag)
    if (!commit) return []
    const tagBefore = tags.find(({ version }) => version.compare(tag.version) < 0)
    const hasMovedTwice = (path: string, { lead, shape }: Mention) =>
      Boolean(
        commitOf(tagBefore)
          ?.changes.get(path)
          ?.some((change) => change.lead === lead && change.shape === shape),
      )
    const context = { project, tag, next, declared, find, read, hasMovedTwice }
    const learned = learnFrom(commit, context)
    // A mere notice is not worth a fetch.
    const before = isStable(tag) && !isPartialClone(root) && commitOf(tagBefore)
    if (!tagBefore || !before) return learned
    return [learned, leftBehind(before, commit, { ...context, tag: tagBefore, hasMovedTwice: () => false })]
  })
}

/** The lines that still have the version of the release before. The last release may have missed them by mistake. */
function leftBehind(before: ReleaseCommit, last: ReleaseCommit, context: Context): LearnedLines {
  const changes = new Map([...before.changes].filter(([path]) => !last.changes.has(path)))
  const doubts = learnFrom({ ...before, changes }, context)
    .spans.filter(({ text }) => compareText(text, context.tag) === 0)
    .map(({ file, start, text }) => ({ file, start, text: `${relative('.', file)} still has ${text}` }))
  return { tag: context.tag.name, spans: [], doubts, otherFiles: [], hasPassedOver: () => false }
}

/** The files that give the tag's as a "version" of their own. */
export function filesWithVersion({ folder, tags: [tag] }: ReleaseProject, open: Search['open']): string[] {
  if (!tag) return []
  const find = mentionFinder([tag.text])
  return filesContaining(folder, coreOf(tag.version))
    .filter((path) => !CHANGELOG_NAME.test(basename(path)))
    .filter((path) => {
      const lines = textOf(join(folder, path), open)?.split('\n') ?? []
      const ownerOf = ownerFinder(path, lines)
      const isVersion = ({ lead, text }: Mention) =>
        /version/i.test(lead || basename(path)) && compareText(text, tag) === 0
      return lines.flatMap(find).some((mention) => isVersion(mention) && !ownerOf(mention).isDependency)
    })
    .map((path) => join(folder, path))
}

function learnFrom({ id, changes, others, doubts: fileDoubts }: ReleaseCommit, context: Context): LearnedLines {
  const { project, tag } = context
  const { root, folder, head } = project
  const since = new Map(diffCommits(root, id, head, (path) => changes.has(path)).map((file) => [file.oldPath, file]))
  const isNamed = nameTest(project, tag)
  // One commit may release several packages, each with its own tag.
  const isInPackage = (file: string) => !namedPrefix(tag) || !isOutside(folder, file)
  const found = [...changes]
    .flatMap(([oldPath, inFile]) =>
      followFile(inFile, since.get(oldPath) ?? { oldPath, newPath: oldPath, hunks: [] }, context, isNamed),
    )
    .filter(({ file, isOurs }) => isOurs || isInPackage(file))
  const spans = found.flatMap(({ span }) => span ?? [])
  const doubts = found.flatMap(({ file, line, start, doubt }) =>
    doubt ? { file, start, text: `${relative('.', file)}:${line + 1} ${doubt}` } : [],
  )
  const inFiles = fileDoubts
    .map(({ path, doubt }) => ({ file: join(root, path), text: `${relative('.', join(root, path))} ${doubt}` }))
    .filter(({ file }) => isInPackage(file))
  return {
    tag: tag.name,
    spans,
    doubts: [...doubts, ...inFiles],
    otherFiles: others.map((path) => join(root, path)).filter(isInPackage),
    hasPassedOver({ file, text }) {
      const path = slashPath(root, file)
      const isSetSince = since.get(path)?.hunks.some(({ added }) => added.some((line) => line.includes(text)))
      return spans.length > 0 && !changes.has(path) && !isSetSince && compareText(text, tag) !== 0
    },
  }
}

function followFile(changes: VersionChange[], since: FileDiff, context: Context, isNamed: (text: string) => boolean) {
  const { project, tag, find, read, hasMovedTwice } = context
  const path = since.newPath ?? since.oldPath
  const file = join(project.root, path)
  const lines = read(path)?.split('\n') ?? []
  const starts = [0]
  for (const line of lines) starts.push((starts.at(-1) ?? 0) + line.length + 1)
  const ownerOf = ownerFinder(path, lines)
  return changes.map((change): FollowedLine => {
    const now = followMention(change, since.hunks, lines, find)
    if (!now) return { file, line: change.line, doubt: 'has changed too much since, or is gone' }
    const { line, column, text } = now
    const start = (starts[line] ?? 0) + column
    const { isDependency, naming } = ownerOf(now)
    const place = { file, line, start, isOurs: isNamed(naming) }
    if (isDependency && !place.isOurs && !hasMovedTwice(since.oldPath, change)) {
      return { ...place, doubt: "looks like a dependency's version" }
    }
    if (!isOnTheWay(text, context)) return { ...place, doubt: `now has ${text}` }
    const reason = `the release ${tag.name} changed the version here`
    const span: VersionSpan = { file, text, start, end: start + text.length, reason, spell: speller(file, now, change) }
    return { ...place, span }
  })
}

/** Whether a line may have got this version since the tag: from `--write`, with the manifest, or as a mark like `-SNAPSHOT`. */
function isOnTheWay(text: string, { tag, next, declared }: Context): boolean {
  const found = readVersion(text)
  if (!found || found.version.compare(tag.version) < 0 || found.version.compareMain(next.version) > 0) return false
  return !isStable(found) || [tag.version, next.version, declared].some((known) => known?.compare(found.version) === 0)
}

/** Returns the test for a text that names what is being released. */
function nameTest(
  { root, folder, packages, repositoryName }: ReleaseProject,
  tag: VersionTag,
): (text: string) => boolean {
  const pathAndName = (found: Package) => namesOf(found, root).slice(0, 2)
  const names = namedPrefix(tag)
    ? [...pathAndName(packages().find((found) => found.folder === folder) ?? { folder }), nameInPrefix(tag.prefix)]
    : [
        ...packages().flatMap((found) =>
          VENDORED.test(`${slashPath(root, found.folder)}/`) ? [] : pathAndName(found),
        ),
        repositoryName(),
        basename(repositoryName() ?? root),
      ]
  const key = (name: string) => name.toLowerCase().replaceAll('_', '-')
  const keys = new Set(names.flatMap((name) => (name ? key(name) : [])))
  // A name may be a part of a path or an address, as `app` and `acme/app` are. But `@types/app` is another package.
  const namesIn = (word: string) => {
    const parts = word.replace(/[-.]+v?$/, '').split(/(?<!^@[\w.-]+)\//)
    return parts.flatMap((_, from) => [1, 2, 3, 4].map((count) => parts.slice(from, from + count).join('/')))
  }
  return (text) => (key(text).match(/@?[\w.-]+(?:\/[\w.-]+)*/g) ?? []).flatMap(namesIn).some((name) => keys.has(name))
}

/** After a `v` the version is a tag's name. Elsewhere a pre-release is spelt as the file's own tools need it. */
function speller(file: string, { text, lead }: Mention, { before }: VersionChange): VersionSpan['spell'] {
  if (lead.endsWith('v')) return (version) => version
  const isPython = PYTHON_FILE.test(file) || isPythonSpelling(text) || isPythonSpelling(before)
  return (version) => (isPython && pythonSpelling(version)) || semverSpelling(version)
}

/** Nothing for a link, and for a file that is gone, binary or too large. */
function textOf(file: string, open: Search['open']): string | undefined {
  try {
    return lstatSync(file, { throwIfNoEntry: false })?.isFile() ? open(file, true).text : undefined
  } catch (error) {
    if (isUserError(error)) return undefined
    throw error
  }
}
