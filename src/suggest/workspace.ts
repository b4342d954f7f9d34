import { existsSync, readdirSync } from 'node:fs'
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
  const packages: WorkspacePackage[] = []
  for (const workspace of WORKSPACES) {
    const listed = valueIn(join(base, workspace.file), workspace.globs)
    const globs = (Array.isArray(listed) ? listed : []).map((glob) => String(glob).replace(/^(!?)\.\/|\/$/g, '$1'))
    const isExcluded = picomatch(globs.filter((glob) => /^!./.test(glob)).map((glob) => glob.slice(1)))
    for (const folder of globs.flatMap((glob) => (glob.startsWith('!') ? [] : expand(base, '', glob.split('/'))))) {
      const manifest = join(base, folder, workspace.manifest)
      if (!folder || !existsSync(manifest) || isExcluded(folder)) continue
      const name = valueIn(manifest, workspace.name)
      packages.push({ name: basename(typeof name === 'string' ? name : folder), folder: posix.join(project, folder) })
    }
  }
  return packages
}

function expand(base: string, folder: string, [segment, ...rest]: string[], depth = 0): string[] {
  if (!segment) return [folder]
  if (segment === '**') {
    const children = depth < DEEPEST_GLOBSTAR ? subfolders(join(base, folder)) : []
    return [
      ...expand(base, folder, rest),
      ...children.flatMap((name) => expand(base, posix.join(folder, name), [segment, ...rest], depth + 1)),
    ]
  }
  if (!picomatch.scan(segment).isGlob) return expand(base, posix.join(folder, segment), rest)
  const matches = picomatch(segment)
  return subfolders(join(base, folder)).flatMap((name) =>
    matches(name) ? expand(base, posix.join(folder, name), rest) : [],
  )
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
    if (!isFile(path)) return undefined
    const text = readSavedText(path)
    // npm takes only strict JSON, which is far quicker to parse, and a workspace may have hundreds of manifests.
    const data: unknown = path.endsWith('.json') ? JSON.parse(text) : parseData(text, path)
    return keys.reduce((value, key) => (isMap(value) ? value[key] : undefined), data)
  } catch (error) {
    log('suggest', 'debug', reasonOf(error))
    return undefined
  }
}
