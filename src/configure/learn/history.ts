import { STANDARD_TYPES } from '../../config/defaults.ts'
import { type Commit, listCommits } from '../../git/history.ts'
import { commitId } from '../../git/refs.ts'
import { usesKey } from '../../suggest/tickets.ts'
import { isOversized } from '../../text/limits.ts'
import { nearest } from '../../text/nearest.ts'
import { isByBot, learnBots, learnIgnores, learnLeadingNames } from './exemptions.ts'
import { learnForm } from './form.ts'
import { checkedUnder, isHabit, type LearnedSetting, type LintedCommit, tally, violating } from './settings.ts'
import { learnStyle } from './style.ts'

export interface Habits {
  settings: LearnedSetting[]
  /** The commits that were learned from: all, or those since the project took up types. */
  period: Commit[]
}

/** The latest commits, newest first. A branch with none yet gives none. */
export function recentCommits(cwd: string, count: number, revision = 'HEAD'): Commit[] {
  const tip = commitId(revision, cwd)
  const commits = tip ? listCommits({ cwd, revisions: [tip], most: count }) : []
  return commits.filter(({ message }) => !isOversized(message))
}

/** Merges, reverts and the commits of bots show no habit of the team. */
export async function commitsByPeople(all: Commit[]): Promise<Commit[]> {
  return (await checkedUnder(all, [])).map(({ commit }) => commit).filter((commit) => !isByBot(commit))
}

/** The settings that fit these commits, newest first. Each step sees only what the earlier ones leave rejected. */
export async function learnHabits(all: Commit[]): Promise<Habits> {
  const byPeople = await commitsByPeople(all)
  const { settings, commits, hasTypes } = await learnForm(byPeople)
  const oldest = commits.length < byPeople.length ? commits.at(-1) : undefined
  const period = oldest ? all.slice(0, all.indexOf(oldest) + 1) : all

  settings.push(...learnTypes(await checkedUnder(commits, settings)))
  settings.push(...learnIgnores(await checkedUnder(commits, settings)))
  settings.push(...learnStyle(await checkedUnder(commits, settings), hasTypes))
  if (!hasTypes) settings.push(...learnLeadingNames(await checkedUnder(commits, settings)))
  settings.push(...learnBots(await checkedUnder(period.filter(isByBot), settings)))
  settings.push(...learnTicketKeys(commits))
  return { settings, period }
}

/** Past this share of one-off types, the word before the colon names an area, and no list can hold them all. */
const OPEN_SHARE = 0.1

export function learnTypes(linted: LintedCommit[]): LearnedSetting[] {
  const counts = tally(violating('type-enum', linted).map(({ type }) => type))
  const known = Object.keys(STANDARD_TYPES)
  const settings: LearnedSetting[] = []
  let rare = 0
  for (const [type, count] of counts) {
    // A typo of a commoner type can happen twice, so such a type needs more uses.
    if (nearest(type, known) ? isHabit(count, linted.length) : count >= 2) {
      known.push(type)
      settings.push({ key: 'extraTypes', value: type, isEntry: true, evidence: `${count} commits` })
    } else rare += count
  }
  if (rare < 20 || rare < linted.length * OPEN_SHARE) return settings
  return [
    {
      key: 'template',
      value: '{scope}: {message}',
      evidence: `${counts.length} different areas stand before the colon`,
    },
  ]
}

const KEY = /\b[A-Z][A-Z\d]{1,9}(?=-\d+\b(?!-))/g
const LINK = /https?:\/\/\S+/g
/** Only a tracker's links count. Others may hold something like a ticket, as in Sonar's `/python/RSPEC-5443/`. */
const TRACKER_PATH = /\/(?:browse|issue)\//
const MOST_KEYS = 10

export function learnTicketKeys(commits: Commit[]): LearnedSetting[] {
  const messages = commits.map(({ message }) => message.replace(LINK, (link) => (TRACKER_PATH.test(link) ? link : '')))
  const keys = tally(messages.flatMap((message) => [...new Set(message.match(KEY))]))
    .filter(([, count]) => isHabit(count, commits.length))
    .slice(0, MOST_KEYS)
    .filter(([key]) => usesKey(messages.join('\n'), key))
  const evidence = keys.map(([key, count]) => `${key} is in ${count} commits`).join(', ')
  return keys.length > 0 ? [{ key: 'ticket.keys', value: keys.map(([key]) => key), evidence }] : []
}
