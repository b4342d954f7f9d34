import { isAbsolute, relative, sep } from 'node:path'

/** On Windows, a path on another drive has no relative form. */
export function isOutside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return isAbsolute(way) || /^\.\.(?:[\\/]|$)/.test(way)
}

/** A relative path with forward slashes, as Git and npm write it on every system. */
export function slashPath(from: string, to: string): string {
  return relative(from, to).split(sep).join('/')
}

/** What `os.homedir()` gives. Loading that module would slow every hook, and it reads this variable first anyway. */
export function homeDir(): string {
  const home = process.env[process.platform === 'win32' ? 'USERPROFILE' : 'HOME']
  return home || (require('node:os') as typeof import('node:os')).homedir()
}

/** Expands a leading `~/`, or `~\` on Windows, which no shell has seen in a config or after a flag's `=`. */
export function withHome(path: string): string {
  return path.replace(process.platform === 'win32' ? /^~(?=[/\\])/ : /^~(?=\/)/, homeDir)
}
