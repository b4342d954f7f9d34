import { existsSync } from 'node:fs'
import { dirname, relative, resolve, sep } from 'node:path'
import type { Commit } from '../../git/history.ts'
import { resolveRevision, shallowCommits } from '../../git/range.ts'
import { commitId } from '../../git/refs.ts'
import { findRepository, requireRepository } from '../../git/repository.ts'
import { applyChanges } from '../../system/changes.ts'
import { writeAtomically } from '../../system/files.ts'
import { say, tell } from '../../system/output.ts'
import { ownCommand } from '../../system/package.ts'
import { slashPath } from '../../system/paths.ts'
import { EXIT, UserError } from '../../text/errors.ts'
import { plural } from '../../text/words.ts'
import { isByBot, learnBots, learnIgnores } from './exemptions.ts'
import { commitsByPeople, type Habits, learnHabits, learnTicketKeys, recentCommits } from './history.ts'
import { findProject, type ProjectLayout } from './project.ts'
import { learnNotable, learnTagPrefix } from './release.ts'
import {
  checkedUnder,
  configOf,
  type LearnedSetting,
  laxWarning,
  lintUnder,
  RECENT,
  TOLERATED_SHARE,
  tally,
} from './settings.ts'
import { toYaml } from './to-yaml.ts'
import type { Translation } from './tools/translation.ts'
import { mergeTranslations, readWrittenRules } from './written.ts'
import { formUnder } from './written-form.ts'

const COMMITS = 1000

export interface LearnOptions {
  revision: string
  write: boolean
  /** Where to write, in place of `.cc-hooksrc.yaml`. */
  file?: string
  dryRun: boolean
}

/** `config learn`. */
export async function printLearnedConfig({ revision, write, file, dryRun }: LearnOptions): Promise<void> {
  const cwd = process.cwd()
  const repository = write ? requireRepository(cwd) : findRepository(cwd)
  // A bare repository has a history, but no files.
  const project = repository ? await findProject(repository) : { root: cwd, folders: [], target: '' }
  // A new repository has files, but no HEAD.
  const tip =
    repository && revision === 'HEAD' ? revision : resolveRevision(revision, cwd, shallowCommits(cwd).length > 0)
  const target = write ? freeTarget(project, file) : undefined
  const { text } = await learnConfig(project, tip)
  say(text.trimEnd())
  if (target)
    applyChanges([{ description: `write ${target}`, apply: () => writeAtomically(target, text) }], dryRun, true)
}

/** A config from what the team wrote for other tools and, where that is silent, from its history. */
export async function learnConfig(
  project: ProjectLayout,
  revision = 'HEAD',
): Promise<{ text: string; isEmpty: boolean }> {
  const { root, folders } = project
  const commits = recentCommits(root, COMMITS, revision)
  if (commits.length < COMMITS && shallowCommits(root).length > 0) {
    tell('this is a shallow clone, so there is less to learn from. Fetch the rest with: git fetch --unshallow --tags')
  }
  const { translations, unreadable, commitlint } = await readWrittenRules(folders)
  const otherConfig = project.otherConfig ?? commitlint?.config
  for (const cause of unreadable) tell(`not read: ${cause}`)

  const { settings, period } = otherConfig
    ? await besideOtherConfig(translations, commits)
    : await learnRules(translations, commits)
  if (commitlint && !project.otherConfig) {
    const value = slashPath(dirname(project.target), commitlint.config).replace(/^(?!\.\.\/)/, './')
    settings.unshift({ key: 'extends', value, evidence: `${commitlint.file} gives it to commitlint` })
  }
  const fromReleases = [
    ...(commitId(revision, root) ? learnTagPrefix(root, revision) : []),
    ...folders.slice(0, 1).flatMap(learnNotable),
  ]
  settings.push(...fromReleases.filter(({ key }) => !settings.some((setting) => setting.key === key)))

  const comments = [
    ...(otherConfig
      ? [`The config in ${relative(root, otherConfig)} still applies and sets the rules, so none is learned.`]
      : [...(await describeFit(settings, period)), ...(await laxWarning(await configOf(settings)))]),
    ...translations.flatMap(({ file, notCarried }) =>
      notCarried.length > 0 ? `Not carried over from ${file}: ${notCarried.join(', ')}` : [],
    ),
    ...unreadable.map((cause) => `Not read: ${cause.replaceAll(root + sep, '')}`),
  ]
  return { text: toYaml(settings, comments), isEmpty: settings.length === 0 }
}

/** Under a linter that the team set up, we reject only what it does: the history adds no rule and softens none. */
async function learnRules(translations: Translation[], all: Commit[]): Promise<Habits> {
  const written = mergeTranslations(translations)
  const linters = translations.filter(({ checks }) => checks !== 'nothing')
  if (linters.length === 0) {
    const { settings, period } = await learnHabits(all)
    return { settings: [...settings, ...written], period }
  }
  const commits = await commitsByPeople(all)
  const evidence = `no rules but those of ${[...new Set(linters.map(({ file }) => file))].join(', ')}`
  const settings = [
    { key: 'extends', value: 'spec', evidence },
    ...(await formUnder(linters, written, commits)),
    ...written,
  ]
  // A check of titles never saw a body, nor the commits that release scripts and bots push.
  if (linters.every(({ checks }) => checks === 'titles')) {
    settings.push({ key: 'rules.body-leading-blank', value: [1, 'always'], evidence: 'only titles are checked' })
    settings.push(...learnIgnores(await checkedUnder(commits, settings), { allowsSentences: false }))
    settings.push(...learnBots(await checkedUnder(all.filter(isByBot), settings)))
  }
  return { settings: [...settings, ...learnTicketKeys(commits)], period: all.slice(0, RECENT) }
}

/** commitlint's or Rona's config keeps the verdicts, so only what bears on releases and tickets is learned. */
async function besideOtherConfig(translations: Translation[], all: Commit[]): Promise<Habits> {
  const isAboutReleases = ({ key }: LearnedSetting) => /^(typeDetails|release)\./.test(key)
  const settings = mergeTranslations(translations).filter(isAboutReleases)
  for (const translation of translations) {
    if (translation.checks !== 'nothing') translation.notCarried.splice(0, Infinity, 'its rules')
  }
  return { settings: [...settings, ...learnTicketKeys(await commitsByPeople(all))], period: all }
}

async function describeFit(settings: LearnedSetting[], commits: Commit[]): Promise<string[]> {
  if (commits.length === 0) return ['There is no commit to learn from yet.']
  const rejectedUnder = async (some: LearnedSetting[]) =>
    (await lintUnder(commits, some)).filter(({ verdict }) => !verdict.valid)
  const rejected = await rejectedUnder(settings)
  const [accepted, byDefault] = [rejected, await rejectedUnder([])].map(({ length }) => commits.length - length)
  const fit =
    settings.length > 0
      ? `This config accepts ${accepted} of them, and the default ${byDefault}.`
      : `The default accepts ${accepted} of them, and no setting is needed.`
  const causes = tally(rejected.flatMap(({ verdict }) => [...new Set(verdict.errors.map(({ name }) => name))]))
  const commonest = causes.slice(0, 3).map(([rule, count]) => `${rule} (${count})`)
  return [
    `Learned from the last ${plural(commits.length, 'commit')}. ${fit}`,
    ...(rejected.length > commits.length * TOLERATED_SHARE
      ? [`The others break, most often: ${commonest.join(', ')}`]
      : []),
  ]
}

/** A second config of ours would hide the first, or be hidden by it, so one under any name counts as existing. */
function freeTarget(project: ProjectLayout, given: string | undefined): string {
  if (given && !/\.ya?ml$/.test(given)) throw new UserError(`the config is YAML, so ${given} must end in .yaml.`)
  const target = given ? resolve(given) : project.target
  const existing = existsSync(target) ? target : !given && project.ownConfig
  if (!existing) return target
  const remedy = `Run "${ownCommand('config learn')}" without --write, and copy the lines that you want.`
  throw new UserError(`${existing} exists already, and is left as it is. ${remedy}`, EXIT.failed)
}
