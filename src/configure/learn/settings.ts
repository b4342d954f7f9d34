import { layersOfData } from '../../config/load/layers.ts'
import { finishConfig } from '../../config/merge/finish.ts'
import { openSession } from '../../config/session.ts'
import type { Commit } from '../../git/history.ts'
import { createLinter } from '../../rules/linter.ts'
import { type Judged, judgeAll } from './recent-commits.ts'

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
export interface LintedCommit extends Judged {
  header: string
  type?: string
  subject?: string
}

function toConfigData(settings: readonly LearnedSetting[]): Record<string, unknown> {
  const data: Record<string, unknown> = {}
  for (const { key, value, isEntry } of settings) {
    const [section = '', name] = key.split('.')
    const before = data[section]
    if (isEntry) data[section] = [...((before as unknown[]) ?? []), value]
    else data[section] = name ? { ...(before as object), [name]: value } : value
  }
  return data
}

export async function lintUnder(
  commits: readonly Commit[],
  settings: readonly LearnedSetting[],
): Promise<LintedCommit[]> {
  const session = openSession()
  const layers = await layersOfData(toConfigData(settings), 'the learned config', 'cc-hooks', session)
  const linter = await createLinter(finishConfig(layers, session))
  return (await judgeAll(commits, linter)).map((judged) => {
    const { header, type, subject } = linter.read(judged.commit.message)
    return { ...judged, header: header.text, type: type?.text, subject: subject?.text }
  })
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
