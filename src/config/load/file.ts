import { basename } from 'node:path'
import { log } from '../../system/log.ts'
import { reasonOf, UserError } from '../../text/errors.ts'
import { describe, isMap } from '../schema/validate.ts'
import type { Session } from '../session.ts'
import { loadModule } from './module.ts'

export function isCode(path: string): boolean {
  return /\.[cm]?[jt]s$/.test(path)
}

/** The settings in a file of any format. `tool` is their key in a package manifest. */
export async function readConfigFile(path: string, tool: string, session: Session): Promise<Record<string, unknown>> {
  log('config', 'debug', `reading ${path}`)
  session.onRead(path)
  const text = session.textOf(path)
  const content = isCode(path)
    ? await evaluate(path, session)
    : await session.cache(`parse ${path}`, text, async () => (await import('./data.ts')).parseData(text, path))
  const settings = /^package\.(json|yaml)$/.test(basename(path)) && isMap(content) ? content[tool] : content
  if (settings === undefined || isMap(settings)) return settings ?? {}
  throw new UserError(`${path}: the config must be a map of keys, not ${describe(settings)}.`)
}

async function evaluate(path: string, session: Session): Promise<unknown> {
  const exported = await loadModule(path, session)
  try {
    return await (typeof exported === 'function' ? exported() : exported)
  } catch (error) {
    throw new UserError(`${path}: the exported config failed: ${reasonOf(error)}. Fix it and try again.`)
  }
}
