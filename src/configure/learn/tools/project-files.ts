import { readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { parseData } from '../../../config/load/data.ts'
import { describe, isMap } from '../../../config/schema/validate.ts'
import { isFile, namesIn, readSavedText } from '../../../system/files.ts'
import { decodeMessage } from '../../../text/decode.ts'
import { UserError } from '../../../text/errors.ts'

export type Data = Record<string, unknown>

const HOOK_FILES = ['.pre-commit-config.yaml', '.pre-commit-config.yml', 'prek.toml']

export const mapsIn = (list: unknown): Data[] => (Array.isArray(list) ? list.filter(isMap) : [])

/** Reads other tools' files by their names, from the first of these folders that has each. Nothing is run. */
export class ProjectFiles {
  constructor(private readonly folders: readonly string[]) {}

  /** With `mention`, a file that serves several tools counts only if it matches, so its faults concern us only then. */
  find(name: string, mention?: RegExp): string | undefined {
    return this.folders
      .map((folder) => join(folder, name))
      .find((path) => isFile(path) && (!mention || mention.test(decodeMessage(readFileSync(path)))))
  }

  text(name: string, mention?: RegExp): string | undefined {
    const path = this.find(name, mention)
    return path && readSavedText(path)
  }

  data(name: string, mention?: RegExp): Data | undefined {
    const text = this.text(name, mention)
    if (text === undefined) return undefined
    const data = parseData(text, name) ?? {}
    if (isMap(data)) return data
    throw new UserError(`${name}: the settings must be a map of keys, not ${describe(data)}.`)
  }

  namesIn(subfolder: string): string[] {
    const names = this.folders.flatMap((folder) => namesIn(join(folder, subfolder)))
    return [...new Set(names)].sort().map((name) => posix.join(subfolder, name))
  }

  /** A hook that pre-commit or prek runs, by its id. */
  hook(id: string): { file: string; args: string[] } | undefined {
    for (const file of HOOK_FILES) {
      const hooks = mapsIn(this.data(file, new RegExp(id))?.repos).flatMap((repo) => mapsIn(repo.hooks))
      const hook = hooks.find((candidate) => candidate.id === id)
      if (hook) return { file, args: [hook.args ?? []].flat().map(String) }
    }
    return undefined
  }
}
