import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { isFile } from '../../system/files.ts'
import { homeDir } from '../../system/paths.ts'
import type { FileKind } from '../formats/detect.ts'
import { layersOfFile, layersOfTokenFile } from '../load/layers.ts'
import type { Session } from '../session.ts'
import type { Layer } from '../settings.ts'
import { findCommitizenFiles, findConfigFile } from './config-file.ts'
import { COMMITLINT_PLACES, foldersUpTo, GLOBAL_PLACES, globalRonaFiles, OWN_PLACES, userConfigDir } from './places.ts'

/** Finds every config that applies in a folder, and returns their layers, weakest first. */
export async function findAllConfigs(root: string | undefined, session: Session, isShared = false): Promise<Layer[]> {
  const folders = foldersUpTo(session.cwd, root ?? homeDir())
  const nearest = (...names: string[]) =>
    folders.flatMap((folder) => names.map((name) => join(folder, name))).find(isFile)
  const read = async (path: string | undefined, kind: FileKind) => (path ? layersOfFile(path, kind, session) : [])
  const inUserDir = (tool: string) =>
    existsSync(userConfigDir(tool)) ? findConfigFile(tool, GLOBAL_PLACES, [userConfigDir(tool)], session) : undefined

  const ownPath = await findConfigFile('cc-hooks', OWN_PLACES, folders, session)
  const ronaPath = nearest('.rona.toml')
  let commitlintPath = await findConfigFile('commitlint', COMMITLINT_PLACES, folders, session)
  const own = await read(ownPath, 'cc-hooks')
  // A config that only names an editor, as `init` writes it, chooses no format.
  const choosesFormat = own.some(({ settings }) =>
    Object.entries(settings).some(([key, value]) => key !== 'editor' && value),
  )
  const hasProjectConfig = choosesFormat || Boolean(ronaPath ?? commitlintPath)
  if (!hasProjectConfig && !isShared) {
    // commitlint looks beyond the repository, up to the home folder.
    const above = root ? foldersUpTo(root, homeDir()).slice(1) : []
    commitlintPath =
      (await findConfigFile('commitlint', COMMITLINT_PLACES, above, session)) ?? (await inUserDir('commitlint'))
  }

  const globalRona: Layer[] = []
  // A user's Rona habits must not impose their format on a project that has chosen another.
  const followsRona = !isShared && (ronaPath || !(choosesFormat || commitlintPath))
  for (const path of followsRona ? globalRonaFiles().filter(isFile) : []) globalRona.push(...(await read(path, 'rona')))
  const global = isShared ? [] : await read(await inUserDir('cc-hooks'), 'cc-hooks')
  const firstFile = own.findIndex((layer) => layer.kind !== 'preset')
  const ownPresets = own.slice(0, firstFile)
  const namesTokenFile = own.some(({ settings }) => settings.tokenFile)
  const tokenFile = namesTokenFile ? undefined : nearest('conventionalcommit.json', 'cc_defaults.json')
  return [
    ...(hasProjectConfig ? [] : global.filter((layer) => layer.kind === 'preset')),
    ...ownPresets,
    ...globalRona,
    ...global.filter((layer) => layer.kind !== 'preset').map((layer) => (commitlintPath ? personalPart(layer) : layer)),
    ...(await layersOfTokenFile(tokenFile, session)),
    ...(ronaPath ? [] : await readCommitizen(folders, session)),
    ...(await read(ronaPath, 'rona')),
    ...(await read(commitlintPath, 'commitlint')),
    ...own.slice(ownPresets.length),
  ]
}

async function readCommitizen(folders: string[], session: Session): Promise<Layer[]> {
  const paths = findCommitizenFiles(folders, session)
  return paths.length > 0 ? (await import('../formats/commitizen/files.ts')).commitizenLayers(paths, session) : []
}

/** A commitlint config gets just the rules that it names, so the user's own config may add none. */
function personalPart(layer: Layer): Layer {
  const { editor, prompt, providers, ticket, fix, scopes, footers } = layer.settings
  return { ...layer, settings: { editor, prompt, providers, ticket, fix, scopes, footers } }
}
