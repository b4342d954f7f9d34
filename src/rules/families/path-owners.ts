import picomatch from 'picomatch'

/** For each scope that names paths, a test of whether it owns a path. A folder owns all that is beneath it. */
export function pathOwners(
  scopes: readonly { name: string; paths?: string[] }[],
): Map<string, (path: string) => boolean> {
  const owners = new Map<string, (path: string) => boolean>()
  for (const { name, paths } of scopes) {
    const globs = paths?.filter(Boolean).flatMap((glob) => [glob, `${glob.replace(/\/$/, '')}/**`])
    if (globs?.length) owners.set(name, picomatch(globs, { dot: true }))
  }
  return owners
}
