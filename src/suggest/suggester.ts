import { relative } from 'node:path'
import { projectDir } from '../config/load.ts'
import type { Provider, Suggestion, SuggestionRequest } from '../config/provider.ts'
import type { Config } from '../config/settings.ts'
import { stagedPaths } from '../git/queries.ts'
import type { Repository } from '../git/repository.ts'
import { grammarOf } from '../rules/linter.ts'
import { reasonOf } from '../text/errors.ts'
import { once } from '../text/once.ts'
import type { BranchHints } from './branch.ts'
import { configProvider, scopeRule } from './configured.ts'
import { historyProvider } from './history.ts'
import { stagedProvider } from './staged.ts'

export type Request = Omit<SuggestionRequest, 'root'>

/** Resolves within a blink with what has arrived. `onLate` gets the whole list again as slower providers answer. */
export type Suggester = (request: Request, onLate?: (all: Suggestion[]) => void) => Promise<Suggestion[]>

export interface SuggesterSetup {
  config: Config
  repository: Repository
  hints: BranchHints
  warn(text: string): void
}

const BLINK_MS = 80
const MOST_PER_PROVIDER = 200

export function createSuggester(setup: SuggesterSetup): Suggester {
  const { config, repository, warn } = setup
  const builtIn = builtInProviders(setup)
  const providers = config.providers.flatMap((entry) =>
    typeof entry === 'string' ? builtIn.filter(({ id }) => id === entry) : entry,
  )
  // Naming only providers of one's own adds to the built-in ones.
  if (!config.providers.some((entry) => typeof entry === 'string') && providers.length > 0) providers.push(...builtIn)

  return async (request, onLate) => {
    const answers: Suggestion[][] = providers.map(() => [])
    const merged = () => merge(answers.flat(), request, config)
    let isLate = false
    const ask = async (provider: Provider, index: number) => {
      try {
        answers[index] = tidy(await provider.suggest({ ...request, root: repository.root }))
      } catch (error) {
        warn(`provider "${provider.id}" failed: ${reasonOf(error)}`)
      }
      if (isLate) onLate?.(merged())
    }
    // A config's provider may block, so it is not started until the first screen is drawn.
    const waits = (provider: Provider) => onLate && request.slot === 'type' && !builtIn.includes(provider)
    await withinBlink(Promise.all(providers.map((provider, index) => waits(provider) || ask(provider, index))))
    isLate = true
    for (const [index, provider] of providers.entries()) if (waits(provider)) setTimeout(ask, BLINK_MS, provider, index)
    return merged()
  }
}

function builtInProviders({ config, repository, hints }: SuggesterSetup): Provider[] {
  const { root } = repository
  const packages = once(async () =>
    (await import('./workspace.ts')).workspacePackages(root, relative(root, projectDir(repository))),
  )
  const fromBranch = ({ slot, token = '' }: Request) => {
    const refers = slot === 'footerValue' && !/-by$|^breaking|^author$/i.test(token)
    const value = slot === 'subject' ? hints.subject : refers && hints.ticket
    return value ? [{ value, description: 'from the branch' }] : []
  }
  return [
    stagedProvider(
      config,
      once(() => stagedPaths(root)),
      packages,
    ),
    {
      id: 'branch',
      suggest: (request) => (request.slot === 'type' && hints.type ? [hints.type] : fromBranch(request)),
    },
    configProvider(config),
    {
      id: 'workspace',
      suggest: async ({ slot }) =>
        (slot === 'scope' ? await packages() : []).map(({ name, folder }) => ({ value: name, description: folder })),
    },
    historyProvider(root, grammarOf(config)),
  ]
}

function tidy(entries: readonly (string | Suggestion)[]): Suggestion[] {
  return entries
    .slice(0, MOST_PER_PROVIDER)
    .map((entry) => (typeof entry === 'string' ? { value: entry } : entry))
    .map(({ value, description }) => ({ value: value.trim(), description: description && String(description) }))
    .filter(({ value }) => value && !value.includes('\n'))
}

/** The earlier provider decides an entry's place. Only what the rules allow is offered. */
function merge(all: Suggestion[], { slot, type }: Request, config: Config): Suggestion[] {
  const types = slot === 'type' ? config.types.map(({ name, description }) => ({ value: name, description })) : []
  const onlyTypes = slot === 'type' && config.rules['type-enum']?.[0] ? types.map(({ value }) => value) : undefined
  const allowed = slot === 'scope' ? scopeRule(config, type, 'always') : onlyTypes
  const forbidden = slot === 'scope' ? scopeRule(config, type, 'never') : undefined
  const byValue = new Map<string, Suggestion>()
  for (const { value, description } of [...all, ...types]) {
    if ((allowed && !allowed.includes(value)) || forbidden?.includes(value)) continue
    byValue.set(value, { value, description: byValue.get(value)?.description ?? description })
  }
  return [...byValue.values()]
}

function withinBlink(work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, BLINK_MS)
    work.then(() => {
      clearTimeout(timer)
      resolve()
    })
  })
}
