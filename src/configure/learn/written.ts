import { isDeepStrictEqual } from 'node:util'
import { createLinter } from '../../rules/linter.ts'
import { reasonOf } from '../../text/errors.ts'
import { configOf, type LearnedSetting } from './settings.ts'
import { translateCocogitto } from './tools/cocogitto.ts'
import { translatePythonCommitizen } from './tools/commitizen.ts'
import { translateCommitted } from './tools/committed.ts'
import { translateConventionalPreCommit } from './tools/conventional-pre-commit.ts'
import { translateGitlint } from './tools/gitlint.ts'
import { configIn, ProjectFiles } from './tools/project-files.ts'
import {
  translatePythonSemanticRelease,
  translateReleasePlease,
  translateSemanticRelease,
} from './tools/release-tools.ts'
import { nameOtherCheck, translateSemanticApp, translateTitleWorkflow } from './tools/title-checks.ts'
import type { Translation } from './tools/translation.ts'

/** Where two tools set the same key, the earlier one wins. */
const TOOLS = [
  translateSemanticRelease,
  translatePythonSemanticRelease,
  translateReleasePlease,
  translateGitlint,
  translateCommitted,
  translateConventionalPreCommit,
  translateCocogitto,
  translatePythonCommitizen,
  translateTitleWorkflow,
  translateSemanticApp,
  nameOtherCheck,
]

/** What a team has written down for other tools. */
export interface WrittenRules {
  translations: Translation[]
  /** For each file that could not be read, its name and the cause. */
  unreadable: string[]
  /** A config that commitlint does not find by itself, and the hook or workflow that names it. */
  commitlint?: { file: string; config: string }
}

export async function readWrittenRules(folders: readonly string[]): Promise<WrittenRules> {
  const files = new ProjectFiles(folders)
  const translations: Translation[] = []
  const unreadable = new Set<string>()
  for (const translate of TOOLS) {
    try {
      const translation = translate(files)
      if (!translation) continue
      // Throws if the result would not load, as with a broken pattern.
      await createLinter(await configOf(translation.settings, translation.file))
      translations.push(translation)
    } catch (error) {
      unreadable.add(reasonOf(error))
    }
  }
  let commitlint: WrittenRules['commitlint']
  try {
    commitlint = namedCommitlintConfig(files)
  } catch (error) {
    unreadable.add(reasonOf(error))
  }
  return { translations, unreadable: [...unreadable], commitlint }
}

function namedCommitlintConfig(files: ProjectFiles): WrittenRules['commitlint'] {
  const hook = files.hook('commitlint')
  const input = /commitlint-github-action@(?:.*\n){1,6}? *configFile: *["']?([\w./-]+)/
  const workflow = files.workflows().find((name) => files.find(name, input))
  const [file, name] =
    workflow && !configIn(hook?.args, 'g')
      ? [workflow, input.exec(files.text(workflow) ?? '')?.[1]]
      : [hook?.file, configIn(hook?.args, 'g')]
  const config = name && files.find(name)
  return file && config ? { file, config } : undefined
}

/** All tools' settings, each key once. A setting that loses to another tool's is listed as not carried. */
export function mergeTranslations(translations: readonly Translation[]): LearnedSetting[] {
  const merged = new Map<string, LearnedSetting>()
  // Two tools' lists of released types do not add up to what either does.
  const releaser = translations.find(({ bumpSettings }) => bumpSettings)
  for (const translation of translations) {
    const { settings, bumpSettings = [] } = translation
    if (translation !== releaser && bumpSettings.length > 0)
      translation.skip(`the types it releases (${releaser?.file} wins)`)
    for (const setting of translation === releaser ? [...bumpSettings, ...settings] : settings) {
      const id = setting.isEntry ? `${setting.key} ${setting.value}` : setting.key
      const first = merged.get(id)
      if (!first) merged.set(id, setting)
      else if (!isDeepStrictEqual(first.value, setting.value))
        translation.skip(`its ${setting.key} (${first.evidence} wins)`)
    }
  }
  return [...merged.values()]
}
