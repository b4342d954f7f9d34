import { basename } from 'node:path'
import * as cosmiconfig from 'cosmiconfig/dist/ExplorerSync.js'
import { readSavedText } from '../../system/files.ts'
import { parseData } from '../load/data.ts'

// The class is left out of the package's typings.
const { ExplorerSync } = cosmiconfig as unknown as {
  ExplorerSync: new (options: object) => { search(folder: string): { filepath: string } | null }
}

/**
 * Lets cosmiconfig pick a folder's config. Its explorer is used directly, because the `cosmiconfig()` wrapper first
 * runs any `.config/config.js` in the working directory, and finding a config must run no code.
 */
export function explore(tool: string, folder: string, searchPlaces: string[]): string | null {
  // Only a manifest has to be parsed to know whether it holds a config.
  const loader = (path: string) => (basename(path).startsWith('package.') ? parseData(readSavedText(path), path) : {})
  const explorer = new ExplorerSync({
    moduleName: tool,
    searchPlaces,
    searchStrategy: 'none',
    loaders: { default: loader },
    transform: (result: unknown) => result,
    cache: false,
    ignoreEmptySearchPlaces: true,
    mergeImportArrays: false,
    mergeSearchPlaces: false,
    applyPackagePropertyPathToConfiguration: false,
    metaConfigFilePath: null,
    isUsingMetaConfig: false,
  })
  return explorer.search(folder)?.filepath ?? null
}
