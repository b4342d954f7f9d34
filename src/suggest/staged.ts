import type { Provider } from '../config/provider.ts'
import type { Config } from '../config/settings.ts'
import type { TouchedFile } from '../git/changed-files.ts'
import { typeNamed } from '../message/type-names.ts'
import { plural } from '../text/words.ts'
import { KINDS_THAT_ARE_TYPES } from './learn/change.ts'
import type { WorkspacePackage } from './workspace.ts'

/** A scope of the config or the workspace. */
export interface ScopeOwner {
  name: string
  /** How many of the staged files belong to it. */
  count: number
  /** Whether the config says which paths it owns. */
  hasPaths: boolean
  /** Whether it has at least half of the staged files, and no other scope has any. */
  isSole: boolean
}

/** The declared scopes, the most touched first. */
export async function scopeOwners(
  config: Config,
  staged: TouchedFile[],
  packages: WorkspacePackage[],
): Promise<ScopeOwner[]> {
  const { pathOwners } = await import('../rules/families/path-owners.ts')
  const byPaths = pathOwners([...config.scopes, ...config.types.flatMap((type) => type.scopes ?? [])])
  const owners = new Map(byPaths)
  for (const { name, folder } of packages) {
    if (!owners.has(name)) owners.set(name, (path) => path.startsWith(`${folder}/`))
  }
  for (const { name } of config.scopes) {
    if (!owners.has(name)) owners.set(name, (path) => `/${path}`.includes(`/${name}/`))
  }
  const counted = [...owners]
    .map(([name, owns]) => ({
      name,
      count: staged.filter(({ path }) => owns(path)).length,
      hasPaths: byPaths.has(name),
    }))
    .sort((a, b) => b.count - a.count)
  return counted.map((owner) => ({
    ...owner,
    isSole: owner.count > 0 && !counted[1]?.count && owner.count * 2 >= staged.length,
  }))
}

/** The type that the staged files imply, and the scopes that they touch, most touched first. */
export function stagedProvider(
  config: Config,
  files: () => Promise<TouchedFile[]>,
  owners: () => Promise<ScopeOwner[]>,
): Provider {
  return {
    id: 'staged',
    async suggest({ slot }) {
      const staged = slot === 'type' || slot === 'scope' ? await files() : []
      if (staged.length === 0) return []
      if (slot === 'scope') {
        return (await owners())
          .filter(({ count }) => count > 0)
          .map(({ name, count, isSole }) => ({
            value: name,
            description: plural(count, 'staged file'),
            isLikely: isSole,
          }))
      }
      const implied = KINDS_THAT_ARE_TYPES.find(([, pattern]) => staged.every(({ path }) => pattern.test(path)))
      const value =
        implied &&
        typeNamed(
          implied[0],
          config.types.map(({ name }) => name),
        )
      return value ? [{ value, isLikely: true }] : []
    },
  }
}
