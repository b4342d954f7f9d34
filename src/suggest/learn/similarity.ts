import { BOT, type Example } from './example.ts'
import { type Feature, type Features, KEY_LENGTH, type Packed, WEIGHT_ZERO } from './features.ts'

/** An earlier commit, and how much its labels count in each of four votes. */
export interface Neighbour {
  example: Example
  /** By the files and folders that it shares with the change, rare ones most. */
  place: number
  /** By how like the change it is, wherever it was. */
  shape: number
  /** As one of the last few commits, since work comes in runs. */
  run: number
  /** By its age alone. */
  habit: number
}

/** Bots make many commits, and name them unlike people. */
const BOT_WEIGHT = 0.1
const OWN_WEIGHT = 2
const FEATURE_LENGTH = KEY_LENGTH + 1
const PRECISION = 100_000

/** Weighs the examples, newest first, against a change. Age is counted in commits, so a quiet year forgets nothing. */
export function neighboursOf(change: Features, examples: readonly Example[], author?: number): Neighbour[] {
  const rarity = (count: number) => Math.log(1 + examples.length / (count + 1))
  const byPlace = cosines(
    change.place,
    examples.map(({ place }) => place),
    rarity,
  )
  const byShape = cosines(
    change.shape,
    examples.map(({ shape }) => shape),
  )
  return examples.map((example, index) => {
    const age = index + 1
    const place = byPlace[index] ?? 0
    const voice = example.author === BOT ? BOT_WEIGHT : example.author === author ? OWN_WEIGHT : 1
    return {
      example,
      place: (voice * place ** 3) / (1 + age / 20) ** 0.6,
      shape: (voice * (byShape[index] ?? 0) ** 6) / (1 + age / 50) ** 0.7,
      run: (voice * place) / (1 + age / 2) ** 2,
      habit: voice / (1 + age / 20),
    }
  })
}

/**
 * How like `wanted` each list is, from 0 to 1. This runs before the first screen, so only the features that are shared
 * are looked at, and each of the others is taken to have its usual rarity. The sums are whole numbers, as until V8 has
 * optimized a loop it allocates every fraction.
 */
function cosines(wanted: readonly Feature[], lists: readonly Packed[], rarity?: (count: number) => number): number[] {
  const text = lists.map((list) => list[0]).join('')
  const owners = ownersOf(lists, text.length)
  const greatest = rarity?.(1) ?? 1
  const shared = new Array<number>(lists.length).fill(0)
  const corrections = new Array<number>(lists.length).fill(0)
  const hits = new Int32Array(lists.length)
  let wantedSquare = 0
  for (const { key, weight, usualRarity } of wanted) {
    const count = findAll(key, text, hits)
    // No commit can share a new file, which should not make those in its folder seem further off.
    if (rarity && count === 0) continue
    const scale = (rarity?.(count) ?? 1) ** 2
    wantedSquare += weight * weight * scale
    const gain = Math.round((weight * scale * PRECISION) / 10)
    const correction = Math.round(((scale - (usualRarity * greatest) ** 2) * PRECISION) / 100)
    hits.subarray(0, count).forEach((at) => {
      const index = owners[at / FEATURE_LENGTH] as number
      const tenths = text.charCodeAt(at + KEY_LENGTH) - WEIGHT_ZERO
      shared[index] = (shared[index] as number) + tenths * gain
      corrections[index] = (corrections[index] as number) + tenths * tenths * correction
    })
  }
  const perThousandth = (greatest * greatest * PRECISION) / 1000
  const norm = wantedSquare * PRECISION
  return lists.map((list, index) => {
    const square = list[1] * perThousandth + (corrections[index] as number)
    return Math.min(1, (shared[index] as number) / Math.sqrt(square * norm)) || 0
  })
}

/** For each feature in the joined text, the list that it is from. */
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

/** Fills `hits` with the places of a key, and returns how many there are. */
function findAll(key: string, text: string, hits: Int32Array): number {
  let count = 0
  for (let at = text.indexOf(key); at !== -1 && count < hits.length; at = text.indexOf(key, at + FEATURE_LENGTH)) {
    hits[count++] = at
  }
  return count
}
