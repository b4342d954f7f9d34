import { layersOfData } from '../../config/load/layers.ts'
import { finishConfig } from '../../config/merge/finish.ts'
import { openSession } from '../../config/session.ts'
import type { Config } from '../../config/settings.ts'
import type { Commit } from '../../git/history.ts'
import { createLinter, type Verdict } from '../../rules/linter.ts'

/** How many commits show what a team does today. */
export const RECENT = 200

/** The share of commits that a config may reject and still count as fitting. */
export const TOLERATED_SHARE = 1 / 20

/** One line of the learned config. */
export interface LearnedSetting {
  /** A top-level key, or `section.key`. */
  key: string
  value: unknown
  /** Whether the value is one entry of a list. */
  isEntry?: boolean
  evidence: string
}

/** A commit, and how the config that is learned so far reads and judges it. */
export interface LintedCommit {
  commit: Commit
  verdict: Verdict
  header: string
  type?: string
  subject?: string
}

/** A key's section, and the name in it, which may have dots of its own. */
export function splitKey(key: string): [section: string, name?: string] {
  const [section = '', ...name] = key.split('.')
  return [section, name.join('.') || undefined]
}

function toConfigData(settings: readonly LearnedSetting[]): Record<string, unknown> {
  const data: Record<string, unknown> = {}
  for (const { key, value, isEntry } of settings) {
    const [section, name] = splitKey(key)
    const before = data[section]
    if (isEntry) data[section] = [...((before as unknown[]) ?? []), value]
    else data[section] = name ? { ...(before as object), [name]: value } : value
  }
  return data
}

export async function configOf(settings: readonly LearnedSetting[], source = 'the learned config'): Promise<Config> {
  const session = openSession()
  return finishConfig(await layersOfData(toConfigData(settings), source, 'cc-hooks', session), session)
}

export async function lintUnder(commits: readonly Commit[], settings: readonly LearnedSetting[]) {
  return lintCommits(commits, await configOf(settings))
}

/** A warning for a config under which the hook rejects next to nothing. */
export async function laxWarning(config: Config): Promise<string[]> {
  // A rule that is code may be slow, or never answer.
  if (Object.keys({ ...config.customRules, ...config.pluginRules }).length > 0) return []
  const { valid } = await (await createLinter(config)).lint('did things')
  return valid ? ['These rules require no type: even "did things" passes.'] : []
}

export async function lintCommits(commits: readonly Commit[], config: Config): Promise<LintedCommit[]> {
  const linter = await createLinter(config)
  const linted: LintedCommit[] = []
  for (const commit of commits) {
    const { message, author, parents } = commit
    const verdict = await linter.lint(message, { author, isMerge: parents.length > 1 })
    const { header, type, subject } = linter.read(message)
    linted.push({ commit, verdict, header: header.text, type: type?.text, subject: subject?.text })
  }
  return linted
}

/** The commits that the settings do not let through unchecked. */
export async function checkedUnder(
  commits: readonly Commit[],
  settings: readonly LearnedSetting[],
): Promise<LintedCommit[]> {
  return (await lintUnder(commits, settings)).filter(({ verdict }) => !verdict.ignored)
}

export function violating(rule: string, linted: readonly LintedCommit[]): LintedCommit[] {
  return linted.filter(({ verdict }) => verdict.errors.some(({ name }) => name === rule))
}

/** Whether something is done often enough to be no slip: three times, and in this share of all commits. */
export function isHabit(count: number, total: number, share = 0.01): boolean {
  return count >= 3 && count >= total * share
}

/** Each value with its count, commonest first. */
export function tally(values: readonly (string | undefined)[]): [string, number][] {
  const counts = new Map<string, number>()
  for (const value of values) if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1])
}
