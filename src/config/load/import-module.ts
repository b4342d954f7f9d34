import { pathToFileURL } from 'node:url'

/** In a chunk of its own, because the hooks' bundles are run as plain scripts, which cannot `import()`. */
export function importModule(path: string): Promise<unknown> {
  return import(pathToFileURL(path).href)
}
