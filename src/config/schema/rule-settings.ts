import { CASE_STYLES } from '../../rules/families/case-styles.ts'
import { RULES, type ValueKind } from '../../rules/registry.ts'
import type { RuleSettings } from '../../rules/rule.ts'
import { reasonOf, UserError } from '../../text/errors.ts'
import { didYouMean } from '../../text/nearest.ts'
import { describe, type Schema, validate } from './validate.ts'

const names: Schema = { type: 'array', items: { type: 'string' } }
const style: Schema = { enum: Object.keys(CASE_STYLES) }
const styles: Schema = {
  type: 'array',
  items: { anyOf: [style, { type: 'object', properties: { case: style }, required: ['case'] }] },
}

const VALUES: Record<ValueKind, Schema> = {
  none: {},
  number: { type: 'number' },
  text: { type: 'string' },
  pattern: { type: 'string', format: 'regex' },
  list: names,
  cases: {
    anyOf: [style, styles, { type: 'object', properties: { cases: styles, delimiters: names }, required: ['cases'] }],
  },
  scopes: {
    anyOf: [
      names,
      {
        type: 'object',
        properties: { scopes: names, delimiters: names, scopesByType: { type: 'object', additionalProperties: names } },
      },
    ],
  },
}

/** Runs the settings that are functions. They get the context that commitlint's scope presets read. */
export async function resolveRuleSettings(rules: object, source: string, cwd: string): Promise<RuleSettings> {
  const resolved = Object.entries(rules).map(async ([id, setting]) => {
    try {
      return [id, await (typeof setting === 'function' ? setting({ cwd }) : setting)]
    } catch (error) {
      throw new UserError(`${source}: the function of rule "${id}" failed: ${reasonOf(error)}. Fix it.`)
    }
  })
  return Object.fromEntries(await Promise.all(resolved))
}

/** `addedIds` are the rules of plugins and of `customRules`, which may take any value. With `warn`, an odd value is no error. */
export function checkRuleSettings(
  rules: RuleSettings,
  source: string,
  addedIds: string[],
  warn?: (text: string) => void,
): void {
  for (const [id, setting] of Object.entries<unknown>(rules)) {
    const entry = Object.hasOwn(RULES, id) && !addedIds.includes(id) ? RULES[id] : undefined
    if (!entry && !addedIds.includes(id)) {
      const hint = didYouMean(id, [...Object.keys(RULES), ...addedIds]) || ' Remove it, or add the plugin that has it.'
      throw new UserError(`${source}: unknown rule "${id}".${hint}`)
    }
    if (!Array.isArray(setting) || setting.length === 0 || setting.length > 3) {
      const form = '[level, condition, value], such as [2, "always", 72], or [0] for off'
      throw new UserError(`${source}: rule "${id}" must be ${form}, not ${describe(setting)}.`)
    }
    const [level, when = 'always', value] = setting
    validate(level, { enum: [0, 1, 2] }, source, `rules.${id}[0]`)
    if (level === 0) continue
    validate(when, { enum: ['always', 'never'] }, source, `rules.${id}[1]`)
    // commitlint compares a length with "72" as it does with 72.
    const isNumeral = entry?.value === 'number' && typeof value === 'string' && /^(\d+|Infinity)$/.test(value)
    const isGiven = (value !== undefined && !isNumeral) || entry?.value === 'pattern'
    try {
      const example = entry && level === 2 && value === undefined && neededValue(id, entry.value, when)
      if (example)
        throw new UserError(`${source}: rule "${id}" lacks its value, as in [${level}, "${when}", ${example}].`)
      if (entry && isGiven) validate(value, VALUES[entry.value], source, `rules.${id}[2]`)
    } catch (error) {
      if (!warn) throw error
      warn(reasonOf(error))
    }
  }
}

/** An example of the value without which a rule would reject every message that has its part. */
function neededValue(id: string, kind: ValueKind, when: string): string | undefined {
  if (id.includes('-max-')) return '72'
  if (when !== 'always') return undefined
  return kind === 'cases' ? '"lower-case"' : id === 'type-enum' ? '["feat", "fix"]' : undefined
}
