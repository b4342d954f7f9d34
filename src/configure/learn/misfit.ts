import type { Config } from '../../config/settings.ts'
import { createLinter } from '../../rules/linter.ts'
import { judgeAll, recentCommits } from './recent-commits.ts'

const RECENT = 200
/** A few commits, such as "Initial commit", show no habit. */
const FEWEST_COMMITS = 20
const TOLERATED_SHARE = 1 / 20

/** A sentence for `install`, if the project has no config and the default rejects over one in twenty recent commits. */
export async function defaultMisfit(root: string, config: Config): Promise<string | undefined> {
  if (config.sources.some(({ kind }) => kind === 'commitlint' || kind === 'rona') || choosesRules(config)) {
    return undefined
  }
  const commits = await recentCommits(root, RECENT)
  if (commits.length < FEWEST_COMMITS) return undefined
  const rejected = (await judgeAll(commits, await createLinter(config))).filter(({ verdict }) => !verdict.valid)
  if (rejected.length <= commits.length * TOLERATED_SHARE) return undefined
  return `The default rules would reject ${rejected.length} of the last ${commits.length} commits. For a config that fits them, run: cc-hooks config learn`
}

/** A config that only names an editor, say, leaves the default rules in force. */
function choosesRules({ sources, origins }: Config): boolean {
  const own = sources.filter(({ kind }) => kind === 'cc-hooks').map(({ source }) => source)
  const isAboutRules = (key: string) => /^(rules\.|header\.|ignore|template$|types$)/.test(key)
  return (
    sources.some(({ kind, source }) => kind === 'preset' && source !== 'recommended') ||
    Object.entries(origins).some(([key, source]) => own.includes(source) && isAboutRules(key))
  )
}
