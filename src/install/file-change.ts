import { statSync } from 'node:fs'
import { relative } from 'node:path'
import type { Change } from '../system/changes.ts'
import { readIfPresent, writeAtomically } from '../system/files.ts'
import { slashPath } from '../system/paths.ts'
import { shellWord } from '../text/words.ts'

export function displayPath(path: string): string {
  return relative(process.cwd(), path)
}

/** A path for a command that the user pastes into a shell. */
export function shellPath(path: string): string {
  return shellWord(slashPath(process.cwd(), path).replace(/^[-:]/, './$&'))
}

export function isExecutable(path: string): boolean {
  return process.platform === 'win32' || Boolean((statSync(path, { throwIfNoEntry: false })?.mode ?? 0) & 0o100)
}

/** Writes a file unless it is right already, which is what makes a second install change nothing. */
export function fileChange(path: string, content: string, description: string, mustRun = false): Change[] {
  if (readIfPresent(path) === content && (!mustRun || isExecutable(path))) return []
  return [
    { description, paths: [path], apply: () => writeAtomically(path, content, { mode: mustRun ? 0o755 : undefined }) },
  ]
}
