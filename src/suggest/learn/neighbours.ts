import { BOT, type Example } from './example.ts'
import { type Feature, type Features, KEY_LENGTH, type Packed, WEIGHT_ZERO, wordFeaturesOf } from './features.ts'

/** A past commit, and the weight of its type and scope in each vote. */
export interface Neighbour {
  example: Example
  /** By the files and folders that it shares with the change, rare ones most. */
  place: number
  /** By how alike the kinds of file are, wherever they are. */
  shape: number
  /** As `place`, but for the last few commits only, since related commits follow each other. */
  run: number
  /** By its age alone. */
  habit: number
  /** Its weight in `wordVotes` if its subject had the very same words. */
  perWord: number
}

/** Weights by type or by scope. */
export type Votes = Map<string, number>

/** Bots make many commits, and label them unlike people. */
const BOT_WEIGHT = 0.1
const OWN_WEIGHT = 2
const FEATURE_LENGTH = KEY_LENGTH + 1

/** Weighs the examples, newest first, against a change. Age is counted in commits, not in time. */
export function neighboursOf(change: Features, examples: readonly Example[], author?: number): Neighbour[] {
  const byPlace = cosines(change.place, examples, 'place')
  const byShape = cosines(change.shape, examples, 'shape')
  return examples.map((example, index) => {
    const age = index + 1
    const place = byPlace[index] ?? 0
    const shape = byShape[index] ?? 0
    const weight = example.author === BOT ? BOT_WEIGHT : example.author === author ? OWN_WEIGHT : 1
    return {
      example,
      place: (weight * place ** 3) / (1 + age / 20) ** 0.6,
      shape: (weight * shape ** 6) / (1 + age / 50) ** 0.7,
      run: (weight * place) / (1 + age / 2) ** 2,
      habit: weight / (1 + age / 20),
      perWord: (weight * (0.2 + shape)) / (1 + age / 50) ** 0.5,
    }
  })
}

/** The vote of the commits whose subjects share words with this one, rare words most. */
export function wordVotes(neighbours: readonly Neighbour[], subject: string, label: 'type' | 'scope'): Votes {
  const examples = neighbours.map(({ example }) => example)
  const byWords = cosines(wordFeaturesOf(subject), examples, 'words')
  const votes: Votes = new Map()
  neighbours.forEach(({ example, perWord }, index) => {
    if (byWords[index]) addVote(votes, example[label], perWord * byWords[index] ** 3)
  })
  return votes
}

/**
 * The cosine of `wanted` with each example's features, weighted by rarity except for the shape. Only the shared features
 * are counted; for an example's length, each of its others is taken to have its usual rarity.
 */
function cosines(
  wanted: readonly Feature[],
  examples: readonly Example[],
  part: 'place' | 'shape' | 'words',
): number[] {
  const lists = examples.map((example) => example[part])
  const rarityOf = (count: number) => (part === 'shape' ? 1 : Math.log(1 + lists.length / (count + 1)))
  const greatest = rarityOf(1)
  const text = lists.map((list) => list[0]).join('')
  const owners = ownersOf(lists, text.length)
  const products = new Float64Array(lists.length)
  const squares = Float64Array.from(lists, (list) => (list[1] / 1000) * greatest ** 2)
  let wantedSquare = 0
  for (const { key, weight, usualRarity } of wanted) {
    const offsets = offsetsOf(key, text)
    // Skip paths that no past commit has, such as a new file: they would lower every score.
    if (part === 'place' && offsets.length === 0) continue
    const scale = rarityOf(offsets.length) ** 2
    const correction = scale - (usualRarity * greatest) ** 2
    wantedSquare += weight * weight * scale
    for (const offset of offsets) {
      const index = owners[offset / FEATURE_LENGTH] ?? 0
      const theirs = (text.charCodeAt(offset + KEY_LENGTH) - WEIGHT_ZERO) / 10
      products[index] = (products[index] ?? 0) + theirs * weight * scale
      squares[index] = (squares[index] ?? 0) + theirs * theirs * correction
    }
  }
  return Array.from(
    products,
    (product, index) => Math.min(1, product / Math.sqrt((squares[index] ?? 0) * wantedSquare)) || 0,
  )
}

/** For each feature in the joined text, the index of the list that it is from. */
function ownersOf(lists: readonly Packed[], length: number): Uint16Array {
  const owners = new Uint16Array(length / FEATURE_LENGTH)
  let end = 0
  lists.forEach((list, index) => {
    const start = end
    end += list[0].length / FEATURE_LENGTH
    owners.fill(index, start, end)
  })
  return owners
}

function offsetsOf(key: string, text: string): number[] {
  const offsets = []
  for (let at = text.indexOf(key); at !== -1; at = text.indexOf(key, at + FEATURE_LENGTH)) offsets.push(at)
  return offsets
}

export function addVote(votes: Votes, label: string, weight: number): void {
  votes.set(label, (votes.get(label) ?? 0) + weight)
}

/** Each label's part of the whole. `prior` votes too, with the weight `strength`, and so decides when few others do. */
export function shares(votes: Votes, prior: Votes = new Map(), strength = 0): Votes {
  const all = new Map(votes)
  for (const [label, share] of prior) addVote(all, label, share * strength)
  const total = [...all.values()].reduce((sum, weight) => sum + weight, 0) || 1
  return new Map([...all].map(([label, weight]) => [label, weight / total]))
}

export function bestFirst(votes: Votes): [label: string, share: number][] {
  return [...shares(votes)].sort((a, b) => b[1] - a[1])
}
