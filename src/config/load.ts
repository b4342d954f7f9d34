import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { findRepository, type Repository, stateDir } from '../git/repository.ts'
import { doctorFolder } from '../system/environment.ts'
import { readIfPresent } from '../system/files.ts'
import { findAllConfigs } from './find/all-configs.ts'
import { userConfigDir } from './find/places.ts'
import { kindOfFile } from './formats/detect.ts'
import { readConfigFile } from './load/file.ts'
import { layersOfData } from './load/layers.ts'
import { beneathOtherRules, warnOfRefusedTypes } from './merge/commitizen.ts'
import { finishConfig } from './merge/finish.ts'
import { openSession, type Session } from './session.ts'
import type { Config, Layer } from './settings.ts'

export interface LoadOptions {
  cwd?: string
  /** Replaces discovery. */
  path?: string
  repository?: Repository
  /** commitlint's `--extends`, `--parser-preset` and `--default-config`. */
  flags?: { extends?: string[]; parserPreset?: string; defaultConfig?: boolean }
  /** For callers that a user did not start by hand: runs the repository's code only once `install` has been run. */
  isCautious?: boolean
  /** For an editor's restricted mode: runs none of the repository's code, installed or not. */
  isUntrusted?: boolean
  /** Leaves out the user's own configs, for what must be the same on every machine. */
  isShared?: boolean
  isFresh?: boolean
  onRead?(path: string): void
}

export async function loadConfig(options: LoadOptions = {}): Promise<Config> {
  const start = resolve(options.cwd ?? '.')
  const repository = options.repository ?? findRepository(start)
  const state = repository && existsSync(stateDir(repository)) ? stateDir(repository) : undefined
  const [lintWarnings, promptWarnings, leftOut] = [new Set<string>(), new Set<string>(), new Set<string>()]
  const session = openSession({
    cwd: repository?.root === start ? projectDir(repository) : start,
    stateDir: doctorFolder() ? undefined : state,
    runsCode: !options.isUntrusted && (!options.isCautious || state !== undefined),
    isFresh: Boolean(options.isFresh),
    warn: (text) => lintWarnings.add(text),
    warnOfPrompt: (text) => promptWarnings.add(text),
    warnOfLeftOut: (text) => leftOut.add(text),
    onRead: options.onRead,
  })
  const path = options.path ?? process.env.CC_HOOKS_CONFIG
  const found = path
    ? await explicitLayers(resolve(start, path), session)
    : await findAllConfigs(repository?.root, session, options.isShared)
  const layers = await withFlags(withoutForeignCommand(found, session), options.flags, session)
  const config = finishConfig(beneathOtherRules(layers), session)
  warnOfRefusedTypes(layers, config, session)
  return {
    ...config,
    warnings: [...lintWarnings, ...leftOut, ...promptWarnings],
    lintWarnings: [...lintWarnings],
    leftOut: [...leftOut],
  }
}

/** The config that the hooks use, wherever in the worktree a command is run. */
export function loadHookConfig(repository: Repository, options?: LoadOptions): Promise<Config> {
  return loadConfig({ ...options, cwd: repository.root, repository })
}

/** Git runs hooks at the top of the worktree, but the package and its config may be in a subfolder. */
export function projectDir(repository: Repository): string {
  const folder = process.env.CC_HOOKS_PROJECT ?? readIfPresent(join(stateDir(repository), 'project'))
  return folder ? resolve(repository.root, folder) : repository.root
}

async function explicitLayers(path: string, session: Session): Promise<Layer[]> {
  const own = await readConfigFile(path, 'cc-hooks', session)
  const isOthersManifest = /\bpackage\.(json|yaml)$/.test(path) && Object.keys(own).length === 0
  const data = isOthersManifest ? await readConfigFile(path, 'commitlint', session) : own
  return layersOfData(data, path, kindOfFile(path, data, 'commitlint'), session)
}

/** The staged diff goes to `prompt.draftCommand`, so no repository may choose it. */
function withoutForeignCommand(layers: Layer[], session: Session): Layer[] {
  return layers.map((layer) => {
    const { draftCommand, ...prompt } = layer.settings.prompt ?? {}
    if (draftCommand === undefined || dirname(layer.source) === userConfigDir('cc-hooks')) return layer
    session.warn(`${layer.source}: not honoured: prompt.draftCommand, which works only in your own config.`)
    return { ...layer, settings: { ...layer.settings, prompt } }
  })
}

/** As in commitlint, what `--extends` names lies beneath the config's own rules. */
async function withFlags(layers: Layer[], flags: LoadOptions['flags'], session: Session): Promise<Layer[]> {
  if (!flags) return layers
  const hasRules = layers.some(({ kind, settings }) =>
    kind === 'commitlint' ? Object.keys(settings.rules ?? {}).length > 0 : kind !== 'commitizen',
  )
  const bases = [
    ...(flags.defaultConfig && !hasRules ? ['@commitlint/config-conventional'] : []),
    ...(flags.extends ?? []),
  ]
  const read = (data: Record<string, unknown>, source: string) =>
    layersOfData(data, source, kindOfFile('', data, 'commitlint'), session)
  const beneath = bases.length > 0 ? await read({ extends: bases }, '--extends') : []
  const above = flags.parserPreset ? await read({ parserPreset: flags.parserPreset }, '--parser-preset') : []
  // The flag takes the place of a commitlint config's own `extends`.
  const top = layers.at(-1)
  return [...beneath, ...(flags.extends?.length && top?.kind === 'commitlint' ? [top] : layers), ...above]
}
