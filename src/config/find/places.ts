import { dirname, join, resolve } from 'node:path'
import { homeDir } from '../../system/paths.ts'

const DATA = ['', '.json', '.jsonc', '.yaml', '.yml', '.toml']
const CODE = ['.js', '.ts', '.cjs', '.mjs', '.cts', '.mts']
const withEndings = (stem: string, endings: string[]) => endings.map((ending) => stem + ending)

export const OWN_PLACES = [
  'package.json',
  ...withEndings('.cc-hooksrc', [...DATA, ...CODE]),
  ...withEndings('.config/cc-hooksrc', [...DATA, ...CODE]),
  ...withEndings('cc-hooks.config', CODE),
]

export const COMMITLINT_PLACES = [
  'package.json',
  'package.yaml',
  ...withEndings('.commitlintrc', ['', '.json', '.yaml', '.yml', '.js', '.cjs', '.mjs']),
  ...withEndings('commitlint.config', ['.js', '.cjs', '.mjs']),
  ...withEndings('.commitlintrc', ['.ts', '.cts', '.mts']),
  ...withEndings('commitlint.config', ['.ts', '.cts', '.mts']),
]

/** Weakest first. */
export const COMMITIZEN_PLACES = [
  'package.json',
  ...withEndings('changelog.config', ['.json', '.cjs', '.js']),
  '.git-cz.json',
  ...withEndings('.cz-config', ['.json', '.cjs', '.js']),
  ...withEndings('cz.config', CODE),
  '.cz.json',
  '.czrc',
]

export const GLOBAL_PLACES = withEndings('config', [...DATA, ...CODE])

export function userConfigDir(tool: string): string {
  return join(process.env.XDG_CONFIG_HOME || join(homeDir(), '.config'), tool)
}

/** Weakest first. Rona ignores XDG_CONFIG_HOME. */
export function globalRonaFiles(): string[] {
  return [join(homeDir(), '.config', 'rona', 'config.toml'), join(homeDir(), '.config', 'rona.toml')]
}

/** A folder and its parents, up to and including `last`, or else the top of the file system. */
export function foldersUpTo(folder: string, last: string): string[] {
  // On Windows c:/users/ and C:\Users are one folder.
  const spelling = (path: string) => (process.platform === 'win32' ? path.toLowerCase() : path)
  const end = spelling(resolve(last))
  const folders = [folder]
  for (let at = resolve(folder); spelling(at) !== end && dirname(at) !== at; at = dirname(at)) folders.push(dirname(at))
  return folders
}
