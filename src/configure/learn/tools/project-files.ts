import { readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { parseArgs } from 'node:util'
import { parseData } from '../../../config/load/data.ts'
import { describe, isMap } from '../../../config/schema/validate.ts'
import { isFile, namesIn, readSavedText } from '../../../system/files.ts'
import { decodeMessage } from '../../../text/decode.ts'
import { UserError } from '../../../text/errors.ts'

export type Data = Record<string, unknown>

export const HOOK_FILES = ['.pre-commit-config.yaml', '.pre-commit-config.yml', 'prek.toml']
const SHELL_FILES = [
  ...['.husky', '.githooks'].map((folder) => `${folder}/commit-msg`),
  ...['yml', 'yaml', 'toml'].flatMap((ending) => [`lefthook.${ending}`, `.lefthook.${ending}`]),
  ...HOOK_FILES,
  'package.json',
]

export const mapsIn = (list: unknown): Data[] => (Array.isArray(list) ? list.filter(isMap) : [])

/** The value of `--config`, or of its short form. */
export function configIn(args: string[] = [], short = 'C'): string | undefined {
  const { config } = parseArgs({ args, strict: false, options: { config: { type: 'string', short } } }).values
  return typeof config === 'string' ? posix.normalize(config) : undefined
}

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

  workflows(): string[] {
    const subfolder = '.github/workflows'
    const names = this.folders.flatMap((folder) => namesIn(join(folder, subfolder)))
    return [...new Set(names)]
      .filter((name) => /\.ya?ml$/.test(name))
      .sort()
      .map((name) => posix.join(subfolder, name))
  }

  /** How a hook runs a tool: as pre-commit's or prek's hook of this id, or by a line of shell that has the command. */
  hook(id: string, command = id): { file: string; args: string[] } | undefined {
    const call = new RegExp(`^[^#\\n]*?(?<![\\w.-])${command}( +--?\\w[^&|;\\n]*)`, 'm')
    const argsIn = (text = '') => call.exec(text)?.[1]?.match(/[^\s"'\\]+/g) ?? []
    for (const file of HOOK_FILES) {
      const hooks = mapsIn(this.data(file, new RegExp(id))?.repos).flatMap((repo) => mapsIn(repo.hooks))
      const hook = hooks.find((candidate) => candidate.id === id)
      if (hook) return { file, args: [...argsIn(String(hook.entry)), ...[hook.args ?? []].flat().map(String)] }
    }
    const file = SHELL_FILES.find((name) => this.find(name, call))
    return file === undefined ? undefined : { file, args: argsIn(this.text(file)) }
  }
}
