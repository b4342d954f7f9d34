import type { Field } from '../../config/schema/field.ts'
import type { Texts } from '../../config/schema/prompt-texts.ts'
import { defaultAnswer, isPicked } from '../../suggest/field-default.ts'
import type { Prefetched } from '../../suggest/prefetch.ts'
import { type Asker, fixedChoices, type Reply, type Step } from './step.ts'

/**
 * Asks for an extra field. Candidates make a list, with "(none)" if it is optional and "Other" for typing. A text
 * field takes the branch's first value as its default instead. With no candidates it is plain typing.
 */
export async function askField(
  asker: Asker,
  step: Step,
  field: Field,
  { isAnswered, ...fetched }: Prefetched & { isAnswered: boolean },
  say: Texts,
): Promise<Reply> {
  const [none, other] = [say('none'), say('other')]
  const values = [...(field.choices ?? []), ...fetched.values]
  const notes = [...(step.notes ?? []), ...(fetched.failure ? [{ level: 1 as const, message: fetched.failure }] : [])]
  if (values[0] === undefined || !isPicked(field)) {
    const fallback = isAnswered ? '' : defaultAnswer(field, values)
    return asker.ask({ ...step, notes, initial: step.initial || fallback })
  }

  const entries = [...values, ...(field.required ? [] : [none]), other].map((value) => ({ value }))
  const previous = values.includes(step.initial) ? step.initial : step.initial ? other : isAnswered ? none : ''
  for (;;) {
    const { action, text } = await asker.ask({
      ...step,
      notes,
      widget: 'pick',
      hint: say('filterHint'),
      initial: previous,
      takesHeader: step.done.length === 0,
      guess: undefined,
      placeholders: undefined,
      choices: fixedChoices(entries),
      review: async (value) => (value !== other && (await step.review?.(value === none ? '' : value))) || { notes: [] },
    })
    const isEntry = entries.some(({ value }) => value === text)
    if (action !== 'submit') return { action, text: isEntry || !text ? step.initial : text }
    if (text !== other) return { action, text: text === none ? '' : text }
    const typed = await asker.ask({ ...step, initial: previous === other ? step.initial : '' })
    if (typed.action !== 'back' && typed.action !== 'escape') return typed
  }
}
