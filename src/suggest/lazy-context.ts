import type { Config } from '../config/settings.ts'
import type { Repository } from '../git/repository.ts'
import type { HintContext } from '../rules/linter.ts'
import { once } from '../text/once.ts'

/** Each guess for a commit starts Git, so in a range the hints for later rejections go by the words alone. */
export const MOST_GUESSES = 20

/** `hintContexts`, loaded on first use, so that only a hint that lacks a type or a ticket pays for the guesser. */
export function lazyHintContexts(repository: Repository, config: Config): (revision?: string) => HintContext {
  const load = once(async () => (await import('./guess.ts')).hintContexts(repository, config))
  return (revision) => ({
    ticket: async () => (await load())(revision).ticket(),
    guess: async (subject, lead) => (await load())(revision).guess(subject, lead),
    isScope: async (word) => (await load())(revision).isScope(word),
  })
}
