import { basename } from 'node:path'
import { codeOf, isUserError, reasonOf, UserError } from '../../text/errors.ts'
import { firstLine } from '../../text/words.ts'
import { enablePlugAndPlay } from '../find/plug-and-play.ts'
import type { Session } from '../session.ts'
import { importsHelper, runSelfContained } from './self-contained.ts'

const NEEDS_IMPORT = ['ERR_REQUIRE_ESM', 'ERR_REQUIRE_ASYNC_MODULE']
const NEEDS_TRANSPILER = [
  'MODULE_NOT_FOUND',
  'ERR_MODULE_NOT_FOUND',
  'ERR_UNKNOWN_FILE_EXTENSION',
  'ERR_IMPORT_ATTRIBUTE_MISSING',
]

/** A module's default export. If the repository's code may not run, warns and returns undefined. */
export async function loadModule(path: string, session: Session): Promise<unknown> {
  if (!session.runsCode) {
    const leave = session.stateDir ? 'the workspace is trusted' : '"cc-hooks install" has been run in this repository'
    session.warn(`${path} is code, and is not run until ${leave}.`)
    return undefined
  }
  try {
    await enablePlugAndPlay(session)
    const exported = await evaluate(path, session)
    return typeof exported === 'object' && exported !== null && 'default' in exported ? exported.default : exported
  } catch (error) {
    if (isUserError(error)) throw error
    if (/\b(module|require|exports) is not defined/.test(reasonOf(error)) && path.endsWith('.js')) {
      const remedy = `Rename it to ${basename(path, '.js')}.cjs, or use "export default".`
      throw new UserError(`${path} is CommonJS, but its package.json says "type": "module". ${remedy}`)
    }
    throw new UserError(`${path} failed to load: ${firstLine(reasonOf(error)).trim()}. Fix it and try again.`)
  }
}

/** Node's own loaders come first, since the transpiler takes several times as long as the whole hook. */
async function evaluate(path: string, session: Session): Promise<unknown> {
  const isTypeScript = /\.[cm]?ts$/.test(path)
  const compiled = await compiledIfSelfContained(path, isTypeScript, session)
  if (compiled) return runSelfContained(compiled, path)
  const isEdited = session.isFresh && !path.includes('node_modules')
  try {
    if (!isTypeScript && !isEdited) return await loadNatively(path)
  } catch (error) {
    if (!(error instanceof SyntaxError) && !NEEDS_TRANSPILER.includes(codeOf(error) ?? '')) throw error
  }
  return (await import('./transpile.ts')).transpileAndRun(path, session)
}

/** Caches the transpiled code by its source text. The code still runs on each load, so no value is stale. */
async function compiledIfSelfContained(path: string, isTypeScript: boolean, session: Session): Promise<string | null> {
  if (!session.stateDir || path.includes('node_modules')) return null
  const source = session.textOf(path)
  if (!isTypeScript && !importsHelper(source)) return null
  return session.cache(`compile ${path}`, source, async () =>
    (await import('./transpile.ts')).compileIfSelfContained(path, source),
  )
}

async function loadNatively(path: string): Promise<unknown> {
  // This module brings in Node's ES-module loader, which a hook with a data config has no use for.
  const { createRequire } = await import('node:module')
  try {
    return createRequire(path)(path)
  } catch (error) {
    if (!NEEDS_IMPORT.includes(codeOf(error) ?? '')) throw error
    return (await import('./import-module.ts')).importModule(path)
  }
}
