const MOST_REMEMBERED = 100

/** A history has the same few wrong words again and again. */
const remembered = new Map<string, string | undefined>()

/** The candidate that `word` is most likely a slip for, if any is close enough. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const typed = word.toLowerCase()
  if (!typed || typed.length > 100) return undefined
  const question = JSON.stringify([typed, candidates])
  if (remembered.size > MOST_REMEMBERED) remembered.clear()
  if (!remembered.has(question)) remembered.set(question, search(typed, candidates))
  return remembered.get(question)
}

function search(typed: string, candidates: readonly string[]): string | undefined {
  let best: string | undefined
  let bestDistance = Math.max(1, Math.round(typed.length / 3)) + 1
  for (const candidate of candidates) {
    const known = candidate.toLowerCase()
    const sharesStem = Math.min(typed.length, known.length) >= 3 && (typed.includes(known) || known.startsWith(typed))
    const isOutOfReach = Math.abs(typed.length - known.length) >= bestDistance
    const distance = Math.min(isOutOfReach ? Infinity : editDistance(typed, known), sharesStem ? 1.5 : Infinity)
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance]
  }
  return best
}

/** A sentence to append to an error, or nothing. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  const match = nearest(word, candidates)
  return match ? ` Did you mean "${match}"?` : ''
}

/** Counts a swap of neighbours as one edit, since that is the commonest typo. */
export function editDistance(a: string, b: string): number {
  const width = b.length + 1
  // The last three rows of the table, in turn.
  const rows = new Array<number>(3 * width).fill(0)
  const at = (i: number, j: number) => rows[(i % 3) * width + j] as number
  for (let i = 0; i <= a.length; i++) {
    for (let j = 0; j <= b.length; j++) {
      let least = i + j
      if (i > 0 && j > 0) {
        const replace = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1)
        least = Math.min(replace, at(i - 1, j) + 1, at(i, j - 1) + 1)
      }
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
      rows[(i % 3) * width + j] = isSwap ? Math.min(least, at(i - 2, j - 2) + 1) : least
    }
  }
  return at(a.length, b.length)
}
