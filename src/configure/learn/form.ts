import type { Commit } from '../../git/history.ts'
import { isHabit, type LearnedSetting, type LintedCommit, lintUnder, tally, violating } from './settings.ts'

/** A form of header, and the commits that tell how it is used. */
export interface HeaderHabit {
  settings: LearnedSetting[]
  commits: Commit[]
  hasTypes: boolean
}

const EMOJI = { key: 'header.emoji', value: 'optional', evidence: 'have an emoji before the type' }
const TICKET = { key: 'header.ticket', value: 'optional', evidence: 'have a ticket before the type' }
const BRACKETS = { key: 'template', value: '[{commit_type}] {message}', evidence: 'have the type in square brackets' }
const VARIANTS = [[EMOJI], [TICKET], [EMOJI, TICKET], [BRACKETS]]

/** What all of a project's headers may start with, in place of a type. */
const LEADS = {
  'an emoji': String.raw`^(:[\w+-]+:|\p{Extended_Pictographic})`,
  'a ticket': String.raw`^\[?([A-Z][A-Z\d]+-|#)\d+`,
}

const FEWEST_SINCE_ADOPTION = 20

/** `[AB-1] Add login` has no type, although a word stands in a type's place. */
const isTyped = (commit: LintedCommit) =>
  violating('header-format', [commit]).length === 0 && !/^(?:[A-Z][A-Z\d]+-|#)\d+$/.test(commit.type ?? '')

const hasItsLead = ({ verdict }: LintedCommit) => !verdict.errors.some(({ name }) => name.startsWith('leading-'))

export async function learnForm(all: Commit[]): Promise<HeaderHabit> {
  let best = { settings: [] as LearnedSetting[], typed: (await lintUnder(all, [])).map(isTyped) }
  for (const variant of VARIANTS) {
    const typed = (await lintUnder(all, variant)).map(isTyped)
    if (!isHabit(count(typed) - count(best.typed), all.length)) continue
    best = { settings: variant, typed }
  }
  const length = sinceAdoption(best.typed)
  const untyped = length - count(best.typed.slice(0, length))
  if (untyped * 2 <= length) {
    const commits = all.slice(0, length)
    return { settings: await withSwitchesSettled(best.settings, commits, length - untyped), commits, hasTypes: true }
  }
  const evidence = `${untyped} of ${length} headers have no type. Delete this line to require one`
  const settings = [{ key: 'template', value: '{message}', evidence }, ...learnLead(all)]
  return { settings, commits: all, hasTypes: false }
}

/** Requires an emoji or a ticket that 99% of typed headers have, and picks the commonest ticket style. */
async function withSwitchesSettled(
  settings: LearnedSetting[],
  commits: Commit[],
  typed: number,
): Promise<LearnedSetting[]> {
  const settled: LearnedSetting[] = []
  for (const setting of settings) {
    const required = setting.value === 'optional' ? { ...setting, value: true } : setting
    const linted = await lintUnder(
      commits,
      settings.map((other) => (other === setting ? required : other)),
    )
    const having = linted.filter((commit) => isTyped(commit) && hasItsLead(commit)).map(({ header }) => header)
    const evidence = `${having.length} of ${typed} headers ${setting.evidence}`
    settled.push({ ...(having.length >= typed * 0.99 ? required : setting), evidence })
    const [style, used] = (setting === TICKET && tally(having.map(ticketStyle))[0]) || []
    if (style && style !== 'plain')
      settled.push({ key: 'header.ticketStyle', value: style, evidence: `${used} of those` })
  }
  return settled
}

function ticketStyle(header: string): string {
  const end = /(?:[A-Z]-|#)\d+([\]:]?)/.exec(header)?.[1]
  return end === ']' ? 'brackets' : end === ':' ? 'colon' : 'plain'
}

function learnLead(commits: Commit[]): LearnedSetting[] {
  return Object.entries(LEADS).flatMap(([lead, pattern]) => {
    const start = new RegExp(pattern, 'u')
    const led = count(commits.map(({ message }) => start.test(message)))
    const evidence = `${led} headers start with ${lead}`
    return isHabit(led, commits.length, 0.96)
      ? { key: 'rules.header-pattern', value: [2, 'always', pattern], evidence }
      : []
  })
}

/** How many of the commits, newest first, were made since the project took up types. Older ones show no habit of today. */
function sinceAdoption(typed: boolean[]): number {
  let [lead, bestLead, length] = [0, 0, 0]
  for (const [index, fits] of typed.entries()) {
    lead += fits ? 1 : -1
    if (lead > bestLead) [bestLead, length] = [lead, index + 1]
  }
  const isClearChange = length >= FEWEST_SINCE_ADOPTION && count(typed.slice(0, length)) >= length * 0.8
  return isClearChange && bestLead - lead >= 5 ? length : typed.length
}

function count(flags: boolean[]): number {
  return flags.filter(Boolean).length
}
