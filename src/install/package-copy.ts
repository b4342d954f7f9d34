import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { type Repository, stateDir } from '../git/repository.ts'
import type { Change } from '../system/changes.ts'
import { isFile, rename } from '../system/files.ts'
import { PACKAGE_ROOT, VERSION } from '../system/package.ts'
import { EXIT, reasonOf, UserError } from '../text/errors.ts'
import { displayPath } from './file-change.ts'

/** Keeps a copy of the package for worktrees and projects that have none in `node_modules`. */
export function packageCopyChanges(repository: Repository): Change[] {
  const target = join(stateDir(repository), 'package')
  const inFolder = (folder: string) => readdirSync(join(PACKAGE_ROOT, folder)).map((name) => join(folder, name))
  const files = ['package.json', 'LICENSE', ...['bin', 'sh', 'dist', 'dist/lib'].flatMap(inFolder)]
    .filter((file) => isFile(join(PACKAGE_ROOT, file)))
    .map((file) => ({ file, bytes: readFileSync(join(PACKAGE_ROOT, file)) }))
  if (files.every(({ file, bytes }) => isFile(join(target, file)) && bytes.equals(readFileSync(join(target, file))))) {
    return []
  }

  function apply() {
    const [fresh, old] = [`${target}.new`, `${target}.old`]
    const clear = () => {
      for (const folder of [fresh, old]) rmSync(folder, { recursive: true, force: true })
    }
    try {
      clear()
      for (const { file, bytes } of files) {
        mkdirSync(dirname(join(fresh, file)), { recursive: true })
        writeFileSync(join(fresh, file), bytes, { mode: file.startsWith('bin') ? 0o755 : 0o644 })
      }
      if (existsSync(target)) rename(target, old)
      rename(fresh, target)
    } catch (error) {
      throw new UserError(
        `cannot copy cc-hooks to ${target} (${reasonOf(error)}). Check the space and permissions there.`,
        EXIT.failed,
      )
    } finally {
      clear()
    }
  }
  return [{ description: `copy cc-hooks ${VERSION} to ${displayPath(target)}`, apply }]
}
