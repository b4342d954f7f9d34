import { join } from 'node:path'
import { gitConfigValues } from '../git/queries.ts'
import { type Repository, stateDir } from '../git/repository.ts'
import { git } from '../git/run.ts'
import type { Change } from '../system/changes.ts'
import { readIfPresent } from '../system/files.ts'
import { LAUNCHER } from './call.ts'
import { editorSetting, runFromState, type StateFile, setting } from './editor-setting.ts'
import { fileChange } from './file-change.ts'
import { launchLines } from './shim.ts'
import type { Site } from './site.ts'

const INCLUDE = 'cc-hooks/config'

/** Our Git settings live in a file of their own, so one line in the repository's config adds or removes them all. */
export function gitSettingChanges({ repository, project }: Site, keepsEditor: boolean, hooks = ''): Change[] {
  const state = stateDir(repository)
  const hasOwnAlias = gitConfigValues('alias.cc', repository.root).some((value) => !value.includes('cc-hooks/git-cc'))
  const editor = keepsEditor ? undefined : editorSetting(repository)
  const alias = hasOwnAlias ? '' : setting('alias', 'cc', `!${runFromState('git-cc')}`)
  const launcher = setting('alias', 'cc-hooks', `!${runFromState(LAUNCHER)}`)
  const purposes =
    [hooks && 'run the hooks', editor && 'skip the editor after the prompt', alias && 'add "git cc"']
      .filter(Boolean)
      .join(' and ') || 'add "git cc-hooks"'
  const wanted: StateFile[] = [
    ...(editor?.files ?? []),
    { name: 'git-cc', content: `${launchLines(project, 'compose').join('\n')}\n` },
    { name: 'config', content: (editor?.text ?? '') + alias + launcher + hooks },
  ]
  const files = wanted.flatMap(({ name, content, isExecutable }) =>
    fileChange(join(state, name), content, '', isExecutable),
  )
  const include = () => git(['config', '--local', '--add', 'include.path', INCLUDE], { cwd: repository.root })
  return [
    ...(files.length > 0
      ? [{ description: `write Git settings that ${purposes}`, apply: () => files.map((file) => file.apply()) }]
      : []),
    ...(isIncluded(repository)
      ? []
      : [{ description: `add include.path = ${INCLUDE} to the repository's Git config`, apply: include }]),
  ]
}

export function gitSettingRemoval(repository: Repository): Change[] {
  const apply = () =>
    git(['config', '--local', '--unset-all', 'include.path', `^${INCLUDE}$`], { cwd: repository.root })
  return isIncluded(repository)
    ? [{ description: `remove include.path = ${INCLUDE} from the repository's Git config`, apply }]
    : []
}

/** Whether an earlier install was told `--keep-editor`. A `prepare` script must not undo that choice. */
export function keptEditor(repository: Repository): boolean {
  return readIfPresent(join(stateDir(repository), 'config'))?.includes('[core]') === false
}

function isIncluded(repository: Repository): boolean {
  return gitConfigValues('include.path', repository.root, '--local').includes(INCLUDE)
}
