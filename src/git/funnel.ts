/**
 * Follows a listing of commits, newest first. For each, the returned function tells whether all before it are known to
 * descend from it. It says no in doubt, as where a filter has hidden a commit or a wrong clock has misplaced one.
 */
export function openFunnel(): (id: string, parents: readonly string[]) => boolean {
  const awaited = new Set<string>()
  let hasPassedRoot = false
  return (id, parents) => {
    awaited.delete(id)
    const isBelowAll = awaited.size === 0 && !hasPassedRoot
    hasPassedRoot ||= parents.length === 0
    for (const parent of parents) awaited.add(parent)
    return isBelowAll
  }
}
