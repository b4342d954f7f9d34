import { relative } from 'node:path'
import { parse as parseToml, TomlError } from 'smol-toml'
import { jsonStrings, type StringSpan, tomlStrings } from '../../config/edit/strings.ts'
import { parseData } from '../../config/load/data.ts'
import { isFile } from '../../system/files.ts'
import { UserError } from '../../text/errors.ts'
import type { TextFile } from '../text-file.ts'

/** A stretch of a file that holds the version. */
export interface VersionSpan {
  file: string
  text: string
  start: number
  end: number
  /** Why it holds the version, for the list of updated files. */
  reason?: string
  /** Set where the project declares its version, as opposed to a copy in a lock file. */
  declares?: boolean
  /** Set for what a package.json requires of a released package. Lock files have a copy of it. */
  isNpmRequirement?: boolean
  /** The new text, where that is not the version in SemVer's spelling. */
  spell?(version: string): string
}

export const REASONS = {
  declared: 'declares the version',
  locked: 'locks the version',
  required: 'has a requirement that the new version would not meet',
  lerna: 'is a package that Lerna would release now',
  listed: 'is in release.files',
}

export interface Search {
  /** The folder of what is being released. */
  folder: string
  root: string
  /** The version of the highest tag. */
  current?: string
  /** Reads each file once. */
  open(file: string, takesAnyCodePage?: boolean): TextFile
  learned: LearnedLines[]
  /** Set where Lerna's rule, and not the last release, says which packages are released: their folders. */
  lernaFolders?: Set<string>
  /** Set where only the folder's own version is wanted, so that the other packages of its workspace are not read. */
  skipsSiblings?: boolean
  notices: string[]
}

/** What one earlier release shows. */
export interface LearnedLines {
  tag: string
  spans: VersionSpan[]
  /** The lines that it changed and that we cannot be sure of. `start` is where the version is now, if it was found. */
  doubts: { file: string; start?: number; text: string }[]
  /** The files in which it wrote its version in a way that cannot be repeated. */
  otherFiles: string[]
  /** Whether it left a manifest's version alone, as a team does with 0.0.0 at the top of a workspace. */
  hasPassedOver(declared: VersionSpan): boolean
}

/** The strings at these paths in a JSON file, if there is one. */
export function jsonSpans(file: string, paths: string[][], { open }: Search): (StringSpan & VersionSpan)[] {
  if (!isFile(file)) return []
  const { text } = open(file)
  // Refuses a broken file, with its line and column.
  parseData(text, file)
  return jsonStrings(text, paths).map((string) => ({ ...string, file }))
}

export interface Toml {
  file: string
  data: Record<string, unknown>
  strings: (StringSpan & VersionSpan)[]
  at(...path: StringSpan['path']): VersionSpan | undefined
}

export function openToml(file: string, { open }: Search): Toml | undefined {
  if (!isFile(file)) return undefined
  const { text } = open(file)
  const data = parsedToml(text, file)
  const strings = tomlStrings(text).map((string) => ({ ...string, file }))
  const byPath = new Map(strings.map((string) => [string.path.join('\n'), string]))
  return { file, data, strings, at: (...path) => byPath.get(path.join('\n')) }
}

function parsedToml(text: string, file: string): Toml['data'] {
  try {
    return parseToml(text, { integersAsBigInt: 'asNeeded' })
  } catch (error) {
    const where = error instanceof TomlError ? ` at line ${error.line}, column ${error.column}` : ''
    throw new UserError(`${file}: not valid TOML${where}. Correct the file and try again.`)
  }
}

export function declaring(span?: VersionSpan): VersionSpan[] {
  return span ? [{ ...span, declares: true, reason: REASONS.declared }] : []
}

/** Whether the last release changed this span. A package whose version it changed is released again. */
export function isLearned(span: VersionSpan | undefined, { learned }: Search): boolean {
  const isInside = ({ file, start }: VersionSpan) => file === span?.file && start >= span.start && start < span.end
  return learned.some(({ spans }) => spans.some(isInside))
}

/** The version in the released folder's manifest, unless the team keeps it out of its releases. */
export function ownVersion(span: VersionSpan | undefined, { learned, notices }: Search): VersionSpan | undefined {
  if (!span || !learned[0]?.hasPassedOver(span)) return span
  notices.push(`left ${relative('.', span.file)} at ${span.text}, as the last release did.`)
  return undefined
}
