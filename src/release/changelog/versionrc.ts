import { join } from 'node:path'
import { parseData } from '../../config/load/data.ts'
import { isCode, readConfigFile } from '../../config/load/file.ts'
import { flag, list, text } from '../../config/schema/parts.ts'
import { isMap, type Schema, validate } from '../../config/schema/validate.ts'
import { openSession } from '../../config/session.ts'
import { isFile, readSavedText } from '../../system/files.ts'
import { manifestAt } from '../text-file.ts'

/** An item of `types` in the config of standard-version and of commit-and-tag-version. */
export interface TypeSection {
  type: string
  scope?: string
  section?: string
  hidden?: boolean
}

const NAMES = ['.versionrc', '.versionrc.cjs', '.versionrc.json', '.versionrc.js', '.versionrc.mjs']
const MANIFEST_KEYS = ['commit-and-tag-version', 'standard-version']
const SCHEMA: Schema = {
  type: 'object',
  properties: {
    types: list('Types', {
      type: 'object',
      required: ['type'],
      properties: { type: text('Type'), scope: text('Scope'), section: text('Heading'), hidden: flag('Left out') },
    }),
  },
}

/** The `types` of the first folder that has a `.versionrc`, or such settings in its package.json. */
export async function readVersionrc(folders: readonly string[]): Promise<TypeSection[] | undefined> {
  for (const folder of folders) {
    const file = NAMES.map((name) => join(folder, name)).find(isFile)
    const path = file ?? join(folder, 'package.json')
    const manifest = file ? {} : manifestAt(path)
    const data = file ? await readFile(file, folder) : MANIFEST_KEYS.map((key) => manifest[key]).find(isMap)
    if (data === undefined) continue
    // commit-and-tag-version also takes them as options of its preset.
    const holder = isMap(data) && !data.types && isMap(data.preset) ? data.preset : data
    validate(holder, SCHEMA, path)
    return (holder as { types?: TypeSection[] }).types
  }
  return undefined
}

async function readFile(path: string, cwd: string): Promise<unknown> {
  if (!isCode(path)) return parseData(readSavedText(path), path)
  return readConfigFile(path, 'standard-version', openSession({ cwd }))
}
