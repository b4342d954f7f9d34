import { reasonOf } from '../../text/errors.ts'
import type { BranchSettings } from '../schema/branch.ts'
import type { Field } from '../schema/field.ts'
import { type Schema, validate } from '../schema/validate.ts'
import type { Session } from '../session.ts'
import type { Layer } from '../settings.ts'

interface RonaPrefetch {
  source?: 'command' | 'branch' | 'branches'
  command?: string
  extract_regex?: string
  deduplicate?: boolean
  template?: string
}
type RonaField = Omit<Field, 'prefetch'> & { prefetch?: RonaPrefetch }

interface RonaFile {
  editor?: string
  commit_types?: string[]
  template?: string
  commit_template?: string
  extra_fields?: RonaField[]
  commit_extra_fields?: RonaField[]
  field_order?: string[]
  commit_fields_order?: string[]
  message_prefetch?: RonaPrefetch
  commit_message?: BranchSettings['description']
  branch_template?: string
  branch_types?: string[]
  merge_branch_and_commit_types?: boolean
  branch_description?: BranchSettings['description']
  branch_extra_fields?: RonaField[]
  branch_field_order?: string[]
}

const text: Schema = { type: 'string' }
const flag: Schema = { type: 'boolean' }
const pattern: Schema = { type: 'string', format: 'regex' }
const texts: Schema = { type: 'array', items: text }
const table = (properties: Record<string, Schema>, required?: string[]): Schema => ({
  type: 'object',
  properties,
  required,
})
const prefetch = table({
  source: { enum: ['command', 'branch', 'branches'] },
  command: text,
  extract_regex: pattern,
  deduplicate: flag,
  template: text,
})
const field = {
  name: text,
  prompt: text,
  kind: { enum: ['text', 'select'] },
  required: flag,
  validation: pattern,
  choices: texts,
  prefetch,
}
const fields: Schema = { type: 'array', items: table(field, ['name']) }
const properties = {
  editor: text,
  extends: text,
  template: text,
  commit_template: text,
  commit_types: texts,
  extra_fields: fields,
  commit_extra_fields: fields,
  field_order: texts,
  commit_fields_order: texts,
  message_prefetch: prefetch,
  commit_message: table({ prompt: text, validation: pattern }),
  overrides: { type: 'array', items: table({ path: text, config: text }, ['path', 'config']) },
} satisfies Record<string, Schema>

const branchProperties = {
  branch_template: text,
  branch_types: texts,
  merge_branch_and_commit_types: flag,
  branch_description: table({ prompt: text, validation: pattern, disabled: flag }),
  branch_extra_fields: fields,
  branch_field_order: texts,
} satisfies Record<string, Schema>

export const RONA_KEYS = Object.keys({ ...properties, ...branchProperties })

/** Where a key has an old and a new name, the new one wins. */
export function readRona(data: Record<string, unknown>, source: string, session: Session): Layer['settings'] {
  validate(data, table(properties), source)
  const file: RonaFile = data
  const unhonoured = Object.keys(data).filter((key) => !RONA_KEYS.includes(key))
  if (unhonoured.length > 0) session.warn(`${source}: not honoured: ${unhonoured.join(', ')}`)

  const { prompt, validation, disabled } = file.commit_message ?? {}
  const message = {
    name: 'message',
    prompt,
    prefetch: file.message_prefetch,
    ...(disabled ? { disabled } : { validation }),
  }
  const template = file.commit_template ?? file.template
  const all = [
    ...(file.commit_extra_fields ?? file.extra_fields ?? []),
    ...(file.commit_message || file.message_prefetch ? [message] : []),
  ]
  return {
    editor: file.editor,
    types: file.commit_types,
    template: disabled && template ? withPlaceForSubject(template) : template,
    fieldOrder: file.commit_fields_order ?? file.field_order,
    fields: all.map(asField),
    branch: readBranch(data, source, session),
  }
}

/** Every template must have a `{message}`. The one added here writes nothing while the subject is empty. */
function withPlaceForSubject(template: string): string {
  return template.includes('{message}') ? template : template.replace(/$/m, '{?message} {message}{/message}')
}

function asField({ prefetch, ...rest }: RonaField): Field {
  return { ...rest, prefetch: prefetch && { ...prefetch, extractRegex: prefetch.extract_regex } }
}

/** A fault in these keys stops no commit: the key is left out, with a warning. */
function readBranch(data: Record<string, unknown>, source: string, session: Session): BranchSettings {
  const isSound = ([key, value]: [string, unknown]) => {
    try {
      validate({ [key]: value }, table(branchProperties), source)
      return true
    } catch (error) {
      session.warnOfPrompt(reasonOf(error))
      return false
    }
  }
  const file: RonaFile = Object.fromEntries(Object.entries(data).filter(isSound))
  const settings: BranchSettings = {
    template: file.branch_template,
    types: file.branch_types,
    withCommitTypes: file.merge_branch_and_commit_types,
    description: file.branch_description,
    fields: file.branch_extra_fields?.map(asField),
    fieldOrder: file.branch_field_order,
  }
  // An undefined value would override the value from a weaker file.
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined))
}
