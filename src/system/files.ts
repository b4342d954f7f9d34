import {
  closeSync,
  existsSync,
  fchmodSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs'
import { dirname } from 'node:path'
import { decodeText } from '../text/decode.ts'
import { codeOf, EXIT, reasonOf, UserError } from '../text/errors.ts'
import { LIMITS, MIB } from '../text/limits.ts'

export interface WriteOptions {
  /** By default an existing file keeps its mode. */
  mode?: number
  /** Skips the flush to disk, for files that are rewritten often or can be made again. */
  quick?: boolean
  /** Puts the file in place of a symbolic link, whose target is left alone. */
  replacesLink?: boolean
}

/** Writes all of a file or none of it. */
export function writeAtomically(path: string, content: string | Buffer, options: WriteOptions = {}): void {
  const { mode, quick, replacesLink } = options
  const existing = statOf(path)
  const target = existing && !replacesLink ? realpathSync(path) : path
  const temporary = `${target}.${process.pid}.tmp`
  try {
    mkdirSync(dirname(target), { recursive: true })
    const descriptor = openSync(temporary, 'w')
    try {
      writeFileSync(descriptor, content)
      const wanted = mode ?? existing?.mode
      if (wanted !== undefined) fchmodSync(descriptor, wanted & 0o777)
      if (!quick) fsyncSync(descriptor)
    } finally {
      closeSync(descriptor)
    }
    rename(temporary, target)
  } catch (error) {
    if (isFile(temporary)) rmSync(temporary)
    throw new UserError(
      `cannot write ${path} (${reasonOf(error)}). It is unchanged. ${remedyFor(error)} and try again.`,
      EXIT.failed,
    )
  }
}

function remedyFor(error: unknown): string {
  if (/^E(NOSPC|DQUOT|FBIG)$/.test(codeOf(error) ?? '')) return 'Free some space'
  return process.platform === 'win32' ? 'Close what has it open, or check its permissions,' : 'Check its permissions'
}

/** How long to wait before each further try: about a second in all. */
const RENAME_PAUSES_MS = [10, 20, 40, 80, 150, 300, 400]

/** Windows refuses to move or replace a file that is open, and a virus scanner or an indexer briefly opens any new one. */
export function rename(from: string, to: string): void {
  for (const pause of process.platform === 'win32' ? RENAME_PAUSES_MS : []) {
    try {
      renameSync(from, to)
      return
    } catch (error) {
      if (!/^E(PERM|ACCES|BUSY)$/.test(codeOf(error) ?? '')) throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause)
    }
  }
  renameSync(from, to)
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false
}

/** A folder that is missing or cannot be read holds no names. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
  } catch {
    return []
  }
}

export function readIfPresent(path: string): string | undefined {
  return isFile(path) ? readFileSync(path, 'utf8') : undefined
}

/** `rmSync` would first load the code that removes whole folders. */
export function removeIfPresent(path: string): void {
  try {
    if (existsSync(path)) unlinkSync(path)
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error
  }
}

/** Reads a config, a template or another small file that a person saved, in whatever way they saved it. */
export function readSavedText(path: string, limit: number = LIMITS.configBytes): string {
  let bytes: Buffer | undefined
  try {
    if (statSync(path).size <= limit) bytes = readFileSync(path)
  } catch (error) {
    const cause = codeOf(error) === 'ENOENT' ? 'no such file' : reasonOf(error)
    throw new UserError(`cannot read ${path}: ${cause}. Check the path.`)
  }
  if (!bytes) throw new UserError(`${path} is larger than the limit of ${limit / MIB} MiB. Shorten it.`)
  return decodeText(bytes, path)
}
