import { stemsOf } from '../../text/stems.ts'
import { type ChangeSample, namesAlong } from './change.ts'

// Features are stored, so a change to them or to `stemsOf` needs a new `FORMAT` in store.ts.

export interface Feature {
  /** A hash of its name, in four letters. */
  key: string
  /** From 0.1 to 1.5, in steps of a tenth. */
  weight: number
  /** The rarity (inverse document frequency) that features of this sort tend to have, as a part of the greatest. */
  usualRarity: number
}

export interface Features {
  /** Where the change is: its paths, folders and file names. */
  place: Feature[]
  /** What it is like, wherever it is: the kinds of file, what is done to them, and how many there are. */
  shape: Feature[]
}

/** A feature vector as one searchable string of keys and weights, with its squared length in thousandths. */
export type Packed = [text: string, square: number]

export const KEY_LENGTH = 4
const KEY_LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_~'
/** A weight is stored as this character code plus its tenths. No key has such a character, so a match never spans two keys. */
export const WEIGHT_ZERO = 0x20

/** The weight of a test or a doc in a change that also has code. */
const BESIDE_CODE = 0.5
const MOST_WORDS = 40

export function featuresOf({ files, count }: ChangeSample): Features {
  const [place, shape] = [new Map<string, Feature>(), new Map<string, Feature>()]
  const kinds = [...new Set(files.map(({ kind }) => kind))].sort()
  for (const { status, path, kind } of files) {
    const share = kind !== 'code' && kinds.includes('code') ? BESIDE_CODE : 1
    const names = namesAlong(path)
    add(place, `path ${path}`, share, 0.85)
    add(place, `name ${names.at(-1)?.name}`, 0.7 * share, 0.65)
    for (const [depth, { folder }] of names.slice(1).entries()) {
      add(place, `folder ${folder}`, 0.8 * share, Math.min(0.25 + 0.12 * depth, 0.6))
    }
    const extension = path.slice(Math.max(path.lastIndexOf('.'), path.lastIndexOf('/')) + 1)
    add(place, `extension ${status} ${extension}`, 0.7, 0.35)
    add(place, `kind ${status} ${kind}`, 0.8, 0.25)
    add(shape, `extension ${status} ${extension}`, 0.6)
    add(shape, `kind ${status} ${kind}`, 1)
  }
  add(place, `kinds ${kinds}`, 0.8, 0.35)
  add(shape, `kinds ${kinds}`, 1.5)
  add(shape, `count ${Math.floor(Math.log2(count + 1))}`, 0.7)
  return { place: [...place.values()], shape: [...shape.values()] }
}

/** The first word is a feature twice, as it is usually the verb. */
export function wordFeaturesOf(subject: string): Feature[] {
  const words = new Map<string, Feature>()
  const stems = stemsOf(subject).slice(0, MOST_WORDS)
  for (const stem of stems) add(words, stem, 1, 0.65)
  if (stems[0]) add(words, `first ${stems[0]}`, 1, 0.55)
  return [...words.values()]
}

function add(features: Map<string, Feature>, name: string, exactWeight: number, usualRarity = 1): void {
  const weight = Math.round(exactWeight * 10) / 10
  if (weight <= (features.get(name)?.weight ?? 0)) return
  const hash = hashOf(name)
  const key = [0, 6, 12, 18].map((shift) => KEY_LETTERS[(hash >> shift) & 63]).join('')
  features.set(name, { key, weight, usualRarity })
}

export function packed(features: readonly Feature[]): Packed {
  const square = features.reduce((sum, { weight, usualRarity }) => sum + (weight * usualRarity) ** 2, 0)
  const text = features.map(({ key, weight }) => key + String.fromCharCode(WEIGHT_ZERO + Math.round(weight * 10)))
  return [text.join(''), Math.round(square * 1000)]
}

/** FNV-1a, cut to a small integer. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  return hash >>> 2
}
