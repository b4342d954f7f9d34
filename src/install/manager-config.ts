import { readFileSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { editText } from '../config/edit/edit.ts'
import { type ConfigEdit, valueAt } from '../config/edit/path.ts'
import { parseData } from '../config/load/data.ts'
import type { Repository } from '../git/repository.ts'
import type { Change } from '../system/changes.ts'
import { isFile, readIfPresent, readSavedText, writeAtomically } from '../system/files.ts'
import { isUserError } from '../text/errors.ts'
import { hasOurCall } from './call-line.ts'
import { displayPath, fileChange } from './file-change.ts'
import { readRecord, updateRecord } from './record.ts'
import type { HookSetup } from './setup.ts'

/** The file in which a hook manager keeps its commands. */
export interface ManagerConfig {
  file: string
  /** The folder that it was found from, relative to the top of the worktree. */
  folder: string
  /** The keys that lead to the hooks. */
  base: string[]
  text: string
  /** Unset for code, and for a file that cannot be read. */
  data?: unknown
  /** Why it cannot be read. */
  fault?: string
}

/** A file's name, then the keys that lead to the hooks in it. */
export type ConfigLocation = readonly [name: string, ...base: string[]]

/** The first place that exists, in the package or else at the top. A package.json counts only if it has the key. */
export function findManagerConfig(
  { repository, project }: HookSetup,
  places: ConfigLocation[],
  folders = [project, '.'],
) {
  for (const folder of folders) {
    for (const [name, ...base] of places) {
      const file = resolve(repository.root, folder, name)
      const config = isFile(file) ? readManagerConfig(file, folder, base) : undefined
      if (name === 'package.json' ? valueAt(config?.data, base.slice(0, 1)) !== undefined : config) return config
    }
  }
  return undefined
}

export function readManagerConfig(file: string, folder: string, base: string[]): ManagerConfig {
  let text = ''
  try {
    text = readSavedText(file)
    return { file, folder, base, text, data: /\.[cm]?js$/.test(file) ? undefined : (parseData(text, file) ?? {}) }
  } catch (error) {
    if (!isUserError(error)) throw error
    return { file, folder, base, text, fault: error.message }
  }
}

/** The step that makes these edits. Undefined if they cannot be made without changing the rest of the file. */
export function editingChanges(
  repository: Repository,
  config: ManagerConfig,
  edits: ConfigEdit[],
): Change[] | undefined {
  if (edits.length === 0) return []
  const { file } = config
  const after = editedText(config, edits)
  if (after === undefined) return undefined
  const key = relative(repository.root, file)
  function apply(text: string) {
    const entry = { before: readFileSync(file, 'utf8'), after: text }
    updateRecord(repository, ({ configs }) => ({ configs: { ...configs, [key]: entry } }))
    writeAtomically(file, text)
  }
  const verb = hasOurCall(config.text) ? 'update cc-hooks in' : 'add cc-hooks to'
  return [{ description: `${verb} ${displayPath(file)}`, paths: [file], apply: () => apply(after) }]
}

/** Restores the text that `install` recorded. Where there is none, as in a teammate's clone, it makes these edits. */
export function restoringChanges(
  repository: Repository,
  config: ManagerConfig,
  edits: ConfigEdit[],
): Change[] | undefined {
  if (edits.length === 0) return []
  const { file } = config
  const kept = Object.entries(readRecord(repository).configs ?? {}).find(
    ([path, { before, after }]) =>
      resolve(repository.root, path) === file && after === readIfPresent(file) && !hasOurCall(before),
  )
  const text = kept?.[1].before ?? editedText(config, edits)
  return text === undefined ? undefined : fileChange(file, text, `take cc-hooks out of ${displayPath(file)}`)
}

function editedText({ file, data }: ManagerConfig, edits: ConfigEdit[]): string | undefined {
  const text = data === undefined ? undefined : readIfPresent(file)
  return edits.reduce((last, edit) => (last === undefined ? last : editText(last, file, edit)), text)
}

const lefthookFiles = (name: string) =>
  ['.yml', '.yaml', '.json', '.jsonc', '.toml'].flatMap((ending) =>
    ['', '.', '.config/'].map((start) => start + name + ending),
  )

// Each list is in the order in which its manager looks.
export const LEFTHOOK_FILES = lefthookFiles('lefthook')
export const LEFTHOOK_LOCAL_FILES = lefthookFiles('lefthook-local')
export const PREK_FILES = ['prek.toml', '.pre-commit-config.yaml', '.pre-commit-config.yml']

/** Where lefthook, pre-commit and prek keep the commands that their hooks run. */
export function managerConfigs(root: string): string[] {
  return [...LEFTHOOK_FILES, ...LEFTHOOK_LOCAL_FILES, ...PREK_FILES].map((name) => join(root, name))
}
