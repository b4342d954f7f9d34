import type { Suggestion } from '../../config/provider.ts'
import type { Answers } from '../../message/message.ts'
import type { Request, Suggester } from '../../suggest/suggester.ts'
import type { Question } from './questions.ts'
import { fixedChoices, type Step } from './step.ts'

/** Whether a slot's best suggestion is preselected, so that Enter depends on it. */
export function isGuessedSlot(slot: Request['slot'] | undefined): boolean {
  return slot === 'type' || slot === 'scope' || slot === 'subject'
}

/** A question's entries. Each provider is asked once; typing only filters. */
export function choicesFor(
  { slot, choices }: Question,
  { type, scope, subject }: Answers,
  suggest: Suggester,
): Step['choices'] {
  if (!slot) return fixedChoices(choices ?? [])
  const known = new Map<string, Promise<Suggestion[]>>()

  function lookUp(request: Request, onLate: () => void): Promise<Suggestion[]> {
    const key = request.token ?? ''
    const update = (all: Suggestion[]) => {
      known.set(key, Promise.resolve(all))
      onLate()
    }
    const found =
      known.get(key) ?? suggest({ ...request, type, scope, subject: slot === 'subject' ? undefined : subject }, update)
    known.set(key, found)
    return found
  }

  return async (line, onLate) => {
    // In a list of scopes, the last one is completed.
    const lead = slot === 'scope' && /^.*,\s*/.exec(line)?.[0]
    if (lead) {
      const chosen = lead.split(',').map((scope) => scope.trim())
      const others = (await lookUp({ slot }, onLate)).filter(({ value }) => !chosen.includes(value))
      return others.map((entry) => ({ ...entry, value: lead + entry.value }))
    }
    if (slot !== 'footerToken')
      return (await lookUp({ slot }, onLate)).filter(({ needsTyping }) => line.trim() || !needsTyping)
    if (!line) return []
    const token = /^([\w -]+): /.exec(line)?.[1]
    const entries = await lookUp(token ? { slot: 'footerValue', token } : { slot }, onLate)
    return entries.map((entry) => ({ ...entry, value: token ? `${token}: ${entry.value}` : `${entry.value}: ` }))
  }
}
