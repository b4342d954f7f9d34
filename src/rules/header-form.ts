import type { ParserOptions } from '../message/commitlint/parser-options.ts'
import { CONVENTIONAL, sourceOf } from '../message/form/form.ts'
import { customPattern, patternedForm } from '../message/form/patterned.ts'
import { ticketShape } from '../message/form/prefix.ts'
import { LOOSE_FORM, prefixForm, prefixTemplate, sentenceTemplate, type TicketStyle } from '../message/form/switches.ts'
import type { Guard } from '../message/pattern/bounded.ts'
import { ANY_TEXT, type Variable } from '../message/pattern/to-template.ts'
import { findByName } from '../text/words.ts'
import type { FieldRequirement, Policy } from './policy.ts'
import type { RuleSettings } from './rule.ts'

export interface HeaderSwitches {
  emoji?: boolean | 'optional'
  ticket?: boolean | 'optional'
  ticketStyle?: TicketStyle
}

/** The settings that a header format adds to a config. */
export interface FormSettings extends Pick<Policy, 'template' | 'headerForm' | 'hasOpaqueHeader'> {
  fields?: (FieldRequirement & { prompt?: string; kind?: 'select' })[]
  rules?: RuleSettings
  /** The types that the form can hold, if it narrows or respells them. */
  typeNames?: string[]
}

export function formOfSwitches({ emoji, ticket, ticketStyle }: HeaderSwitches, ticketPattern?: RegExp): FormSettings {
  const kinds = { emoji: Boolean(emoji), ticket: ticket ? ticketShape(ticketPattern) : undefined }
  const template = prefixTemplate(kinds, ticketStyle)
  return {
    template: { ...template, hints: { ...template.hints, needsEmoji: emoji === true } },
    headerForm: prefixForm(kinds),
    fields: ticket ? [{ name: 'ticket', required: ticket === true, validation: kinds.ticket, isDerived: true }] : [],
    rules: {
      'header-format': [2, 'always'],
      ...(emoji === true && { 'leading-emoji': [2, 'always'] }),
      ...(ticket === true && { 'leading-ticket': [2, 'always'] }),
    },
  }
}

/** Derives a template from a `headerPattern`. It adds no rule, as commitlint's parser still decides. */
export function formOfParser(options: ParserOptions, policy: Policy, timeLimit: Guard): FormSettings {
  const pattern = customPattern(options.headerPattern)
  const forbidsType = policy.rules['type-empty']?.[0] === 2 && !asksForType(policy)
  if (!pattern && forbidsType && !pluginsDecideForm(policy))
    return { headerForm: LOOSE_FORM, template: sentenceTemplate() }
  if (!pattern) return asksForType(policy) ? {} : { headerForm: LOOSE_FORM }
  const { form: headerForm, derived } = patternedForm(pattern, options, timeLimit)
  const named = (name: string) => derived?.variables.find((variable) => variable.name === name)
  const type = named('commit_type')
  const typeNames = type && fittingTypes(type, policy)
  if (!derived || typeNames?.length === 0) return { headerForm, hasOpaqueHeader: true }

  const { template, variables } = derived
  const fields = variables.filter(isAsked).map(toField)
  if (type && forbidsType) {
    const isSentence = variables.every(({ name, isOptional }) => isOptional || name === 'message')
    return isSentence ? { headerForm, template: sentenceTemplate() } : { headerForm, hasOpaqueHeader: true }
  }
  if (template.source === sourceOf(CONVENTIONAL) && fields.length === 0) return { headerForm, typeNames }
  const hints = { ...template.hints, needsEmoji: named('emoji')?.isOptional === false }
  return { headerForm, template: { ...template, hints }, fields, typeNames }
}

/** With no rule that asks for a type, a plugin may ask for any header at all. */
export function pluginsDecideForm(policy: Policy): boolean {
  return !asksForType(policy) && Object.keys(policy.pluginRules).some((id) => policy.rules[id]?.[0] === 2)
}

function asksForType({ rules }: Policy): boolean {
  return rules['type-empty']?.[0] === 2 && rules['type-empty'][1] === 'never'
}

function fittingTypes({ choices, validation }: Variable, { rules, types }: Policy): string[] {
  const names = types.map(({ name }) => name)
  if (rules['type-enum']?.[0] === 2 && rules['type-enum'][1] !== 'never') {
    // Beyond the pattern, the linter also reads types with a hyphen or in another script.
    return names.filter((name) => validation.test(name) || (!choices && /-|^[^ -~]+$/.test(name)))
  }
  if (choices) return choices.map((name) => (validation.ignoreCase && findByName(types, name)?.name) || name)
  const spellings = (name: string) => [name, name.charAt(0).toUpperCase() + name.slice(1), name.toUpperCase()]
  return names.flatMap((name) => spellings(name).find((spelling) => validation.test(spelling)) ?? [])
}

/** The scope and the subject have their own questions, and need a field only if the pattern restricts them. */
function isAsked({ name, source, label, choices, isOptional }: Variable): boolean {
  if (name === 'emoji') return Boolean(label && choices)
  if (name === 'scope') return !isOptional || !ANY_TEXT.test(source)
  return name !== 'commit_type' && name !== 'breaking' && (name !== 'message' || !ANY_TEXT.test(source))
}

function toField({
  name,
  label,
  isOptional,
  validation,
  choices,
}: Variable): NonNullable<FormSettings['fields']>[number] {
  const prompt = name === 'scope' || name === 'message' ? undefined : label
  return {
    name,
    prompt,
    required: !isOptional,
    validation,
    isDerived: true,
    ...(choices && { kind: 'select', choices }),
  }
}
