import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { namesIn, writeAtomically } from './files.ts'

// V8 crashes on code that was damaged on disk. A checksum would need `node:crypto`, which is slow to load, so the file
// holds the code twice, and comparing the halves takes microseconds.

/** Nothing if the file is missing, unreadable or damaged. */
export function readCompiledCode(path: string): Buffer | undefined {
  try {
    const bytes = readFileSync(path)
    const code = bytes.subarray(0, bytes.length >> 1)
    return code.equals(bytes.subarray(code.length)) ? code : undefined
  } catch {
    return undefined
  }
}

export function writeCompiledCode(path: string, code: Buffer): void {
  writeAtomically(path, Buffer.concat([code, code]), { quick: true })
}

export function dropCompiledCode(stateDir: string, prefix = ''): void {
  for (const name of namesIn(stateDir)) {
    if (name.startsWith(prefix) && name.includes('.v8')) rmSync(join(stateDir, name), { force: true, recursive: true })
  }
}
