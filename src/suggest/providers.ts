import { relative } from 'node:path'
import { projectDir } from '../config/load.ts'
import type { Provider } from '../config/provider.ts'
import type { Config } from '../config/settings.ts'
import { changedFiles } from '../git/changed-files.ts'
import type { Repository } from '../git/repository.ts'
import { grammarOf } from '../rules/linter.ts'
import { once } from '../text/once.ts'
import type { BranchHints } from './branch.ts'
import { configProvider } from './configured.ts'
import { branchProvider } from './from-branch.ts'
import { historyProvider } from './history.ts'
import { learnedProvider } from './learned.ts'
import { scopeOwners, stagedProvider } from './staged.ts'

export interface ProviderSetup {
  config: Config
  repository: Repository
  hints: BranchHints
  /** A commit to guess for, in place of what is staged. */
  revision?: string
}

/** The providers that the config asks for, in their order. */
export function providersOf({ config, repository, hints, revision }: ProviderSetup) {
  const { root } = repository
  const files = once(() => changedFiles(root, { revision }))
  const packages = once(async () =>
    (await import('./workspace.ts')).workspacePackages(root, relative(root, projectDir(repository))),
  )
  const owners = once(async () => scopeOwners(config, await files(), await packages()))
  const learned = learnedProvider({ config, repository, revision, files, owners })
  const builtIn: Provider[] = [
    stagedProvider(config, files, owners),
    branchProvider(hints),
    configProvider(config),
    {
      id: 'workspace',
      suggest: async ({ slot }) =>
        (slot === 'scope' ? await packages() : []).map(({ name, folder }) => ({ value: name, description: folder })),
    },
    historyProvider(root, grammarOf(config)),
  ]
  const providers = config.providers.flatMap((entry) =>
    typeof entry === 'string' ? builtIn.filter(({ id }) => id === entry) : entry,
  )
  // Naming only providers of one's own adds to the built-in ones.
  if (!config.providers.some((entry) => typeof entry === 'string') && providers.length > 0) providers.push(...builtIn)
  // What is learned comes with `history`. It goes before the other built-in providers, as they only list what there is.
  if (providers.some((provider) => provider.id === 'history' && builtIn.includes(provider))) {
    providers.splice(
      providers.findIndex((provider) => builtIn.includes(provider)),
      0,
      learned,
    )
  }
  return { providers, builtIn, learned }
}
