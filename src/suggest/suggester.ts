import type { Provider, Suggestion, SuggestionRequest } from '../config/provider.ts'
import { reasonOf } from '../text/errors.ts'
import { withBranchFirst } from './from-branch.ts'
import { merge, NO_SCOPE, tidy } from './merge.ts'
import { type ProviderSetup, providersOf } from './providers.ts'

export interface Request extends Omit<SuggestionRequest, 'root'> {
  /** How long to wait for the providers, in place of a blink. It may be Infinity. */
  patienceMs?: number
  /** Whether the scopes hold an empty value, in the place that "no scope" has among the guesses. */
  ranksNoScope?: boolean
}

/**
 * Resolves within a blink with what has arrived, best first. `onLate` gets the whole list again as slower providers
 * answer.
 */
export type Suggester = (request: Request, onLate?: (all: Suggestion[]) => void) => Promise<Suggestion[]>

export interface SuggesterSetup extends ProviderSetup {
  warn(text: string): void
}

const BLINK_MS = 80

export function createSuggester(setup: SuggesterSetup): Suggester {
  const { config, repository, warn } = setup
  const { providers } = providersOf(setup)
  const hints = providers.some(({ id }) => id === 'branch') ? setup.hints : { type: setup.hints.type }
  const isUnlisted = ({ value }: Suggestion) => config.types.some((type) => type.isUnlisted && type.name === value)

  return async ({ patienceMs = BLINK_MS, ranksNoScope, ...request }, onLate) => {
    const answers = new Map<Provider, Suggestion[]>()
    function merged() {
      const given = providers.flatMap((provider) => answers.get(provider) ?? [])
      const listed = request.slot === 'type' ? given.filter((entry) => !isUnlisted(entry)) : given
      const all = merge(withBranchFirst(listed, request.slot, hints), request, config)
      return all.filter(({ value }) => ranksNoScope || value !== NO_SCOPE)
    }
    let isLate = false
    async function ask(provider: Provider) {
      try {
        answers.set(provider, tidy(await provider.suggest({ ...request, root: repository.root }), request))
      } catch (error) {
        warn(`provider "${provider.id}" failed: ${reasonOf(error)}`)
      }
      if (isLate) onLate?.(merged())
    }

    await within(patienceMs, Promise.all(providers.map(ask)))
    isLate = true
    return merged()
  }
}

function within(patienceMs: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = Number.isFinite(patienceMs) ? setTimeout(resolve, patienceMs) : undefined
    work.then(() => {
      clearTimeout(timer)
      resolve()
    })
  })
}
