import type { ParserOptions } from '../message/commitlint/shapes.ts'
import type { RuleSettings } from '../rules/rule.ts'
import { STANDARD_FOOTERS, STANDARD_TYPES } from './defaults.ts'
import { BUILT_IN_PROVIDERS } from './provider.ts'
import { type CommitType, type Config, type Layer, type Named, namedEntries, type TypeSettings } from './settings.ts'

const REPLACED = [
  'ignores',
  'ignoreAuthors',
  'defaultIgnores',
  'helpUrl',
  'fix',
  'fieldOrder',
  'providers',
  'editor',
  'formatter',
] as const
const MERGED_BY_KEY = ['prompt', 'ticket', 'release', 'customRules', 'pluginRules'] as const

/** Whoever sets commitlint's rule means it in place of our counterpart. */
const COUNTERPARTS = { 'subject-case': 'subject-leading-capital', 'body-max-line-length': 'body-wrap' }

/** Merges layers, weakest first. The template is left to the caller, since reading it needs the merged fields. */
export function mergeLayers(layers: readonly Layer[]): Config {
  const config = blankConfig(layers)
  const details = new Map(toTypes(STANDARD_TYPES).map((type) => [type.name, type]))
  let names = [...details.keys()]
  let enumFollowsTypes = false

  for (const { settings, source, kind } of layers) {
    const credit = (key: string) => Object.assign(config.origins, { [key]: source })
    const [types = [], extraTypes = [], described = []] = [
      settings.types,
      settings.extraTypes,
      settings.typeDetails,
    ].map(toTypes)
    for (const type of [...types, ...extraTypes, ...described])
      details.set(type.name, { ...details.get(type.name), ...type })
    const extras = extraTypes.map(({ name }) => name)
    if (types.length > 0) [names, enumFollowsTypes] = [types.map(({ name }) => name), true]
    names = [...new Set(kind === 'jetbrains' ? [...extras, ...names] : [...names, ...extras])]
    if (types.length + extras.length > 0) {
      credit('types')
      const [level, when, listed] = config.rules['type-enum'] ?? []
      if (enumFollowsTypes) config.rules['type-enum'] = [2, 'always', names]
      else if (kind === 'cc-hooks' && level && when === 'always')
        config.rules['type-enum'] = [level, when, [listed, extras].flat()]
      if (enumFollowsTypes) credit('rules.type-enum')
    }

    Object.assign(config.rules, withCounterpartsOff(settings.rules, config.rules))
    if (settings.rules?.['type-enum']) enumFollowsTypes = false
    for (const id in settings.rules) credit(`rules.${id}`)
    for (const key of REPLACED) if (settings[key] !== undefined) Object.assign(config, { [key]: settings[key] })
    for (const key of MERGED_BY_KEY) Object.assign(config[key], settings[key])
    for (const key of ['prompt', 'ticket', 'release'] as const)
      for (const name in settings[key]) credit(`${key}.${name}`)
    for (const key of [...REPLACED, 'scopes', 'footers', 'template'] as const)
      if (settings[key] !== undefined) credit(key)
    if (settings.fields?.length) credit('fields')
    config.scopes = mergeByName(config.scopes, namedEntries(settings.scopes))
    config.fields = mergeByName(config.fields, settings.fields ?? [])
    if (settings.footers) config.footers = namedEntries(settings.footers)
    if (settings.commitlintParser)
      config.commitlintParser = mergeParser(config.commitlintParser, settings.commitlintParser)
  }

  // `header-format` is the mark of our own grammar, even where a shared commitlint config is mixed in.
  if (config.rules['header-format']?.[0] && !config.pluginRules['header-format']) config.commitlintParser = undefined
  config.types = allowedNames(names, config.rules).map((name) => details.get(name) ?? { name })
  for (const type of config.types) type.rules &&= withCounterpartsOff(type.rules, config.rules)
  return config
}

function blankConfig(layers: readonly Layer[]): Config {
  return {
    rules: {},
    types: [],
    scopes: [],
    footers: namedEntries(STANDARD_FOOTERS),
    fields: [],
    fieldOrder: [],
    customRules: {},
    pluginRules: {},
    ignores: [],
    ignoreAuthors: [],
    defaultIgnores: true,
    ticket: {},
    prompt: {},
    release: {},
    providers: [...BUILT_IN_PROVIDERS],
    sources: layers.map(({ source, kind }) => ({ source, kind })),
    origins: {},
    warnings: [],
  }
}

function toTypes(named?: Named<TypeSettings>): CommitType[] {
  return namedEntries(named).map(({ scopes, ...type }) => (scopes ? { ...type, scopes: namedEntries(scopes) } : type))
}

function mergeByName<Item extends { name: string }>(base: Item[], added: Item[]): Item[] {
  return [...new Map([...base, ...added].map((item) => [item.name, item])).values()]
}

function withCounterpartsOff(rules: RuleSettings = {}, inherited: RuleSettings): RuleSettings {
  const off = Object.entries(COUNTERPARTS).filter(([theirs, ours]) => rules[theirs] && inherited[ours])
  return { ...Object.fromEntries(off.map(([, ours]) => [ours, [0] as const])), ...rules }
}

/** Options merge key by key, but an inherited pattern for breaking headers would win over a new `headerPattern`. */
function mergeParser(base: ParserOptions | undefined, added: ParserOptions): ParserOptions {
  return { ...base, ...(added.headerPattern && { breakingHeaderPattern: undefined }), ...added }
}

function allowedNames(names: string[], rules: RuleSettings): string[] {
  const [level, when, value] = rules['type-enum'] ?? []
  if (!level || !Array.isArray(value)) return names
  if (when === 'never') return names.filter((name) => !value.includes(name))
  return [...new Set<string>([...names.filter((name) => value.includes(name)), ...value.map(String)])]
}
