import type { Authoring } from '../authoring/authoring.ts'
import { guessHeader } from '../authoring/guess.ts'
import type { Field } from '../config/schema/field.ts'
import type { Answers } from '../message/message.ts'
import { configuredTypes } from '../suggest/configured.ts'
import type { Prefetched } from '../suggest/prefetch.ts'
import { createSuggester, type Suggester } from '../suggest/suggester.ts'
import type { InterviewSetup, ServiceContext } from './flow/setup.ts'
import { isGuessedSlot } from './flow/suggestions.ts'

/** How long one prompt waits for guesses in all, so that a slow provider does not hold up every question. */
const GUESS_BUDGET_MS = 1000
const LEAST_PATIENCE_MS = 80

/** What an interview needs from the repository. */
export function interviewServices(
  authoring: Authoring,
  context: ServiceContext,
): Omit<InterviewSetup, 'goal' | 'takeWarnings' | 'keep'> {
  const { repository, config, composer, hints, branch, blank } = authoring
  const { asker, warn, revision } = context
  const suggest = waitingForGuesses(createSuggester({ config, repository, hints, warn, revision }))
  const fetched = new Map<Field, Promise<Prefetched>>()
  const draft = async (answers: Answers) =>
    (await import('./draft-command.ts')).draftAnswers(authoring, answers, context)
  return {
    asker,
    composer,
    answersOf: authoring.answersOf,
    onReplace: context.onReplace,
    title: authoring.title,
    suggest,
    types: configuredTypes(config).filter(({ needsTyping }) => !needsTyping),
    guess: (sentence, given) =>
      guessHeader(authoring, { sentence, given: { ...given, scope: given.scope || blank.scope }, suggest }),
    prefetch(field) {
      const work =
        fetched.get(field) ??
        import('../suggest/prefetch.ts').then(({ prefetch }) => prefetch(field, repository.root, branch))
      fetched.set(field, work)
      return work
    },
    draft: config.prompt.draftCommand ? draft : undefined,
  }
}

function waitingForGuesses(suggest: Suggester): Suggester {
  let leftMs = GUESS_BUDGET_MS
  return async (request, onLate) => {
    if (!isGuessedSlot(request.slot)) return suggest(request, onLate)
    const start = Date.now()
    const found = await suggest({ ...request, patienceMs: Math.max(LEAST_PATIENCE_MS, leftMs) }, onLate)
    leftMs -= Date.now() - start
    return found
  }
}
