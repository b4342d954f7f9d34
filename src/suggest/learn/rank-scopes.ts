import { stemsOf } from '../../text/stems.ts'
import { type ChangeSample, mainPaths, namesAlong, plainName } from './change.ts'
import { wordFeaturesOf } from './features.ts'
import { addVote, bestFirst, type Neighbour, shares, type Votes, wordVotes } from './neighbours.ts'

export interface ScopeEvidence {
  neighbours: readonly Neighbour[]
  change: ChangeSample
  /** Empty if the user has typed no words. */
  subject: string
  type?: string
  /** The scopes of the config and the workspace, and the one of them that the change is in. */
  declared: { names: ReadonlySet<string>; touched?: string }
}

/** The weight of a commit whose type is not the chosen one. */
const OTHER_TYPE = 0.6
/** The weight of the last few commits' vote, `Neighbour.run`, beside that of all similar commits, `Neighbour.place`. */
const RUN = 0.6
/** The power on `place`. A scope covers more files than a type does, so less similar commits count for more. */
const REACH = 0.8
/** If a commit's scope was its own file or package, this part of its vote goes to the staged file or package. */
const ANALOGY = 0.6
/** What a scope gains when every path has its name. */
const IN_PATH = 0.5
/** The share that a scope gains when the subject names it: some always, and more the less the paths tell. */
const IN_SUBJECT = { always: 0.15, newPlace: 1.5 }
/** Old scopes go out of use, which makes "no scope" more likely than its votes say. */
const NO_SCOPE_BONUS = 1.15
/** How far the odds of "no scope" follow the commits of this type, and the last few commits. */
const HABIT_POWER = 0.2
/** As in rank-types.ts. */
const SMOOTHING = { place: 0.05, words: 0.03 }
const POWERS_WITH_WORDS = { place: 0.93, words: 0.57, habit: -0.28 }
const LEAST_SHARE = 0.004
const GENERIC_NAME = /^(?:index|main|mod|lib|init|src|readme|package|tests?|specs?|fixtures?|mocks|snapshots|dist|)$/

/** The scopes with their chances, best first. An empty one stands for no scope. */
export function rankScopes(evidence: ScopeEvidence): [string, number][] {
  const { neighbours, subject, declared } = evidence
  const habits: Votes = new Map()
  for (const { example, habit } of neighbours) addVote(habits, example.scope, habit)
  const byPlace = shares(placeVotes(evidence, habits))
  if (!subject) return bestFirst(byPlace)

  const placeEvidence = neighbours.reduce((sum, { place }) => sum + place, 0)
  const gain = IN_SUBJECT.always + (declared.touched ? 0 : IN_SUBJECT.newPlace / (1 + placeEvidence) ** 3)
  for (const scope of scopesNamedIn(subject, [...habits.keys(), ...declared.names])) {
    addVote(byPlace, scope, trustInName(scope, evidence) * gain)
  }
  const byWords = shares(wordVotes(neighbours, subject, 'scope'), byPlace, SMOOTHING.words)
  const byHabit = shares(habits)
  const factor = (votes: Votes, scope: string, power: number) => ((votes.get(scope) ?? 0) + LEAST_SHARE) ** power
  const { place, words, habit } = POWERS_WITH_WORDS
  const scoreOf = (scope: string, share: number) =>
    share ** place * factor(byWords, scope, words) * factor(byHabit, scope, habit)
  return bestFirst(new Map([...byPlace].map(([scope, share]) => [scope, scoreOf(scope, share)])))
}

/** The scopes whose words are all in the subject. */
export function scopesNamedIn(subject: string, scopes: readonly string[]): string[] {
  const said = new Set(stemsOf(subject))
  return [...new Set(scopes)].filter((scope) => {
    const stems = stemsOf(scope)
    // All numbers have one stem, so `v2` would be found in "v3".
    const hasOtherNumber = stems.includes('0') && !subject.toLowerCase().includes(scope.toLowerCase())
    return stems.length > 0 && !hasOtherNumber && stems.every((stem) => said.has(stem))
  })
}

/** How often a subject with this name in it has it as its scope, from 0 to 1. A scope like `config` is a common word too. */
function trustInName(scope: string, { neighbours, declared }: ScopeEvidence): number {
  const keys = wordFeaturesOf(scope)
    .slice(0, -1)
    .map(({ key }) => key)
  const uses = neighbours.filter(({ example }) => example.scope === scope).length
  const naming = neighbours.filter(({ example }) => keys.every((key) => example.words[0].includes(key)))
  const hits = naming.filter(({ example }) => example.scope === scope).length
  const expected = declared.names.has(scope) ? 1 : uses / (uses + 3)
  return (hits + expected) / (naming.length + 1)
}

function placeVotes({ neighbours, change, type, declared }: ScopeEvidence, habits: Votes): Votes {
  const paths = mainPaths(change).map(namesAlong)
  const spellings = new Map(
    bestFirst(habits)
      .reverse()
      .map(([scope]) => [plainName(scope), scope]),
  )
  const nameIn = commonNames(paths, spellings)

  const votes: Votes = new Map()
  for (const { example, place, run } of neighbours) {
    const { scope, namedIn } = example
    const weight = (place ** REACH + RUN * run) * (!type || example.type === type ? 1 : OTHER_TYPE)
    const analogue = (declared.names.has(scope) && declared.touched) || (namedIn !== undefined && nameIn.get(namedIn))
    addVote(votes, scope, analogue ? weight * (1 - ANALOGY) : weight)
    if (analogue) addVote(votes, analogue, weight * ANALOGY)
  }

  const scores = shares(votes, shares(habits), SMOOTHING.place)
  const words = paths.map(
    (names) => new Set(names.flatMap(({ name }) => [name, ...name.split(/[-_]|(?<=[a-z])(?=[A-Z])/)]).map(plainName)),
  )
  for (const [scope, score] of scores) {
    const plain = plainName(scope)
    const named = words.filter((ofPath) => ofPath.has(plain)).length / (paths.length || 1)
    scores.set(scope, scope ? score * (1 + named * IN_PATH) : score)
  }
  return withHabitOfNoScope(scores, neighbours, type)
}

/** Which scope to write depends on the paths, but whether to write one at all also depends on the type and on habit. */
function withHabitOfNoScope(scores: Votes, neighbours: readonly Neighbour[], type: string | undefined): Votes {
  const none = scores.get('') ?? 0
  const some = [...scores.values()].reduce((sum, score) => sum + score, 0) - none
  if (none <= 0 || some <= 0) return scores
  // Both start at even odds.
  const ofType = { none: 0.5, some: 0.5 }
  const ofRun = { none: 0.1, some: 0.1 }
  for (const { example, habit, run } of neighbours) {
    const side = example.scope ? 'some' : 'none'
    if (example.type === type) ofType[side] += habit
    ofRun[side] += run
  }
  const habit = (ofType.none / ofType.some) * (ofRun.none / ofRun.some)
  const odds = (none / some) ** (1 - 2 * HABIT_POWER) * habit ** HABIT_POWER * NO_SCOPE_BONUS
  return new Map(scores).set('', some * odds)
}

/** For each folder, the file or folder in it that holds most of the change, spelled as the history spells that scope. */
function commonNames(paths: ReturnType<typeof namesAlong>[], spellings: Map<string, string>): Map<string, string> {
  const counts: Votes = new Map()
  for (const { folder, name } of paths.flat()) addVote(counts, folder + name, 1)
  return new Map(
    paths
      .flat()
      .filter(
        ({ folder, name }) =>
          (counts.get(folder + name) ?? 0) * 2 > paths.length && !GENERIC_NAME.test(plainName(name)),
      )
      .map(({ folder, name }) => [folder, spellings.get(plainName(name)) ?? name]),
  )
}
