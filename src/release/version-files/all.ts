import { relative } from 'node:path'
import type SemVer from 'semver/classes/semver.js'
import parseVersion from 'semver/functions/parse.js'
import { isUserError } from '../../text/errors.ts'
import { someOf } from '../../text/words.ts'
import type { ReleaseProject } from '../project.ts'
import { openText, type TextFile } from '../text-file.ts'
import { readVersion, type SpeltVersion, semverSpelling } from '../versions/spelling.ts'
import { cargoSpans } from './cargo.ts'
import { filesWithVersion, learnFromLastRelease } from './learned.ts'
import { underLerna } from './lerna.ts'
import { listedSpans } from './listed.ts'
import { npmSpans, type StaleLock, staleLocks } from './npm.ts'
import { pythonSpans } from './python.ts'
import type { LearnedLines, Search, VersionSpan } from './span.ts'

/** A file as the release needs it. */
export interface ReleaseFile {
  path: string
  content: Buffer
  isChanged: boolean
  /** Why it holds the version. */
  reason?: string
}

export interface VersionFiles {
  files: ReleaseFile[]
  /** Where the project states its version: its manifests, then the lines that the last release changed. */
  declared: VersionSpan[]
  /** What may hold the version too, and is left as it is. */
  notices: string[]
  staleLocks: StaleLock[]
}

const NONE_FOUND =
  'found no version to update in package.json, lerna.json, Cargo.toml or pyproject.toml. If another file holds it, list that in release.files.'

/** Finds the files that hold the project's version, and puts the next one in their text. */
export function findVersionFiles(project: ReleaseProject, next: SpeltVersion): VersionFiles {
  const { release } = project.config
  const follows = release.followLastRelease !== false
  const blank = newSearch(project)
  const learned = follows ? learnFromLastRelease(project, { next, declared: declaredVersion(project) }, blank.open) : []
  const search = underLerna(project, next, { ...blank, learned })
  const learnedSpans = search.learned.flatMap((release) => release.spans)
  const spans = [...manifestSpans(search), ...listedSpans(release.files, project.top, search), ...learnedSpans]
  const byFile = new Map(spans.map(({ file }): [string, VersionSpan[]] => [file, []]))
  for (const span of spans) byFile.get(span.file)?.push(span)
  const changing = spans.filter((span) => newText(span, next.text) !== span.text)
  const files = [...byFile].map(([path, inFile]): ReleaseFile => {
    const { text, encode } = search.open(path)
    const changed = inFile.filter((span) => newText(span, next.text) !== span.text)
    const reason = [...new Set(changed.flatMap((span) => span.reason ?? []))].join('; ')
    return { path, content: encode(replaced(text, changed, next.text)), isChanged: changed.length > 0, reason }
  })
  const notices = [...notUpdated(search.learned, byFile, project.changelogPath), ...search.notices]
  const left = (follows ? filesWithVersion(project, search.open) : [])
    .flatMap((file) => (byFile.has(file) ? [] : relative('.', file)))
    .filter((name) => !notices.some((notice) => notice.includes(` ${name}`)))
  if (left.length > 0) {
    notices.push(
      `left ${search.current} in ${someOf(left)}, which the last release did not change. If that is this project's version, list it in release.files.`,
    )
  }
  return {
    files,
    declared: [...spans.filter(({ declares }) => declares), ...learnedSpans],
    notices: spans.length > 0 ? notices : [...notices, NONE_FOUND],
    staleLocks: staleLocks(changing, search),
  }
}

/** Names what the last release changed and this one does not. A manifest's reader or `release.files` may cover it. */
function notUpdated(learned: readonly LearnedLines[], spans: Map<string, VersionSpan[]>, changelog: string): string[] {
  const lines = learned.flatMap(({ tag, doubts }) => {
    const open = doubts.filter(
      ({ file, start = -1 }) => !spans.get(file)?.some((span) => span.start <= start && start < span.end),
    )
    const heading = `did not update these lines, which the release ${tag} changed. Check them:`
    return open.length > 0 ? [heading, ...new Set(open.map(({ text }) => text))].join('\n  ') : []
  })
  const files = learned.flatMap(({ otherFiles }) => otherFiles).filter((file) => !spans.has(file) && file !== changelog)
  if (files.length === 0) return lines
  const names = someOf([...new Set(files)].map((file) => relative('.', file)))
  return [...lines, `did not update ${names}, where the last release wrote its version in another way or commit.`]
}

/** The version in the project's manifest. Where there is a tag to count from, a broken manifest stops only a write. */
export function declaredVersion(project: ReleaseProject): SemVer | undefined {
  try {
    const span = manifestSpans({ ...newSearch(project), skipsSiblings: true }).find(({ declares }) => declares)
    return span && statedVersion(span)
  } catch (error) {
    if (isUserError(error) && project.tags.length > 0) return undefined
    throw error
  }
}

/** Python also writes `3.0` and `3.0rc1`, of which only the numbers are read. */
export function statedVersion({ text }: VersionSpan): SemVer | undefined {
  const [, core, patch = '.0'] = /^v?(\d+\.\d+)(\.\d+)?/.exec(text) ?? []
  return readVersion(text.replace(/^v/, ''))?.version ?? parseVersion(core && core + patch, true) ?? undefined
}

function newSearch({ folder, root, tags }: ReleaseProject): Search {
  const files = new Map<string, TextFile>()
  function open(path: string, takesAnyCodePage?: boolean): TextFile {
    const file = files.get(path) ?? openText(path, takesAnyCodePage)
    files.set(path, file)
    return file
  }
  return {
    folder,
    root,
    current: tags[0] && semverSpelling(tags[0].text),
    open,
    learned: [],
    notices: [],
  }
}

function manifestSpans(search: Search): VersionSpan[] {
  return [...npmSpans(search), ...cargoSpans(search), ...pythonSpans(search)]
}

function newText({ spell = semverSpelling }: VersionSpan, version: string): string {
  return spell(version)
}

function replaced(text: string, spans: readonly VersionSpan[], version: string): string {
  let result = ''
  let done = 0
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    // A manifest's reader, a pattern in the config and the last release may all find the same span.
    if (span.start < done) continue
    result += text.slice(done, span.start) + newText(span, version)
    done = span.end
  }
  return result + text.slice(done)
}
