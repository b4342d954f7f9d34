import { readFileSync, realpathSync } from 'node:fs'
import { join, sep } from 'node:path'
import { addLocalConfig, gitConfigValues, unsetLocalConfig } from '../git/config.ts'
import { gitEditor } from '../git/editor.ts'
import { type Repository, stateDir } from '../git/repository.ts'
import type { Change } from '../system/changes.ts'
import { readIfPresent } from '../system/files.ts'
import { PACKAGE_ROOT } from '../system/package.ts'
import { programOf } from '../system/person.ts'
import { shellWord } from '../text/words.ts'
import { LAUNCHER } from './call-line.ts'
import { fileChange } from './file-change.ts'
import { launchLines } from './hook-block.ts'
import type { HookSetup } from './setup.ts'

const INCLUDE = 'cc-hooks/config'
/** After this command, `install` adds the line again, at the end of the config. */
export const INCLUDE_REMOVAL = `git config --unset include.path ${INCLUDE}`
const LAUNCHER_ALIAS = gitConfigEntry('alias', 'cc-hooks', `!${runFromState(LAUNCHER)}`)

/** Our Git settings live in a file of their own, so one line in the repository's config adds or removes them all. */
export function gitSettingChanges({ repository, project }: HookSetup, keepsEditor: boolean, hooks = ''): Change[] {
  const state = stateDir(repository)
  const hasOwnAlias = gitConfigValues('alias.cc', repository.root).some((value) => !value.includes('cc-hooks/git-cc'))
  const editor = keepsEditor ? undefined : editorSetting(repository)
  const alias = hasOwnAlias ? '' : gitConfigEntry('alias', 'cc', `!${runFromState('git-cc')}`)
  const purposes =
    [hooks && 'run the hooks', editor && 'skip the editor after the prompt', alias && 'add "git cc"']
      .filter(Boolean)
      .join(' and ') || 'add "git cc-hooks"'
  const wanted: StateFile[] = [
    ...(editor?.files ?? []),
    { name: 'git-cc', content: `${launchLines(project, 'compose').join('\n')}\n` },
    { name: 'config', content: (editor?.text ?? '') + alias + LAUNCHER_ALIAS + hooks },
  ]
  const files = wanted.flatMap(({ name, content, isExecutable }) =>
    fileChange(join(state, name), content, '', isExecutable),
  )
  const include = () => addLocalConfig('include.path', INCLUDE, repository.root)
  return [
    ...(files.length > 0
      ? [{ description: `write Git settings that ${purposes}`, apply: () => files.map((file) => file.apply()) }]
      : []),
    ...(isIncluded(repository)
      ? []
      : [{ description: `add include.path = ${INCLUDE} to the repository's Git config`, apply: include }]),
  ]
}

/** Adds `git cc-hooks` to the settings that an earlier release wrote. */
export function launcherAliasChanges(repository: Repository): Change[] {
  const path = join(stateDir(repository), 'config')
  const text = readIfPresent(path)
  return text === undefined || text.includes(LAUNCHER_ALIAS) ? [] : fileChange(path, text + LAUNCHER_ALIAS, '')
}

export function gitSettingRemoval(repository: Repository): Change[] {
  const apply = () => unsetLocalConfig('include.path', repository.root, `^${INCLUDE}$`)
  return isIncluded(repository)
    ? [{ description: `remove include.path = ${INCLUDE} from the repository's Git config`, apply }]
    : []
}

/** Whether an earlier install was told `--keep-editor`. A `prepare` script must not undo that choice. */
export function keptEditor(repository: Repository): boolean {
  return readIfPresent(join(stateDir(repository), 'config'))?.includes('[core]') === false
}

export function isIncluded(repository: Repository): boolean {
  return gitConfigValues('include.path', repository.root, '--local').includes(INCLUDE)
}

interface StateFile {
  /** From the folder where `install` keeps its files. */
  name: string
  content: string
  isExecutable?: boolean
}

/** One setting in the form of Git's config files. */
export function gitConfigEntry(section: string, key: string, value: string): string {
  return `[${section}]\n\t${key} = ${JSON.stringify(value)}\n`
}

/** Shell that runs a script of ours, wherever the repository is. */
export function runFromState(file: string): string {
  return `sh "$(git rev-parse --git-common-dir)/cc-hooks/${file}"`
}

/** lazygit and its like choose what to run by the last name in the first word of `core.editor`. */
export function editorName({ root }: Repository): string {
  return /^\w[\w.+-]*$/.exec(programOf(gitEditor(root) ?? ''))?.[0] ?? 'vi'
}

/**
 * Makes our wrapper `core.editor`. Git runs that with a shell, but tig and others do not, so a plain path is best. Each
 * form is under a condition that holds only where it works, and later ones win.
 */
function editorSetting(repository: Repository): { text: string; files: StateFile[] } {
  const wrapper = readFileSync(join(PACKAGE_ROOT, 'sh', 'editor.sh'), 'utf8')
  const named = `editors/${editorName(repository)}`
  const slashed = (path: string) => path.split(sep).join('/')
  const gitDir = slashed(realpathSync(repository.commonDir))
  const path = `${gitDir}/cc-hooks/${named}`
  const here = gitDir.replace(/[\\*?[]/g, '\\$&')
  const forms = [
    // After a move, or where the path has a space, this still serves programs that start at the top of the worktree.
    {
      name: 'editor-relative',
      where: ['**/.git'],
      value: `.git/cc-hooks/${named} --or 2>/dev/null; ${runFromState('editor')}`,
    },
    { name: 'editor-absolute', where: [here, `${here}/worktrees/`], value: shellWord(path) },
  ]
  if (shellWord(path) !== path) forms.reverse()
  const includes = forms.flatMap(({ name, where }) =>
    where.map((pattern) => gitConfigEntry(`includeIf ${JSON.stringify(`gitdir:${pattern}`)}`, 'path', name)),
  )
  return {
    text: gitConfigEntry('core', 'editor', runFromState('editor')) + includes.join(''),
    files: [
      { name: 'editor', content: wrapper },
      { name: named, content: wrapper, isExecutable: true },
      ...forms.map(({ name, value }) => ({ name, content: gitConfigEntry('core', 'editor', value) })),
    ],
  }
}
