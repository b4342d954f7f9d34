import { dirname, isAbsolute, posix, resolve, sep } from 'node:path'
import picomatch from 'picomatch'
import { isFile } from '../../system/files.ts'
import { slashPath, withHome } from '../../system/paths.ts'

/** The files that a global Rona config applies in this folder, through `[[overrides]]`. */
export function overridingFiles(overrides: { path: string; config: string }[], source: string, cwd: string): string[] {
  const expand = (path: string) => resolve(dirname(source), withHome(path))
  const covers = (pattern: string) => {
    // Only what the user wrote is a glob: the folders above it may have brackets or backslashes.
    const { base, glob } = picomatch.scan(pattern.replaceAll(sep, '/'), { unescape: true, nonegate: true })
    const below = slashPath(expand(`${base || '.'}/`), cwd)
    if (isAbsolute(below) || below.split('/')[0] === '..') return false
    const globs = [posix.join('base', glob).replace(/\/$/, ''), posix.join('base', glob, '**')]
    return picomatch.isMatch(posix.join('base', below), globs, { dot: true, nocase: process.platform === 'win32' })
  }
  return overrides
    .filter(({ path }) => covers(path))
    .map(({ config }) => expand(config))
    .filter(isFile)
}
