import { createRequire } from 'node:module'
import { dirname, isAbsolute, join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { resolve as resolveImport } from 'import-meta-resolve'
import { isFile } from '../../system/files.ts'
import { PACKAGE_ROOT } from '../../system/package.ts'
import { UserError } from '../../text/errors.ts'
import { shellWord } from '../../text/words.ts'
import type { Session } from '../session.ts'
import { enablePlugAndPlay } from './plug-and-play.ts'

/** Finds a package or a file as `require` or `import` would from any of these folders. */
export function resolveModule(name: string, folders: string[]): string | undefined {
  for (const folder of folders) {
    const parent = join(folder, 'index.js')
    const attempts = [
      () => createRequire(parent).resolve(name),
      () => fileURLToPath(resolveImport(name, pathToFileURL(parent).href)),
    ]
    for (const attempt of attempts) {
      try {
        const path = attempt()
        if (isFile(path)) return path
      } catch {
        // Not found in this way.
      }
    }
  }
  return undefined
}

/** Finds the first of these names: beside the file that asks, in the project, beside cc-hooks, or installed globally. */
export async function locateModule(names: string[], source: string, session: Session, hint = ''): Promise<string> {
  await enablePlugAndPlay(session)
  const { cwd } = session
  const [name = ''] = names
  const base = isFile(source) ? dirname(source) : cwd
  const isPath = name.startsWith('.') || isAbsolute(name)
  const global = resolve(process.execPath, process.platform === 'win32' ? '..' : '../../lib')
  const folders = isPath ? [base] : [...new Set([base, cwd, dirname(PACKAGE_ROOT), global])]
  const found = names.map((candidate) => resolveModule(candidate, folders)).find(Boolean)
  if (found) return found
  // npm takes `package/file` for a repository on GitHub.
  const packageName = shellWord(name.split('/', name.startsWith('@') ? 2 : 1).join('/'))
  const remedy = hint || (isPath ? ' Check the path.' : ` Install it with: npm install --save-dev ${packageName}`)
  throw new UserError(`${source}: cannot find "${name}". Looked from ${folders.join(', ')}.${remedy}`)
}
