import { basename, join, resolve } from 'node:path'
import { STANDARD_FOOTERS, STANDARD_TYPES } from '../config/defaults.ts'
import { editTextOrThrow } from '../config/edit/edit.ts'
import { findConfigFile } from '../config/find/config-file.ts'
import { foldersUpTo, GLOBAL_PLACES, globalRonaFiles, OWN_PLACES, userConfigDir } from '../config/find/places.ts'
import { projectDir } from '../config/load.ts'
import { openSession } from '../config/session.ts'
import { requireRepository } from '../git/repository.ts'
import { excludeChanges } from '../git/tracked-files.ts'
import { applyChanges, type Change } from '../system/changes.ts'
import { isFile, readSavedText, writeAtomically } from '../system/files.ts'
import { say, toJson } from '../system/output.ts'
import { EXIT, UserError } from '../text/errors.ts'

export type ConfigScope = 'local' | 'global'

/** A new config. Every setting is commented out, so creating it changes nothing. */
const STARTER_CONFIG = `# cc-hooks. See what applies with: cc-hooks config which --effective

# extends = "recommended"
# types = ["feat", "fix", "docs", "refactor", "test", "chore"]
# scopes = ["api", "web"]
# fix = true
# rules.header-max-length = [2, "always", 72]
`

/** `config create`. With `exclude`, Git is told to ignore the file. */
export async function createConfig(scope: ConfigScope, options: { exclude: boolean; dryRun: boolean }): Promise<void> {
  if (scope === 'global' && options.exclude) throw new UserError('--exclude is for a local config. Leave it out.')
  const cwd = process.cwd()
  applyChanges(creationChanges(await configFileOf(scope, cwd), cwd, options.exclude), options.dryRun)
}

interface SetEditorOptions {
  editor?: string
  /** Not called when `--config` names the file. */
  chooseScope(): Promise<ConfigScope>
  dryRun: boolean
}

/** `init` and `set-editor`. Without an editor, an existing file is left alone. */
export async function setEditor({ editor, chooseScope, dryRun }: SetEditorOptions): Promise<void> {
  const cwd = process.cwd()
  const path = process.env.CC_HOOKS_CONFIG ?? (await configFileOf(await chooseScope(), cwd))
  applyChanges(
    !editor && isFile(path) ? creationChanges(path, cwd, false) : [editorChange(path, editor ?? 'nano')],
    dryRun,
  )
}

/** `config export`: writes the built-in types, scopes and footers in the format of `conventionalcommit.json`. */
export function exportTokens(target: string, { dryRun }: { dryRun: boolean }): void {
  const described = (entries: Record<string, { description?: string; scopes?: object }>) =>
    Object.fromEntries(
      Object.entries(entries).map(([name, { description, scopes }]) => [name, { description, scopes }]),
    )
  const text = toJson(
    { types: described(STANDARD_TYPES), commonScopes: {}, footerTypes: described(STANDARD_FOOTERS) },
    2,
  )
  if (target === '-') say(text)
  else if (isFile(target)) {
    throw new UserError(`${target} exists already. Name another file, or "-" for stdout.`, EXIT.failed)
  } else {
    applyChanges(
      [{ description: `write ${target}`, apply: () => writeAtomically(resolve(target), `${text}\n`) }],
      dryRun,
    )
  }
}

/** The file that holds a scope's settings: ours, else Rona's, else the one to create. */
async function configFileOf(scope: ConfigScope, cwd: string): Promise<string> {
  const repository = scope === 'local' ? requireRepository(cwd) : undefined
  const folders = repository ? foldersUpTo(projectDir(repository), repository.root) : [userConfigDir('cc-hooks')]
  const own = await findConfigFile('cc-hooks', repository ? OWN_PLACES : GLOBAL_PLACES, folders, openSession())
  const rona = repository ? folders.map((folder) => join(folder, '.rona.toml')) : globalRonaFiles().reverse()
  return own ?? rona.find(isFile) ?? join(folders.at(-1) ?? cwd, repository ? '.cc-hooksrc.toml' : 'config.toml')
}

function creationChanges(path: string, cwd: string, excludes: boolean): Change[] {
  if (isFile(path)) say(`${path} exists already, and is left as it is.`)
  return [
    ...(isFile(path) ? [] : [{ description: `create ${path}`, apply: () => writeAtomically(path, STARTER_CONFIG) }]),
    ...(excludes ? excludeChanges(requireRepository(cwd), [basename(path)]) : []),
  ]
}

function editorChange(path: string, editor: string): Change {
  const saved = isFile(path) ? readSavedText(path) : STARTER_CONFIG
  const before = /\.ya?ml$/.test(path) ? saved.replace(/[^\n]$/, '$&\n') : saved
  const key = basename(path) === 'package.json' ? ['cc-hooks', 'editor'] : ['editor']
  const text = editTextOrThrow(before, path, { path: key, value: editor, isQuoted: true })
  return { description: `set the editor to "${editor}" in ${path}`, apply: () => writeAtomically(path, text) }
}
