import type { Field } from '../config/settings.ts'
import { askGitAsync } from '../git/run.ts'
import type { Prefetched } from '../suggest/prefetch.ts'
import { createSuggester } from '../suggest/suggester.ts'
import { once } from '../text/once.ts'
import type { Authoring } from './authoring.ts'
import type { InterviewSetup } from './interview.ts'

/** What an interview needs from the repository. */
export function interviewServices(
  authoring: Authoring,
  warn: (text: string) => void,
): Omit<InterviewSetup, 'asker' | 'goal' | 'takeWarnings' | 'keep'> {
  const { repository, config, composer, hints, branch } = authoring
  const fetched = new Map<Field, Promise<Prefetched>>()
  return {
    composer,
    title: authoring.title,
    suggest: createSuggester({ config, repository, hints, warn }),
    preferredType(first) {
      const isImplied = first !== config.types[0]?.name
      return hints.type ?? (isImplied ? first : config.prompt.defaultType) ?? first ?? ''
    },
    prefetch(field) {
      const work =
        fetched.get(field) ??
        import('../suggest/prefetch.ts').then(({ prefetch }) => prefetch(field, repository.root, branch))
      fetched.set(field, work)
      return work
    },
    summary: once(async () => {
      const stat = await askGitAsync(['diff', '--cached', '--shortstat'], repository.root, AbortSignal.timeout(300))
      return stat?.trim() ?? ''
    }),
  }
}
