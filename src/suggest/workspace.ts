import { readdirSync } from 'node:fs'
import { basename, join, posix } from 'node:path'
import picomatch from 'picomatch'
import { parseData } from '../config/load/data.ts'
import { isMap } from '../config/schema/validate.ts'
import { isFile, readSavedText } from '../system/files.ts'
import { log } from '../system/log.ts'
import { reasonOf } from '../text/errors.ts'

export interface WorkspacePackage {
  /** Without any `@org/`. */
  name: string
  /** From the top of the worktree. */
  folder: string
}

const DEEPEST_GLOBSTAR = 3
const WORKSPACES = [
  { file: 'package.json', globs: ['workspaces'], manifest: 'package.json', name: ['name'] },
  { file: 'package.json', globs: ['workspaces', 'packages'], manifest: 'package.json', name: ['name'] },
  { file: 'pnpm-workspace.yaml', globs: ['packages'], manifest: 'package.json', name: ['name'] },
  { file: 'Cargo.toml', globs: ['workspace', 'members'], manifest: 'Cargo.toml', name: ['package', 'name'] },
]

/** The packages of an npm, Yarn, pnpm or Cargo workspace whose manifest is in the folder `project`. */
export function workspacePackages(root: string, project: string): WorkspacePackage[] {
  const base = join(root, project)
  return WORKSPACES.flatMap((workspace) => {
    const listed = valueIn(join(base, workspace.file), workspace.globs)
    const globs = (Array.isArray(listed) ? listed : []).map((glob) => String(glob).replace(/^(!?)\.\/|\/$/g, '$1'))
    const excluded = globs.filter((glob) => /^!./.test(glob)).map((glob) => glob.slice(1))
    return globs
      .flatMap((glob) => (glob.startsWith('!') ? [] : expand(base, '', glob.split('/'))))
      .filter(
        (folder) => folder && isFile(join(base, folder, workspace.manifest)) && !picomatch.isMatch(folder, excluded),
      )
      .map((folder) => {
        const name = valueIn(join(base, folder, workspace.manifest), workspace.name)
        return { name: basename(typeof name === 'string' ? name : folder), folder: posix.join(project, folder) }
      })
  })
}

function expand(base: string, folder: string, [segment, ...rest]: string[], depth = 0): string[] {
  if (!segment) return [folder]
  if (!picomatch.scan(segment).isGlob) return expand(base, posix.join(folder, segment), rest)
  const children = subfolders(join(base, folder))
  if (segment !== '**') {
    return children
      .filter((name) => picomatch.isMatch(name, segment))
      .flatMap((name) => expand(base, posix.join(folder, name), rest))
  }
  const deeper = depth < DEEPEST_GLOBSTAR ? children : []
  return [
    ...expand(base, folder, rest),
    ...deeper.flatMap((name) => expand(base, posix.join(folder, name), [segment, ...rest], depth + 1)),
  ]
}

function subfolders(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true })
    return entries
      .filter((entry) => entry.isDirectory() && !/^(\.|node_modules$|target$)/.test(entry.name))
      .map(({ name }) => name)
  } catch {
    return []
  }
}

/** The value at these keys of a manifest. A broken manifest is no error here: it only gives no suggestions. */
function valueIn(path: string, keys: string[]): unknown {
  try {
    const data = isFile(path) ? parseData(readSavedText(path), path) : undefined
    return keys.reduce((value, key) => (isMap(value) ? value[key] : undefined), data)
  } catch (error) {
    log('suggest', 'debug', reasonOf(error))
    return undefined
  }
}
