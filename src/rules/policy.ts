import type { CommitlintCommit, ParserOptions } from '../message/commitlint/parser-options.ts'
import type { HeaderForm } from '../message/form/form.ts'
import { exampleOf } from '../message/pattern/examples.ts'
import type { Template } from '../message/template/tree.ts'
import type { Condition, Rule, RuleSettings } from './rule.ts'

export type Pattern = string | RegExp

type Verdict = readonly [valid: boolean, message?: string]
export type PluginRule = (commit: CommitlintCommit, when?: Condition, value?: unknown) => Verdict | Promise<Verdict>

export interface FieldRequirement {
  name: string
  required?: boolean
  validation?: Pattern
  choices?: string[]
  /** Set when the field comes from the header format. The prompt asks for it, but `field-valid` skips it. */
  isDerived?: boolean
}

export const PATTERN_PARTS = ['message', 'header', 'type', 'scope', 'subject', 'bodyAndFooters'] as const

/** A rule that a data config can define: a pattern that one part of the message must match, or must not. */
export interface NamedPattern {
  part?: (typeof PATTERN_PARTS)[number]
  require?: Pattern
  forbid?: Pattern
  /** Reported in place of the pattern. */
  message?: string
}

/** The part of a config that decides whether a message is accepted. */
export interface Policy {
  /** Set when a header pattern has a shape that no template can write, so the prompt asks for the header as one line. */
  hasOpaqueHeader?: boolean
  /** Reads the header, under a commitlint `headerPattern` or the `header` switches. */
  headerForm?: HeaderForm
  /** Types from a config other than commitlint's. Their case and characters always pass. */
  declaredTypes?: string[]
  /** The file that asks for the template. */
  templateOrigin?: string
  prompt?: { bareFooters?: boolean }
  rules: RuleSettings
  types: { name: string; emoji?: string; rules?: RuleSettings }[]
  scopes: { name: string; paths?: string[] }[]
  fields: FieldRequirement[]
  template?: Template
  customRules: Record<string, Rule<never>>
  pluginRules: Record<string, PluginRule>
  patterns?: Record<string, NamedPattern>
  ignores: (Pattern | ((message: string) => boolean))[]
  ignoreAuthors: Pattern[]
  defaultIgnores: boolean
  /** Set under a commitlint config: messages are then parsed and ignored as commitlint does. */
  commitlintParser?: ParserOptions
}

/** The settings in force for one type. */
export function rulesFor(policy: Policy, type: string | undefined): RuleSettings {
  const name = type?.toLowerCase()
  const own = policy.types.find((candidate) => candidate.rules && candidate.name.toLowerCase() === name)?.rules
  return own ? { ...policy.rules, ...own } : policy.rules
}

/** Whether a rule is on for any type, so that the facts it needs are worth fetching. */
export function usesRule(policy: Policy, id: string): boolean {
  return [policy, ...policy.types].some(({ rules }) => rules?.[id]?.[0])
}

/** Whether commitlint's parser splits messages for the rules. A template of the config's own takes its place. */
export function isJudgedAsCommitlint({ commitlintParser, template }: Policy): boolean {
  return Boolean(commitlintParser && (!template || template.isDerived))
}

/** A reference that `references-empty` counts: `#12`, or `TEST-12` if the config's `issuePrefixes` ask for that. */
export function exampleReference(policy: Policy): string {
  const listed = isJudgedAsCommitlint(policy) ? policy.commitlintParser?.issuePrefixes : undefined
  const prefixes = [listed ?? '#']
    .flat()
    .map((prefix) => (prefix instanceof RegExp ? exampleOf(prefix) : String(prefix).trim()))
  return `${prefixes.includes('#') ? '#' : prefixes[0] || '#'}12`
}

// A custom rule may read any fact of the commit.
const hasCustomRules = (policy: Policy) => Object.keys(policy.customRules).length > 0

export function needsPaths(policy: Policy): boolean {
  return hasCustomRules(policy) || usesRule(policy, 'scope-paths')
}

export function needsAuthor(policy: Policy): boolean {
  return hasCustomRules(policy) || policy.ignoreAuthors.length > 0 || usesRule(policy, 'author-email-pattern')
}

export function limitOf(rules: RuleSettings, id: string): number | undefined {
  const [level, , value] = rules[id] ?? []
  return level && Number(value) > 0 && Number(value) < Infinity ? Number(value) : undefined
}
