import { readVersion } from '../versions/spelling.ts'
import { encodeRef } from './links.ts'
import type { Section } from './section.ts'

const DEFINITION = /^\[([^\]]+)\]: /
/** Bitbucket names the newer end first, and may join the two with `%0D`. */
const UNRELEASED_LINK = /^(\[unreleased\]: +)(\S{1,500}?\/compare\/)(\S{1,200}?)(\.{2,3}|%0D)(\S+)/im

/** The definitions of links at the foot of a file belong to no release, and stay at the foot. */
export function splitOffDefinitions(file: string): { body: string; definitions: string } {
  const lines = file.split(/(?<=\n)/)
  const lastText = lines.findLastIndex((line) => line.trim() && !DEFINITION.test(line))
  const start = lines.findIndex((line, index) => index > lastText && line.trim())
  if (start === -1) return { body: file, definitions: '' }
  return { body: lines.slice(0, start).join(''), definitions: lines.slice(start).join('') }
}

export interface ReferenceLinks {
  /** A release's heading that leaves its address to a definition. Nothing for the first release, which has none. */
  headingOf(section: Section): string | undefined
  /** Defines the links of the added releases, drops those of the replaced ones, and starts Unreleased at the newest. */
  advance(file: string, versions: { added: readonly Section[]; replaced: readonly string[]; newest?: string }): string
}

/** Keep a Changelog links its headings through definitions. That of `[Unreleased]` shows the form for the others. */
export function referenceLinks(file: string): ReferenceLinks | undefined {
  const [, label, base, left = '', dots, right = ''] = UNRELEASED_LINK.exec(file) ?? []
  const isTagFirst = /\d\.\d/.test(left)
  if (!isTagFirst && !/\d\.\d/.test(right)) return undefined
  const compare = (from: string, to: string) => `${base}${isTagFirst ? from + dots + to : to + dots + from}`
  const lineEnd = /\r?\n/.exec(file)?.[0] ?? '\n'
  return {
    headingOf: ({ release }) => (release?.previous ? `## [${release.label}] - ${release.date}` : undefined),
    advance(text, { added, replaced, newest }) {
      const linked = added.flatMap(({ version, release }) =>
        release?.previous
          ? { version, line: `[${release.label}]: ${compare(encodeRef(release.previous), encodeRef(release.tag))}` }
          : [],
      )
      const outdated = new Set([...replaced, ...linked.map(({ version }) => version)])
      const isOutdated = (line: string) =>
        outdated.has(readVersion(DEFINITION.exec(line)?.[1] ?? '')?.version.version ?? '')
      const tag = added.find(({ version }) => version === newest)?.release?.tag
      return text
        .split(/(?<=\n)/)
        .filter((line) => !isOutdated(line))
        .map((line) => {
          if (!UNRELEASED_LINK.test(line)) return line
          const own = tag
            ? line.replace(UNRELEASED_LINK, () => label + compare(encodeRef(tag), isTagFirst ? right : left))
            : line
          return own.replace(/(?=\r?\n|$)/, () => linked.map((link) => lineEnd + link.line).join(''))
        })
        .join('')
    },
  }
}
