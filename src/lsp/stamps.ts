import { statSync } from 'node:fs'

/** Modification times of files and folders. A folder's changes when a file in it is added, removed or replaced. */
export interface Stamps {
  add(path: string): void
  haveChanged(): boolean
}

export function takeStamps(paths: readonly string[]): Stamps {
  const stamps = new Map(paths.map((path) => [path, stampOf(path)]))
  return {
    add: (path) => stamps.set(path, stampOf(path)),
    haveChanged: () => [...stamps].some(([path, stamp]) => stampOf(path) !== stamp),
  }
}

export function stampOf(path: string): string {
  try {
    const { mtimeMs, ctimeMs, size } = statSync(path, { throwIfNoEntry: false }) ?? {}
    return `${mtimeMs} ${ctimeMs} ${size}`
  } catch {
    return 'unreadable'
  }
}
