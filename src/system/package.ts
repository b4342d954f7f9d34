import { existsSync } from 'node:fs'
import { delimiter, dirname, join, sep } from 'node:path'
import { shellWord } from '../text/words.ts'
import { isCi } from './environment.ts'

/** The build puts its chunks two folders deep, as this file is. */
export const PACKAGE_ROOT = dirname(dirname(import.meta.dirname))

/** Set by the build. Unbuilt source has no version. */
export const VERSION = process.env.CC_HOOKS_BUILD_VERSION ?? 'source'

/** Folders that npx, a hook or pre-commit add to PATH for one run. The user's shell does not have them. */
const TEMPORARY_BIN = /node_modules[\\/]\.bin|cc-hooks[\\/]bin|node_env-/

/** A cc-hooks command for the user to run, spelled so that it works in their install: `ownCommand('doctor')`. */
export function ownCommand(args: string): string {
  return `${ownProgram()} ${args}`
}

/** What the user types to start cc-hooks. */
export function ownProgram(): string {
  if (process.versions.pnp) return 'yarn cc-hooks'
  // Without `--no`, npx would download a package of our name if the line is pasted somewhere else.
  if (hasLocalBin(process.cwd())) return 'npx --no cc-hooks'
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => !TEMPORARY_BIN.test(folder))
  const isOnPath = folders.some((folder) => existsSync(join(folder, 'cc-hooks')))
  // A CI log is read on another machine, and a checkout of the source is not an install.
  if (isOnPath || isCi() || existsSync(join(PACKAGE_ROOT, 'src'))) return 'cc-hooks'
  return `node ${shellWord(join(PACKAGE_ROOT, 'bin', 'cc-hooks.cjs').replaceAll(sep, '/'))}`
}

function hasLocalBin(folder: string): boolean {
  const parent = dirname(folder)
  return existsSync(join(folder, 'node_modules', '.bin', 'cc-hooks')) || (parent !== folder && hasLocalBin(parent))
}
