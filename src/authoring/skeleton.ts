import type { Config } from '../config/settings.ts'
import type { Answers } from '../message/message.ts'
import { wrapProse } from '../message/wrap.ts'
import { firstLine } from '../text/words.ts'
import type { Authoring } from './authoring.ts'
import { withBranchFields, writeWithGap } from './branch-fields.ts'
import { guessHeader } from './guess.ts'

/** A prefill cannot change once the editor is open, so it waits longer than a screen does. */
const PATIENCE_MS = 250

/** A message with the guessed type and scope and a gap for the subject, to be finished in an editor. */
export async function skeleton(authoring: Authoring, given: Answers): Promise<string> {
  // Keep a complete header, such as an amended commit's: it may lack a scope on purpose.
  if (given.type && given.subject) return writeWithGap(authoring, await withBranchFields(authoring, given))
  const { answers, isTypeLikely } = await guessHeader(authoring, { given, patienceMs: PATIENCE_MS })
  if (isTypeLikely) return writeWithGap(authoring, { ...answers, subject: given.subject })
  return [given.subject, given.body, given.footers.join('\n')].filter((part, index) => part || index === 0).join('\n\n')
}

export function editorHelp({ template, types }: Config): string[] {
  return [
    `First line: ${template ? firstLine(template.source) : 'type(scope): subject   (the scope is optional)'}`,
    ...wrapProse(`Types: ${types.map(({ name }) => name).join(', ')}`, { width: 72 }).split('\n'),
    'After a blank line, the body says why. Footers come last, such as',
    '"Closes: #12" or "BREAKING CHANGE: what breaks".',
  ]
}
