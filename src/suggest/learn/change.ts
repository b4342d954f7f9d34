import type { TouchedFile } from '../../git/changed-files.ts'

export type Kind = 'ci' | 'test' | 'docs' | 'lock' | 'config' | 'code'

/** The files of a commit, or the staged ones. */
export interface Change {
  count: number
  /** All of a small change, and an even sample of a large one. */
  files: (TouchedFile & { kind: Kind })[]
}

const MOST_FILES = 40

export const KINDS_THAT_ARE_TYPES: [Kind, RegExp][] = [
  [
    'ci',
    /^(\.github\/(workflows|actions)\/|\.gitlab-ci\.yml$|\.circleci\/|\.ci\/|\.travis\.yml$|Jenkinsfile$|azure-pipelines\.yml$)/,
  ],
  ['test', /(^|\/)(tests?|__tests__|spec|e2e)\/|[._](test|spec)\.\w+$|(^|\/)test_[^/]+$/],
  ['docs', /(^|\/)docs?\/|\.(mdx?|rst|adoc)$/],
]
const KINDS: [Kind, RegExp][] = [
  ...KINDS_THAT_ARE_TYPES,
  ['lock', /(\.lockb?|[-.]lock\.\w+|go\.sum)$/],
  ['config', /(^|\/)(\.|[^./]+$)|\.(json[c5]?|ya?ml|toml|ini|cfg|xml|gradle|mod|txt|config\.\w+)$/],
]

export function kindOf(path: string): Kind {
  return KINDS.find(([, pattern]) => pattern.test(path))?.[0] ?? 'code'
}

export function changeOf(all: readonly TouchedFile[]): Change {
  const step = Math.max(1, all.length / MOST_FILES)
  const sample = Array.from(
    { length: Math.min(all.length, MOST_FILES) },
    (_, index) => all[Math.floor(index * step)] ?? [],
  )
  return { count: all.length, files: sample.flat().map((file) => ({ ...file, kind: kindOf(file.path) })) }
}

/** What the change is about: its code, if it has any, rather than the tests and docs that come with it. */
export function mainPaths({ files }: Change): string[] {
  const groups = [files.filter(({ kind }) => kind === 'code'), files.filter(({ kind }) => kind !== 'lock'), files]
  return (groups.find((group) => group.length > 0) ?? []).map(({ path }) => path)
}

/** The folders of a path and its file's name without the extension, each with the folder that it is in. */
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
