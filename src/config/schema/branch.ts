import { type Field, fieldSchema } from './field.ts'
import { flag, list, object, pattern, text } from './parts.ts'

export interface BranchSettings {
  default?: string
  longLived?: string[]
  template?: string
  types?: string[]
  withCommitTypes?: boolean
  description?: { prompt?: string; validation?: Field['validation']; disabled?: boolean }
  fields?: Field[]
  fieldOrder?: string[]
}

export const branchSchema = () =>
  object('The shared branches, and the names that "cc-hooks branch" makes', {
    default: text('The default branch, for "reword" and "lint --ci" where the CI service does not name it'),
    longLived: list('Globs of more branches that are never rewritten; "!next" takes away a usual name'),
    template: text('The form of a name'),
    types: list('The types to offer; by default those of commits'),
    withCommitTypes: flag('Whether the types of commits are offered too, after these'),
    description: object('The question for {description}', {
      prompt: text('The question'),
      validation: pattern('What the answer must match'),
      disabled: flag('Whether to leave it out'),
    }),
    fields: list('Extra questions', fieldSchema()),
    fieldOrder: list('The order of the fields and "description"'),
  })
