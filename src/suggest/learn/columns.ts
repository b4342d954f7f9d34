import type { Example } from './example.ts'

/** Examples as they are stored. A few long texts and lists load in half the time of a thousand objects. */
export interface Columns {
  /** For each example, its id, place and shape. None of them can hold the separator. */
  texts: string
  /** For each, its type, scope and `namedIn`. */
  labels: (string | null)[]
  /** For each, its time, its author, and the squared lengths of its place and shape. */
  numbers: number[]
}

const SEPARATOR = '|'

export function toColumns(examples: readonly Example[]): Columns {
  return {
    texts: examples.flatMap(({ id, place, shape }) => [id, place[0], shape[0]]).join(SEPARATOR),
    labels: examples.flatMap(({ type, scope, namedIn }) => [type, scope, namedIn ?? null]),
    numbers: examples.flatMap(({ time, author, place, shape }) => [time, author, place[1], shape[1]]),
  }
}

/** Throws if they are damaged. */
export function fromColumns({ texts: joined, labels, numbers }: Columns): Example[] {
  const texts = joined ? joined.split(SEPARATOR) : []
  if (texts.length !== labels.length || 4 * texts.length !== 3 * numbers.length) throw new Error('uneven columns')
  if (!numbers.every(Number.isFinite)) throw new Error('a number is none')
  const examples: Example[] = []
  for (let at = 0, from = 0; at < texts.length; at += 3, from += 4) {
    const type = labels[at]
    const scope = labels[at + 1]
    if (typeof type !== 'string' || typeof scope !== 'string') throw new Error('a label is no text')
    examples.push({
      id: texts[at] ?? '',
      time: numbers[from] ?? 0,
      type,
      scope,
      author: numbers[from + 1] ?? 0,
      namedIn: labels[at + 2] ?? undefined,
      place: [texts[at + 1] ?? '', numbers[from + 2] ?? 0],
      shape: [texts[at + 2] ?? '', numbers[from + 3] ?? 0],
    })
  }
  return examples
}
