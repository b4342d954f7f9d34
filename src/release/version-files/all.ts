import type SemVer from 'semver/classes/semver.js'
import parseVersion from 'semver/functions/parse.js'
import type { ReleaseProject } from '../project.ts'
import { openText, type TextFile } from '../text-file.ts'
import { cargoSpans } from './cargo.ts'
import { listedSpans } from './listed.ts'
import { npmSpans } from './npm.ts'
import { pythonSpans } from './python.ts'
import type { Search, VersionSpan } from './span.ts'

/** A file as the release needs it. */
export interface ReleaseFile {
  path: string
  content: Buffer
  isChanged: boolean
}

export interface VersionFiles {
  /** Where the project states its version. */
  declared: VersionSpan[]
  /** The files that hold the version, with a new one in its span. */
  withVersion(version: string): ReleaseFile[]
  isEmpty: boolean
}

/** Finds every span that holds the project's version. */
export function findVersionFiles({ folder, top, root, config }: ReleaseProject, current?: string): VersionFiles {
  const files = new Map<string, TextFile>()
  function open(path: string, takesAnyCodePage?: boolean): TextFile {
    const file = files.get(path) ?? openText(path, takesAnyCodePage)
    files.set(path, file)
    return file
  }
  const search: Search = { folder, root, current, open }
  const spans = [
    npmSpans(search),
    cargoSpans(search),
    pythonSpans(search),
    listedSpans(config.release.files, top, search),
  ].flat()
  const byFile = new Map([...files.keys()].map((path): [string, VersionSpan[]] => [path, []]))
  for (const span of spans) byFile.get(span.file)?.push(span)
  return {
    declared: spans.filter(({ declares }) => declares),
    isEmpty: spans.length === 0,
    withVersion: (version) =>
      [...byFile].flatMap(([path, inFile]) => {
        const { text, encode } = open(path)
        const updated = replaced(text, inFile, version)
        return inFile.length > 0 ? { path, content: encode(updated), isChanged: updated !== text } : []
      }),
  }
}

/** Python also writes `3.0`, `3.0rc1` and `3.0.0.dev0`. */
export function statedVersion({ text }: VersionSpan): SemVer | undefined {
  const [, core, patch = '.0'] = /^v?(\d+\.\d+)(\.\d+)?/.exec(text) ?? []
  return parseVersion(text, true) ?? parseVersion(core && core + patch, true) ?? undefined
}

function replaced(text: string, spans: readonly VersionSpan[], version: string): string {
  let result = ''
  let done = 0
  for (const { start, end, spell } of spans.toSorted((a, b) => a.start - b.start)) {
    // A pattern in the config may find a span that is known already.
    if (start < done) continue
    result += text.slice(done, start) + (spell?.(version) ?? version)
    done = end
  }
  return result + text.slice(done)
}
