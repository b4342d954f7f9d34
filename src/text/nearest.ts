/** The candidate that `word` is most likely a slip for, if any is close enough. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const typed = word.toLowerCase()
  if (!typed || typed.length > 100) return undefined
  let best: string | undefined
  let bestDistance = Math.max(1, Math.round(typed.length / 3)) + 1
  for (const candidate of candidates) {
    const known = candidate.toLowerCase()
    const sharesStem = Math.min(typed.length, known.length) >= 3 && (typed.includes(known) || known.startsWith(typed))
    const distance = Math.min(editDistance(typed, known), sharesStem ? 1.5 : Infinity)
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
  let twoBack: number[] = []
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index)
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (twoBack[j - 2] ?? Infinity) + 1 : Infinity
      const replace = (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1)
      row.push(Math.min(swap, replace, (previous[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1))
    }
    ;[twoBack, previous] = [previous, row]
  }
  return previous[b.length] ?? 0
}
