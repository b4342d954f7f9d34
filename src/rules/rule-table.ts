import type { Message } from '../message/message.ts'
import { leadingEmoji } from './families/header.ts'
import { fieldValid, namedPatternRule } from './families/pattern.ts'
import { referencesEmpty } from './families/presence.ts'
import { scopePaths } from './families/scope.ts'
import { exampleReference, type PluginRule, type Policy, usesRule } from './policy.ts'
import { RULES } from './registry.ts'
import type { Rule } from './rule.ts'

/** Each rule's check by its id: built-in rules, rules built from the config's settings, and custom and plugin rules. */
export async function ruleTable(
  policy: Policy,
  adapt: (rule: PluginRule) => Rule,
): Promise<Map<string, Rule<never> | undefined>> {
  const table = new Map(Object.entries(RULES).map(([id, entry]) => [id, entry.check]))
  const template = policy.template?.isDerived ? undefined : policy.template
  // A field that the template does not write cannot be read back.
  const isWritten = (name: string) => template?.variables.has(name) ?? ['scope', 'message'].includes(name)
  table.set('field-valid', fieldValid(policy.fields.filter(({ name, isDerived }) => !isDerived && isWritten(name))))
  table.set(
    'references-empty',
    referencesEmpty(() => exampleReference(policy)),
  )
  table.set('leading-emoji', leadingEmoji(policy.types))
  for (const id of ['type-case', 'header-case']) table.set(id, excusing(policy.declaredTypes ?? [], table.get(id)))
  if (usesRule(policy, 'scope-paths')) {
    const { pathOwners } = await import('./families/path-owners.ts')
    table.set('scope-paths', scopePaths(pathOwners(policy.scopes)))
  }
  for (const [id, pattern] of Object.entries(policy.patterns ?? {})) table.set(id, namedPatternRule(pattern))
  for (const [id, rule] of Object.entries(policy.pluginRules)) table.set(id, adapt(rule))
  for (const [id, rule] of Object.entries(policy.customRules)) table.set(id, rule)
  return table
}

/** A type that the config lists, such as `customType`, is right as it is written there. */
function excusing(types: readonly string[], check?: Rule<never>): Rule<never> {
  const isEmpty = (found: unknown) => Array.isArray(found) && found.length === 0
  return (message, options) => {
    const found = check?.(message, options) ?? []
    const { type, header } = message
    if (isEmpty(found) || !type || !types.includes(type.text)) return found
    const text = header.text.replace(type.text, () => type.text.toLowerCase())
    const excused: Message = { ...message, type: undefined, header: { ...header, text } }
    return isEmpty(check?.(excused, options)) ? [] : found
  }
}
