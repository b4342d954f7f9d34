import { realpathSync } from 'node:fs'
import { resolve } from 'node:path'
import type { ReleaseSettings } from '../../config/schema/release.ts'
import { isFile } from '../../system/files.ts'
import { isOutside } from '../../system/paths.ts'
import { EXIT, UserError } from '../../text/errors.ts'
import { compilePattern } from '../../text/pattern.ts'
import { REASONS, type Search, type VersionSpan } from './span.ts'

const VERSION = /(?<!\d)\d+\.\d+\.\d+(?:-[\dA-Za-z.-]*[\dA-Za-z]|(?:a|b|rc|\.dev)\d+\b)?/

/** Each match in each of `release.files`. A package of a monorepo takes only the files in its own folder. */
export function listedSpans(files: ReleaseSettings['files'] = [], top: string, search: Search): VersionSpan[] {
  return files.flatMap(({ path, pattern }) => {
    const file = resolve(top, path)
    function fail(problem: string): never {
      throw new UserError(`release.files: ${problem}`, EXIT.failed)
    }
    if (search.folder !== top && isOutside(search.folder, file)) return []
    if (!isFile(file)) fail(`there is no file ${path}. Check the path.`)
    if (isOutside(realpathSync(search.root), realpathSync(file)))
      fail(`${path} is outside the repository. Name a file in it.`)
    const compiled = compilePattern(pattern)
    const everywhere = new RegExp(compiled, [...new Set(`${compiled.flags}dgm`)].join(''))
    const { text } = search.open(file, true)
    const spans = [...text.matchAll(everywhere)].flatMap((match) => {
      const [start, end] = match.indices?.groups?.version ?? match.indices?.[1] ?? versionIn(match)
      return start < end
        ? {
            file,
            text: text.slice(start, end),
            start,
            end,
            reason: REASONS.listed,
            spell: (version: string) => version,
          }
        : []
    })
    if (spans.length === 0) fail(`the pattern ${compiled.source} finds no version in ${path}. Correct the pattern.`)
    return spans
  })
}

/** With no group in the pattern, the version is the part of the match that looks like one. */
function versionIn(match: RegExpExecArray): [number, number] {
  const version = VERSION.exec(match[0])
  const start = match.index + (version?.index ?? 0)
  return [start, start + (version?.[0].length ?? 0)]
}
