import type { Commit } from '../../git/history.ts'
import { escapePattern } from '../../text/pattern.ts'
import { isHabit, type LearnedSetting, type LintedCommit, tally, violating } from './settings.ts'

const BOT = /\[bot\]|(?:^|[ _-])(?:ro)?bot\b|^(?:dependabot|renovate|greenkeeper|github[ -]actions|weblate)\b/i
const VERSION = String.raw`\d+\.\d+\.\d+\S*`
/** A first line with a capital and no colon. */
const SENTENCE = String.raw`^[A-Z][^:\n]*(\n|$)`
const SENTENCE_SHARE = 0.03
/** `build.sh needs bash` or `docs: Fix a link`, where the first word is a name and keeps its spelling. */
const NAME_FIRST = String.raw`^[a-z]+([-_./]\w|: [A-Z])`

const entry = (value: string, evidence: string) => ({ key: 'ignores', value, isEntry: true, evidence })

export function isByBot({ author }: Commit): boolean {
  return BOT.test(author.name)
}

export function learnBots(linted: LintedCommit[]): LearnedSetting[] {
  const rejected = linted.filter(({ verdict }) => !verdict.valid)
  return tally(rejected.map(({ commit }) => commit.author.name))
    .filter(([, count]) => count >= 2)
    .map(([name, count]) => ({
      key: 'ignoreAuthors',
      value: `^${escapePattern(name)} <`,
      isEntry: true,
      evidence: `${count} of this bot's commits would be rejected`,
    }))
}

/** `ignores` for recurring headers with no type: a release script's, and plain sentences if those are common. */
export function learnIgnores(linted: LintedCommit[], { allowsSentences = true } = {}): LearnedSetting[] {
  const untyped = violating('header-format', linted).map(({ header }) => header)
  const releases = tally(untyped.map(releasePattern)).filter(([, count]) => count >= 3)
  const others = untyped.filter((header) => !releases.some(([pattern]) => pattern === releasePattern(header)))
  const sentences = others.filter((header) => new RegExp(SENTENCE).test(header)).length
  const evidence = `${sentences} headers are plain sentences. Delete this line to require a type`
  return [
    ...releases.map(([pattern, count]) => entry(pattern, `${count} headers have this form`)),
    ...(allowsSentences && sentences >= 5 && isHabit(sentences, linted.length, SENTENCE_SHARE)
      ? [entry(SENTENCE, evidence)]
      : []),
  ]
}

/** For a project whose headers are sentences with a capital. */
export function learnLeadingNames(linted: LintedCommit[]): LearnedSetting[] {
  const count = violating('subject-leading-capital', linted).filter(({ header }) => header.match(NAME_FIRST)).length
  return count >= 2 ? [entry(NAME_FIRST, `${count} headers start with the name of a file or an area`)] : []
}

/** `Release v1.2.3 (#4)` as a pattern for every version. */
function releasePattern(header: string): string | undefined {
  const at = header.slice(0, 60).search(VERSION)
  return at === -1 ? undefined : `^${escapePattern(header.slice(0, at))}${VERSION}`
}
