import {
  closeSync,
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
    renameSync(temporary, target)
  } catch (error) {
    if (isFile(temporary)) rmSync(temporary)
    const remedy = /^E(NOSPC|DQUOT|FBIG)$/.test(codeOf(error) ?? '') ? 'Free some space' : 'Check its permissions'
    throw new UserError(
      `cannot write ${path} (${reasonOf(error)}). It is unchanged. ${remedy} and try again.`,
      EXIT.failed,
    )
  }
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
