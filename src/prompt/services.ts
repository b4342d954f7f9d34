import type { Authoring } from '../authoring/authoring.ts'
import type { Field } from '../config/settings.ts'
import type { Answers } from '../message/message.ts'
import type { Prefetched } from '../suggest/prefetch.ts'
import { createSuggester } from '../suggest/suggester.ts'
import type { InterviewSetup, ServiceContext } from './flow/setup.ts'

/** What an interview needs from the repository. */
export function interviewServices(
  authoring: Authoring,
  context: ServiceContext,
): Omit<InterviewSetup, 'goal' | 'takeWarnings' | 'keep'> {
  const { repository, config, composer, hints, branch } = authoring
  const { asker, warn, revision } = context
  const fetched = new Map<Field, Promise<Prefetched>>()
  const draft = async (answers: Answers) =>
    (await import('./draft-command.ts')).draftAnswers(authoring, answers, context)
  return {
    asker,
    composer,
    answersOf: authoring.answersOf,
    onReplace: context.onReplace,
    title: authoring.title,
    suggest: createSuggester({ config, repository, hints, warn, revision }),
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
