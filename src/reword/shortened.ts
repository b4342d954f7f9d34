const MOST_LISTED = 5

/** The start of a long list, and a count of the rest. */
export function shortened(items: readonly string[]): string[] {
  const rest = items.length - MOST_LISTED
  return rest > 1 ? [...items.slice(0, MOST_LISTED), `and ${rest} more`] : [...items]
}
