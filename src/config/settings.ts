import type { ParserOptions } from '../message/commitlint/parser-options.ts'
import type { NamedPattern, Pattern, PluginRule, Policy } from '../rules/policy.ts'
import type { Rule, RuleSetting, RuleSettings } from '../rules/rule.ts'
import type { Provider } from './provider.ts'
import type { BranchSettings } from './schema/branch.ts'
import type { HeaderSettings, TicketSettings } from './schema/config.ts'
import type { Field } from './schema/field.ts'
import type { PromptSettings } from './schema/prompt.ts'
import type { ReleaseSettings } from './schema/release.ts'

export type { Field }

export interface ScopeSettings {
  description?: string
  /** Globs from the repository's root. */
  paths?: string[]
}

export interface TypeSettings {
  description?: string
  bump?: 'major' | 'minor' | 'patch' | 'none'
  /** The heading of the type's section in the changelog, or false to leave it out. */
  changelog?: string | false
  emoji?: string
  scopes?: Named<ScopeSettings>
  rules?: RuleSettings
}

export interface FooterSettings {
  description?: string
  values?: Named<{ description?: string }>
}

/** A list of names, or a map from each name to its details. */
export type Named<Details> = string[] | Record<string, Details | null>

/** What a cc-hooks config file holds. */
export interface UserConfig {
  $schema?: string
  extends?: string | string[]
  types?: Named<TypeSettings>
  extraTypes?: Named<TypeSettings>
  /** Details for types, which neither adds nor allows any. */
  typeDetails?: Record<string, TypeSettings>
  scopes?: Named<ScopeSettings>
  footers?: Named<FooterSettings>
  rules?: Record<string, RuleSetting | (() => RuleSetting | Promise<RuleSetting>)>
  patterns?: Record<string, NamedPattern>
  customRules?: Record<string, Rule<never>>
  ignores?: Policy['ignores']
  ignoreAuthors?: Pattern[]
  defaultIgnores?: boolean
  helpUrl?: string
  format?: string
  tokenFile?: string
  fix?: boolean
  template?: string
  templateFile?: string
  fields?: Field[]
  fieldOrder?: string[]
  header?: HeaderSettings
  ticket?: TicketSettings
  branch?: BranchSettings
  prompt?: PromptSettings
  providers?: (string | Provider)[]
  editor?: string
  release?: ReleaseSettings
}

/** One source of settings, in our own terms whatever tool's file it came from. */
export interface Layer {
  /** A path, or a preset's name. */
  source: string
  kind: 'preset' | 'cc-hooks' | 'commitlint' | 'commitizen' | 'rona' | 'jetbrains'
  settings: Omit<UserConfig, 'rules'> & {
    rules?: RuleSettings
    /** The types of a commitizen prompt: its `types`, its `typesAppend`, and the emoji of the adapter's default types. */
    promptTypes?: { listed: string[]; appended: string[]; defaultEmoji?: Record<string, string> }
    pluginRules?: Record<string, PluginRule>
    commitlintParser?: ParserOptions
    formatter?: string
  }
}

export type WithName<Details> = Details & { name: string }
export type CommitType = WithName<Omit<TypeSettings, 'scopes'>> & {
  scopes?: WithName<ScopeSettings>[]
  /** Allowed, but not on the list that the team gave its prompt. */
  isUnlisted?: boolean
}

/** All layers, merged and checked. */
export interface Config extends Policy {
  /** The types that the rules allow. */
  types: CommitType[]
  scopes: WithName<ScopeSettings>[]
  footers: WithName<FooterSettings>[]
  patterns: Record<string, NamedPattern>
  fields: Field[]
  fieldOrder: string[]
  header: HeaderSettings
  ticket: TicketSettings
  branch: BranchSettings
  prompt: PromptSettings
  providers: (string | Provider)[]
  release: ReleaseSettings
  fix?: boolean
  editor?: string
  helpUrl?: string
  formatter?: string
  /** Weakest first. */
  sources: Pick<Layer, 'source' | 'kind'>[]
  /** For each key, such as `editor` or `rules.type-enum`, the source that set it last. */
  origins: Record<string, string>
  /** The file that asks for the template, itself or through a preset. */
  templateOrigin?: string
  /** What was read but is not honoured. */
  warnings: string[]
  /** Those of the warnings that bear on a verdict. The rest are about the prompt, and would be noise on every check. */
  lintWarnings: string[]
  /** Those of the warnings that name a broken file, whose types are not allowed while it is left out. */
  leftOut: string[]
}

export function namedEntries<Details>(named: Named<Details> = []): WithName<Partial<Details>>[] {
  const entries = Array.isArray(named) ? named.map((name) => [name, null] as const) : Object.entries(named)
  return entries.map(([name, details]) => ({ ...(details as Partial<Details>), name }))
}
