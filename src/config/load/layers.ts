import { dirname, resolve } from 'node:path'
import { isFile } from '../../system/files.ts'
import { withHome } from '../../system/paths.ts'
import { reasonOf, UserError } from '../../text/errors.ts'
import { LIMITS } from '../../text/limits.ts'
import { didYouMean } from '../../text/nearest.ts'
import { readOwn } from '../formats/cc-hooks.ts'
import { expandName, readCommitlint } from '../formats/commitlint.ts'
import { type FileKind, kindOfFile } from '../formats/detect.ts'
import { readJetBrains } from '../formats/jetbrains.ts'
import { readRona } from '../formats/rona.ts'
import { PRESETS, presetLayer } from '../presets.ts'
import type { Session } from '../session.ts'
import type { Layer } from '../settings.ts'
import { readConfigFile } from './file.ts'

const readCommitizen: typeof readOwn = async (...given) =>
  (await import('../formats/commitizen/adapter.ts')).readAdapter(...given)

const READERS = {
  'cc-hooks': readOwn,
  commitlint: readCommitlint,
  commitizen: readCommitizen,
  rona: readRona,
  jetbrains: readJetBrains,
}

/** A broken JetBrains token file is only a warning, since it stops no commit in that plugin either. */
export async function layersOfTokenFile(path: string | undefined, session: Session): Promise<Layer[]> {
  try {
    return path ? await layersOfFile(path, 'jetbrains', session) : []
  } catch (error) {
    session.warn(reasonOf(error))
    return []
  }
}

/** A file's layer, after the layers of all that it extends. */
export async function layersOfFile(
  path: string,
  kind: FileKind,
  session: Session,
  chain: string[] = [],
): Promise<Layer[]> {
  return layersOfData(await readConfigFile(path, kind, session), path, kind, session, chain)
}

export async function layersOfData(
  data: Record<string, unknown>,
  source: string,
  kind: FileKind,
  session: Session,
  chain: string[] = [],
): Promise<Layer[]> {
  const settings = await READERS[kind](data, source, session)
  const bases = kind === 'jetbrains' || kind === 'commitizen' ? [] : ([data.extends ?? []].flat() as string[])
  const layers: Layer[] = []
  // An explicit empty list asks for no preset at all.
  if (kind === 'cc-hooks' && data.extends && bases.length === 0) {
    layers.push({ source: 'none', kind: 'preset', settings: {} })
  }
  for (const base of bases) layers.push(...(await layersOfBase(base, source, kind, session, [...chain, source])))
  layers.push(...(await layersOfTokenFile(settings.tokenFile, session)), { source, kind, settings })
  if (kind === 'rona' && data.overrides) {
    const { overridingFiles } = await import('../formats/rona-overrides.ts')
    for (const path of overridingFiles(data.overrides as never, source, session.cwd)) {
      if (![...chain, source].includes(path)) {
        layers.push(...(await layersOfFile(path, kind, session, [...chain, source])))
      }
    }
  }
  return layers
}

async function layersOfBase(name: string, source: string, kind: FileKind, session: Session, chain: string[]) {
  const preset = kind === 'cc-hooks' || name.startsWith('@') ? presetLayer(name) : undefined
  if (preset) return [preset]
  const path = await locateBase(name, source, kind, session)
  if (chain.includes(path)) {
    throw new UserError(`${source}: "extends" goes in a circle, back to ${path}. Remove one link.`)
  }
  if (chain.length > LIMITS.nesting) {
    throw new UserError(`${source}: "extends" nests more than ${LIMITS.nesting} deep. Flatten it.`)
  }
  const data = await readConfigFile(path, kind, session)
  const baseKind =
    kind === 'cc-hooks' ? kindOfFile(path, data, name.includes('commitlint') ? 'commitlint' : kind) : kind
  return layersOfData(data, path, baseKind, session, chain)
}

async function locateBase(name: string, source: string, kind: FileKind, session: Session): Promise<string> {
  const asPath = resolve(isFile(source) ? dirname(source) : session.cwd, withHome(name))
  // Report the path even if it is missing, so that the language server notices when it is created.
  session.onRead(asPath)
  if (kind === 'rona' || (isFile(asPath) && /[./\\]/.test(name))) return asPath
  const { locateModule } = await import('../find/package.ts')
  if (kind === 'commitlint') return locateModule(expandName(name, 'commitlint-config'), source, session)
  return locateModule([name], source, session, didYouMean(name, Object.keys(PRESETS)))
}
