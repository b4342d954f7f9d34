import { STANDARD_TYPES } from '../../config/defaults.ts'
import type { Commit } from '../../git/history.ts'
import { usesKey } from '../../suggest/tickets.ts'
import { nearest } from '../../text/nearest.ts'
import { isByBot, learnBots, learnIgnores, learnLeadingNames } from './exemptions.ts'
import { learnForm } from './form.ts'
import { isHabit, type LearnedSetting, type LintedCommit, lintUnder, tally, violating } from './settings.ts'
import { learnStyle } from './style.ts'

export interface LearnedConfig {
  settings: LearnedSetting[]
  /** The commits that were learned from: all, or those since the project took up types. */
  total: number
  accepted: number
  acceptedByDefault: number
}

/** The settings that fit these commits, newest first. Each step sees only what the earlier ones leave rejected. */
export async function learnFrom(all: Commit[]): Promise<LearnedConfig> {
  const checked = async (commits: Commit[], settings: LearnedSetting[]) =>
    (await lintUnder(commits, settings)).filter(({ verdict }) => !verdict.ignored)
  const byPeople = (await checked(all, [])).map(({ commit }) => commit).filter((commit) => !isByBot(commit))
  const { settings, commits, hasTypes } = await learnForm(byPeople)
  const oldest = commits.length < byPeople.length ? commits.at(-1) : undefined
  const period = oldest ? all.slice(0, all.indexOf(oldest) + 1) : all

  settings.push(...learnTypes(await checked(commits, settings)))
  settings.push(...learnIgnores(await checked(commits, settings)))
  settings.push(...learnStyle(await checked(commits, settings), hasTypes))
  if (!hasTypes) settings.push(...learnLeadingNames(await checked(commits, settings)))
  settings.push(...learnBots(await checked(period.filter(isByBot), settings)))
  settings.push(...learnTicketKeys(commits))

  const accepted = async (some: LearnedSetting[]) =>
    (await lintUnder(period, some)).filter(({ verdict }) => verdict.valid).length
  return { settings, total: period.length, accepted: await accepted(settings), acceptedByDefault: await accepted([]) }
}

/** Past this share of one-off types, the word before the colon names an area, and no list can hold them all. */
const OPEN_SHARE = 0.1

function learnTypes(linted: LintedCommit[]): LearnedSetting[] {
  const counts = tally(violating('type-enum', linted).map(({ type }) => type))
  const known = Object.keys(STANDARD_TYPES)
  const settings: LearnedSetting[] = []
  let rare = 0
  for (const [type, count] of counts) {
    // A slip for a commoner type can happen twice.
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
const MOST_KEYS = 10

function learnTicketKeys(commits: Commit[]): LearnedSetting[] {
  const messages = commits.map(({ message }) => message)
  const keys = tally(messages.flatMap((message) => [...new Set(message.match(KEY))]))
    .filter(([, count]) => isHabit(count, commits.length))
    .slice(0, MOST_KEYS)
    .filter(([key]) => usesKey(messages.join('\n'), key))
  const evidence = keys.map(([key, count]) => `${key} is in ${count} commits`).join(', ')
  return keys.length > 0 ? [{ key: 'ticket.keys', value: keys.map(([key]) => key), evidence }] : []
}
