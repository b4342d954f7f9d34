import type { Pattern } from '../../rules/policy.ts'
import { choice, flag, list, object, pattern, text } from './parts.ts'

export interface Field {
  name: string
  prompt?: string
  kind?: 'text' | 'select'
  required?: boolean
  validation?: Pattern
  choices?: string[]
  /** Only on `message`, from Rona's `commit_message.disabled`: the subject is not asked for. */
  disabled?: boolean
  prefetch?: {
    source?: 'command' | 'branch' | 'branches'
    command?: string
    extractRegex?: Pattern
    deduplicate?: boolean
    /** Wraps the first value as a default, at `{extract}`. */
    template?: string
  }
}

export const fieldSchema = () =>
  object(
    'An extra question, whose answer is a variable of the template',
    {
      name: {
        type: 'string',
        pattern: '^[\\w-]+$',
        description: 'The variable; "scope" and "message" adjust those questions',
      },
      prompt: text('The question'),
      kind: choice('Free text, or a pick from a list', 'text', 'select'),
      required: flag('Whether an empty answer is refused'),
      validation: pattern('What the answer must match'),
      choices: list('A fixed list to pick from'),
      prefetch: object('Where candidates come from', {
        source: choice('A command, the current branch, or all local branches', 'command', 'branch', 'branches'),
        command: text('A shell command; each line of its output is searched'),
        extractRegex: pattern('Takes the group "value", else group 1, else the whole match'),
        deduplicate: flag('Whether to drop repeats'),
        template: text('Wraps the first value, at {extract}, as the default answer'),
      }),
    },
    ['name'],
  )
