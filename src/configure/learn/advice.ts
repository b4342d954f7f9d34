import type { Config } from '../../config/settings.ts'
import type { Repository } from '../../git/repository.ts'
import { ownCommand } from '../../system/package.ts'
import { slashPath } from '../../system/paths.ts'
import { recentCommits } from './history.ts'
import { findProject, type ProjectLayout } from './project.ts'
import { lintCommits, RECENT, TOLERATED_SHARE } from './settings.ts'
import { readWrittenRules } from './written.ts'

/** A few commits, such as "Initial commit", show no habit. */
const FEWEST_COMMITS = 20

/** A warning for `install` and `doctor`, if the default rules apply and are not the team's. */
export async function configAdvice(
  repository: Repository,
  config: Config,
  readsHistory: boolean,
): Promise<string | undefined> {
  const project = await findProject(repository)
  const reason = await whyLearn(project, config, readsHistory)
  const command = ownCommand(project.ownConfig ? 'config learn' : 'install --learn')
  return reason && `${reason} For a config that fits, run: ${command}`
}

/** Why the default rules do not suit a project that has chosen no others. */
export async function whyLearn(
  project: ProjectLayout,
  config: Config,
  readsHistory = true,
): Promise<string | undefined> {
  if (project.otherConfig || (project.ownConfig && setsMoreThanEditor(project.ownConfig, config))) return undefined
  const { translations, unreadable, commitlint } = await readWrittenRules(project.folders)
  const files = translations.flatMap(({ file, checks, settings, bumpSettings = [] }) =>
    checks !== 'nothing' || settings.length + bumpSettings.length > 0 ? file : [],
  )
  if (commitlint) files.push(slashPath(project.root, commitlint.config))
  const reasons = [
    ...(files.length > 0 ? [`The hooks do not read the team's settings in ${[...new Set(files)].join(', ')}.`] : []),
    ...unreadable,
  ]
  if (reasons.length > 0) return reasons.join(' ')
  if (!readsHistory || choosesRules(config)) return undefined
  const commits = recentCommits(project.root, RECENT)
  const rejected = (await lintCommits(commits, config)).filter(({ verdict }) => !verdict.valid).length
  const isMisfit = commits.length >= FEWEST_COMMITS && rejected > commits.length * TOLERATED_SHARE
  return isMisfit ? `The default rules would reject ${rejected} of the last ${commits.length} commits.` : undefined
}

/** `init` writes a config that only names an editor, which leaves the default rules in force. */
function setsMoreThanEditor(path: string, config: Config): boolean {
  return config.origins.editor !== path || choosesRules(config)
}

function choosesRules({ sources, origins }: Config): boolean {
  const own = sources.filter(({ kind }) => kind === 'cc-hooks').map(({ source }) => source)
  const isAboutRules = (key: string) => /^(rules\.|header\.|ignore|template$|types$)/.test(key)
  return (
    sources.some(
      ({ kind, source }) => kind === 'commitlint' || kind === 'rona' || (kind === 'preset' && source !== 'recommended'),
    ) || Object.entries(origins).some(([key, source]) => own.includes(source) && isAboutRules(key))
  )
}
