import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmdirSync,
  rmSync,
  type Stats,
  symlinkSync,
} from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { codeOf, reasonOf } from '../text/errors.ts'
import { isFolder, namesIn, writeAtomically } from './files.ts'

/** What was at a path, held in memory. */
type Saved =
  | { kind: 'missing' }
  | { kind: 'link'; target: string }
  | { kind: 'file'; mode: number; bytes: Buffer }
  | { kind: 'folder'; mode: number; entries: Map<string, Saved> }
  /** A socket, a pipe or a device, which is left alone. */
  | { kind: 'special' }

export interface RestoreFailure {
  path: string
  reason: string
}

const MISSING: Saved = { kind: 'missing' }

/**
 * Saves a file, a link or a whole folder, or notes that there is none. Returns the function that puts it back, which
 * writes only what differs and goes on past a failure.
 */
export function backUp(given: string): () => RestoreFailure[] {
  const path = resolve(given)
  // A write goes through a link, so its target is saved too.
  const paths = lstatOf(path)?.isSymbolicLink() && existsSync(path) ? [realpathSync(path), path] : [path]
  const saved = paths.map((each) => [each, save(each)] as const)
  const newParents: string[] = []
  for (let parent = dirname(path); !lstatOf(parent) && parent !== dirname(parent); parent = dirname(parent)) {
    newParents.push(parent)
  }
  return () => [
    ...saved.flatMap(([each, before]) => restore(each, before)),
    ...newParents.flatMap((parent) =>
      isFolder(parent) && namesIn(parent).length === 0 ? attempt(parent, () => rmdirSync(parent)) : [],
    ),
  ]
}

function lstatOf(path: string): Stats | undefined {
  try {
    return lstatSync(path)
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined
    throw error
  }
}

function save(path: string): Saved {
  const stats = lstatOf(path)
  if (!stats) return MISSING
  const mode = stats.mode & 0o777
  if (stats.isSymbolicLink()) return { kind: 'link', target: readlinkSync(path) }
  if (stats.isFile()) return { kind: 'file', mode, bytes: readFileSync(path) }
  if (!stats.isDirectory()) return { kind: 'special' }
  return { kind: 'folder', mode, entries: new Map(readdirSync(path).map((name) => [name, save(join(path, name))])) }
}

function restore(path: string, saved: Saved): RestoreFailure[] {
  const failures = attempt(path, () => restoreEntry(path, saved))
  if (saved.kind !== 'folder' || failures.length > 0) return failures
  const names = new Set([...saved.entries.keys(), ...namesIn(path)])
  return [...names].flatMap((name) => restore(join(path, name), saved.entries.get(name) ?? MISSING))
}

/** Of a folder, only the folder itself. */
function restoreEntry(path: string, saved: Saved): void {
  const stats = lstatOf(path)
  const remove = () => stats && rmSync(path, { recursive: true })
  if (saved.kind === 'missing') remove()
  else if (saved.kind === 'link') {
    if (stats?.isSymbolicLink() && readlinkSync(path) === saved.target) return
    remove()
    mkdirSync(dirname(path), { recursive: true })
    symlinkSync(saved.target, path)
  } else if (saved.kind === 'folder') {
    if (stats?.isDirectory()) return
    remove()
    mkdirSync(path, { recursive: true, mode: saved.mode })
  } else if (saved.kind === 'file') {
    if (stats?.isDirectory()) remove()
    if (!stats?.isFile() || !readFileSync(path).equals(saved.bytes)) {
      writeAtomically(path, saved.bytes, { mode: saved.mode, replacesLink: true })
    } else if ((stats.mode & 0o777) !== saved.mode) chmodSync(path, saved.mode)
  }
}

function attempt(path: string, action: () => void): RestoreFailure[] {
  try {
    action()
    return []
  } catch (error) {
    return [{ path, reason: reasonOf(error) }]
  }
}
