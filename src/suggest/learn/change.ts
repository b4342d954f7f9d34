import type { TouchedFile } from '../../git/changed-files.ts'

export type PathKind = 'ci' | 'test' | 'docs' | 'lock' | 'config' | 'code'

/** The files of a commit, or the staged ones. */
export interface ChangeSample {
  count: number
  /** All of a small change, and an even sample of a large one. */
  files: (TouchedFile & { kind: PathKind })[]
}

const MOST_FILES = 40

export const KINDS_THAT_ARE_TYPES: [PathKind, RegExp][] = [
  [
    'ci',
    /^(\.github\/(workflows|actions)\/|\.gitlab-ci\.yml$|\.circleci\/|\.ci\/|\.travis\.yml$|Jenkinsfile$|azure-pipelines\.yml$)/,
  ],
  ['test', /(^|\/)(tests?|__tests__|spec|e2e)\/|[._](test|spec)\.\w+$|(^|\/)test_[^/]+$/],
  ['docs', /(^|\/)docs?\/|\.(mdx?|rst|adoc)$/],
]
const KINDS: [PathKind, RegExp][] = [
  ...KINDS_THAT_ARE_TYPES,
  ['lock', /(\.lockb?|[-.]lock\.\w+|go\.sum)$/],
  ['config', /(^|\/)(\.|[^./]+$)|\.(json[c5]?|ya?ml|toml|ini|cfg|xml|gradle|mod|txt|config\.\w+)$/],
]

function kindOf(path: string): PathKind {
  return KINDS.find(([, pattern]) => pattern.test(path))?.[0] ?? 'code'
}

export function changeOf(all: readonly TouchedFile[]): ChangeSample {
  const step = Math.max(1, all.length / MOST_FILES)
  const sample = Array.from(
    { length: Math.min(all.length, MOST_FILES) },
    (_, index) => all[Math.floor(index * step)] ?? [],
  )
  return { count: all.length, files: sample.flat().map((file) => ({ ...file, kind: kindOf(file.path) })) }
}

/** The paths of the code files. Without any, those of all files but lock files, or else all. */
export function mainPaths({ files }: ChangeSample): string[] {
  const groups = [files.filter(({ kind }) => kind === 'code'), files.filter(({ kind }) => kind !== 'lock'), files]
  return (groups.find((group) => group.length > 0) ?? []).map(({ path }) => path)
}

/** Each part of a path with its parent folder. The file's name comes without its extension. */
export function namesAlong(path: string): { name: string; folder: string }[] {
  let folder = ''
  return path.split('/').map((part, index, parts) => {
    const entry = { name: index < parts.length - 1 ? part : part.replace(/^\./, '').replace(/\..*/s, ''), folder }
    folder += `${part}/`
    return entry
  })
}

/** Makes `bundledDev`, `bundled-dev` and `bundled_dev` the same. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[-_. ]/g, '')
}

/** What a change does to the lines of its code. */
export interface LineEdits {
  added: number
  removed: number
  /** Added lines that have a condition, less the removed ones. */
  newConditions: number
  isAllComments: boolean
}

const COMMENT = /^[+-]\s*(?:\/\/|\/\*|\*(?:[\s/]|$)|#(?:\s|$)|<!--|--\s|;;)/
const CONDITION = /\bif\b|&&|\|\||\?[.?]/

/** Reads a patch that has no context lines. It may be cut short. */
export function editsOf(patch: string): LineEdits {
  const edits = { added: 0, removed: 0, newConditions: 0, isAllComments: true }
  for (const part of `\n${patch}`.split('\ndiff --git ').slice(1)) {
    const start = part.indexOf('\n@@')
    if (start === -1 || kindOf(/ "?b\/(.*?)"?$/m.exec(part)?.[1] ?? '') !== 'code') continue
    for (const line of part.slice(start).match(/^[+-][ \t]*\S.*/gm) ?? []) {
      const isAdded = line[0] === '+'
      edits[isAdded ? 'added' : 'removed']++
      if (COMMENT.test(line)) continue
      edits.isAllComments = false
      if (CONDITION.test(line)) edits.newConditions += isAdded ? 1 : -1
    }
  }
  return { ...edits, isAllComments: edits.isAllComments && edits.added + edits.removed > 0 }
}
