import { typesInWords } from '../../message/type-words.ts'
import type { ChangeSample, LineEdits, PathKind } from './change.ts'
import { BOT } from './example.ts'
import { addVote, bestFirst, type Neighbour, shares, type Votes, wordVotes } from './neighbours.ts'

export interface TypeEvidence {
  neighbours: readonly Neighbour[]
  change: ChangeSample
  edits: LineEdits
  /** Empty if the user has typed no words. */
  subject: string
  /** The team's name for a standard type. */
  nameOf(standard: string): string
}

type Cue = [strength: number | boolean, logOdds: Record<string, number>]

/**
 * A type's score is the product of its shares in the votes, each raised to its power. Every vote favours the common
 * types, so `habit` has a negative power, which undoes counting that several times.
 */
const POWERS = { place: 0.55, shape: 0.45, run: 0.3, habit: -0.4, words: 0 }
const POWERS_WITH_WORDS = { ...POWERS, habit: -0.9, words: 0.95 }
/** The weight with which the expected shares join each vote, so that a vote with little evidence says little. */
const SMOOTHING = { place: 0.05, shape: 0.2, run: 0.1, habit: 1, words: 0.012 }
const LEAST_SHARE = 0.004
/** Words and paths often say the same, so their product is too sure. This power brings a share near how often it is right. */
const CALIBRATION_WITH_WORDS = 0.75

/** The types with their chances, best first. */
export function rankTypes({ neighbours, change, edits, subject, nameOf }: TypeEvidence): [string, number][] {
  const byPeople = neighbours.filter(({ example }) => example.author !== BOT)
  const tallies = { ...talliesOf(byPeople), words: wordVotes(byPeople, subject, 'type') }
  const said = typesSaid(subject, change)
  const usual: Votes = new Map()
  for (const [standard, weight] of [...typesOfFiles(change), ...said]) addVote(usual, nameOf(standard), weight)
  const expected = shares(shares(tallies.habit), shares(usual), 1)

  const powers = subject ? POWERS_WITH_WORDS : POWERS
  const scores: Votes = new Map([...expected.keys()].map((type) => [type, 1]))
  for (const vote of ['place', 'shape', 'run', 'habit', 'words'] as const) {
    const parts = shares(tallies[vote], expected, SMOOTHING[vote])
    for (const [type, score] of scores) scores.set(type, score * ((parts.get(type) ?? 0) + LEAST_SHARE) ** powers[vote])
  }
  const wordCues: Cue[] = [[0.6, Object.fromEntries(said)], typeAsVerb(subject, said, change, edits)]
  for (const [strength, logOdds] of [...cues(change, edits), ...wordCues]) {
    for (const [standard, shift] of Object.entries(logOdds)) {
      const score = scores.get(nameOf(standard))
      if (score) scores.set(nameOf(standard), score * Math.exp(Number(strength) * shift))
    }
  }
  return bestFirst(
    new Map([...scores].map(([type, score]) => [type, subject ? score ** CALIBRATION_WITH_WORDS : score])),
  )
}

function talliesOf(neighbours: readonly Neighbour[]): Record<'place' | 'shape' | 'run' | 'habit', Votes> {
  const tallies = { place: new Map(), shape: new Map(), run: new Map(), habit: new Map() }
  for (const { example, place, shape, run, habit } of neighbours) {
    addVote(tallies.place, example.type, place)
    addVote(tallies.shape, example.type, shape)
    addVote(tallies.run, example.type, run)
    addVote(tallies.habit, example.type, habit)
  }
  return tallies
}

/** From 0 to 1, how well `feat`, `fix` and `refactor` suit these kinds of file. With nothing staged, they suit fully. */
function codeWeightOf({ files }: ChangeSample): number {
  const has = (wanted: PathKind) => files.some(({ kind }) => kind === wanted)
  return files.length === 0 || has('code') ? 1 : has('config') ? 0.6 : 0.2
}

/** The standard types that the words suggest. "Add a guide" is no feature if the change has nothing but docs. */
function typesSaid(subject: string, change: ChangeSample): Votes {
  const weightOf = (type: string) => (/^(feat|fix|refactor|perf)$/.test(type) ? codeWeightOf(change) : 1)
  return new Map([...typesInWords(subject)].map(([type, score]) => [type, score * weightOf(type)]))
}

/** `fix the crash` names its type. A history has few examples of that, as its authors write `fix: x`, not `fix: fix x`. */
function typeAsVerb(subject: string, said: Votes, change: ChangeSample, edits: LineEdits): Cue {
  const verb = /^(?:fix|refactor|revert)(?=e?[sd]?\b)/.exec(subject.toLowerCase())?.[0] ?? ''
  // In `fix the flaky test` and `fix a typo` another word knows better.
  return [!edits.isAllComments && codeWeightOf(change), { [verb]: said.size === 1 ? 4 : 1 }]
}

/** The standard types for such files in any project, weighted against those of `typesSaid`. */
function typesOfFiles({ files }: ChangeSample): [string, number][] {
  const kinds = new Set(files.map(({ kind }) => kind))
  if (kinds.has('code') || files.length === 0) return ['feat', 'fix'].map((type) => [type, 0.6])
  const named = (['test', 'ci', 'docs'] as const).filter((kind) => kinds.has(kind))
  return named.length > 0 ? named.map((type) => [type, 3]) : [['chore', 0.5]]
}

/** Signs in a change that hold in any project: how strong each is, and how it shifts the log odds of the standard types. */
function cues({ files }: ChangeSample, edits: LineEdits): Cue[] {
  const count = (wanted: PathKind) => files.filter(({ kind }) => kind === wanted).length
  const hasCode = count('code') > 0
  const growth = Math.log((edits.added + 3) / (edits.removed + 3))
  return [
    [hasCode, { feat: -1, fix: 0.5, refactor: 0.2 }],
    [hasCode && count('test') > 0, { feat: 0.4, fix: 0.5 }],
    [hasCode && count('docs') > 0, { feat: 0.9 }],
    [Math.log(1 + count('code')), { fix: -0.7 }],
    [Math.max(-2, Math.min(growth, 3)), { feat: 0.5, refactor: -0.8 }],
    [edits.newConditions > 0, { feat: 1, fix: 0.9 }],
    [edits.isAllComments, { docs: 2.3, chore: 1.4, feat: -0.7, fix: -1 }],
    [!hasCode && count('test') > 0, { test: 1.1 }],
    [files.length > 0 && count('docs') === files.length, { docs: 0.4 }],
    [files.length > 0 && count('ci') === files.length, { ci: 0.4 }],
  ]
}
