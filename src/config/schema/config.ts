import type { HeaderSwitches } from '../../rules/header-form.ts'
import { PATTERN_PARTS, type Pattern } from '../../rules/policy.ts'
import { RULES } from '../../rules/registry.ts'
import { BUILT_IN_PROVIDERS } from '../provider.ts'
import { branchSchema } from './branch.ts'
import { fieldSchema } from './field.ts'
import { choice, flag, list, named, object, pattern, text } from './parts.ts'
import { promptSchema } from './prompt.ts'
import { releaseSchema } from './release.ts'
import type { Schema } from './validate.ts'

const description = text('Shown in the prompt and in editors')
const scopes = named('Scopes to suggest', { description, paths: list('Globs of the files that the scope owns') })
const rules: Schema = { $ref: '#/definitions/rules' }
const typeDetails: Record<string, Schema> = {
  description,
  bump: choice('What the type does to the version', 'major', 'minor', 'patch', 'none'),
  changelog: { description: 'Its heading in the changelog, or false', anyOf: [{ type: 'string' }, { enum: [false] }] },
  emoji: text('Put before the subject when prompt.emoji is on'),
  scopes,
  rules,
}

export type HeaderSettings = HeaderSwitches

const threeWay = (what: string): Schema => ({
  description: `${what}: true requires one, "optional" allows one`,
  anyOf: [{ type: 'boolean' }, { enum: ['optional'] }],
})

const headerSchema = () =>
  object('What comes before the type', {
    emoji: threeWay('An emoji or a :code:'),
    ticket: threeWay('A ticket'),
    ticketStyle: choice('How the prompt writes the ticket: AB-1, [AB-1] or AB-1:', 'plain', 'brackets', 'colon'),
  })

export interface TicketSettings {
  pattern?: Pattern
  keys?: string[]
  token?: string
  append?: boolean
}

const ticketSchema = () =>
  object('The ticket in the branch name', {
    pattern: pattern('Finds it'),
    keys: list("The tracker's project keys, such as ENG, which then count in lower case too"),
    token: { type: 'string', pattern: '^[\\w-]+$', description: 'Its footer token' },
    append: flag('Whether commit-msg adds it to a message that lacks it'),
  })

/** Both what `load` checks a config against and the JSON Schema that ships. A section is built only if a config has it. */
export const CONFIG_SCHEMA = object('A cc-hooks config', {
  $schema: text('For editors'),
  extends: {
    description: 'Presets, files or packages to build on',
    anyOf: [{ type: 'string' }, list('Later ones win')],
  },
  types: named('The allowed types', typeDetails),
  extraTypes: named('Types to allow beside the inherited ones', typeDetails),
  typeDetails: {
    type: 'object',
    description: 'Details of types, which allow or forbid none',
    additionalProperties: object('Details', typeDetails),
  },
  scopes,
  footers: named('Footer tokens to suggest', { description, values: named('Values to suggest', { description }) }),
  rules,
  patterns: {
    type: 'object',
    description: 'Rules of your own that are patterns, by id',
    additionalProperties: object('A pattern rule', {
      part: choice('What is matched; the whole message by default', ...PATTERN_PARTS),
      require: pattern('Must be found in that part'),
      forbid: pattern('Must not be found in that part'),
      message: text('Reported in place of the pattern'),
    }),
  },
  customRules: { type: 'object', description: 'Rules of your own, by id (JS and TS configs only)' },
  ignores: list('Messages to let through', { anyOf: [pattern('Tested against the message'), { type: 'object' }] }),
  ignoreAuthors: list('Authors to let through', pattern('Tested against "Name <address>"')),
  defaultIgnores: flag('Whether merges, reverts and fixups are let through'),
  helpUrl: text('Shown with a rejection'),
  format: text('The report of "cc-hooks lint": a value of its --format'),
  tokenFile: text("The JetBrains plugin's list of types, scopes and footers, relative to this file"),
  fix: flag('Whether commit-msg applies the automatic fixes itself'),
  template: text('The form of a message'),
  templateFile: text('A file that holds the template, relative to this one'),
  get fields() {
    return list('Extra questions', fieldSchema())
  },
  fieldOrder: list('The order of the fields, "scope" and "message"'),
  get header() {
    return headerSchema()
  },
  get ticket() {
    return ticketSchema()
  },
  get branch() {
    return branchSchema()
  },
  get prompt() {
    return promptSchema()
  },
  providers: list('Sources of suggestions, in order', {
    anyOf: [choice('Built in', ...BUILT_IN_PROVIDERS), { type: 'object', required: ['id', 'suggest'] }],
  }),
  editor: text("The editor for compose and generate; Git's by default"),
  get release() {
    return releaseSchema()
  },
})

export function jsonSchema(): object {
  const items = [{ enum: [0, 1, 2] }, { enum: ['always', 'never'] }, {}]
  const setting = { $ref: '#/definitions/setting' }
  const properties = Object.fromEntries(Object.keys(RULES).map((id) => [id, setting]))
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    ...CONFIG_SCHEMA,
    definitions: {
      setting: { type: 'array', description: '[level, condition, value]', items, minItems: 1, maxItems: 3 },
      rules: { type: 'object', description: 'Rule settings, by id', properties, additionalProperties: setting },
    },
  }
}
