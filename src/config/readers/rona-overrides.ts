import { dirname, resolve } from 'node:path'
import picomatch from 'picomatch'
import { isFile } from '../../system/files.ts'
import { withHome } from '../../system/home.ts'

/** The files that a global Rona config applies in this folder, through `[[overrides]]`. */
export function overridingFiles(overrides: { path: string; config: string }[], source: string, cwd: string): string[] {
  const expand = (path: string) => resolve(dirname(source), withHome(path === '~' ? '~/' : path))
  return overrides
    .filter(({ path }) => picomatch.isMatch(cwd, [expand(path), `${expand(path)}/**`], { dot: true }))
    .map(({ config }) => expand(config))
    .filter(isFile)
}
