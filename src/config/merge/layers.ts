import type { ParserOptions } from '../../message/commitlint/parser-options.ts'
import type { RuleSettings } from '../../rules/rule.ts'
import { STANDARD_FOOTERS } from '../defaults.ts'
import { BUILT_IN_PROVIDERS } from '../provider.ts'
import { type Config, type Layer, namedEntries } from '../settings.ts'
import { typeMerger } from './types.ts'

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
const SECTIONS = ['header', 'prompt', 'ticket', 'branch', 'release'] as const
const MERGED_BY_KEY = [...SECTIONS, 'patterns', 'customRules', 'pluginRules'] as const

/** Setting one of these commitlint rules turns off our own rule for the same thing. */
const COUNTERPARTS = { 'subject-case': 'subject-leading-capital', 'body-max-line-length': 'body-wrap' }

/** Merges layers, weakest first. The template is left to the caller, since reading it needs the merged fields. */
export function mergeLayers(layers: readonly Layer[]): Config {
  const config = blankConfig(layers)
  const types = typeMerger()

  for (const { settings, source, kind } of layers) {
    const credit = (key: string) => {
      config.origins[key] = source
    }
    const typeEnum = types.add({ settings, source, kind }, config.rules['type-enum'])
    const rules = { ...(typeEnum && { 'type-enum': typeEnum }), ...settings.rules }
    if (settings.types || settings.extraTypes || settings.promptTypes?.listed.length) credit('types')
    Object.assign(config.rules, withCounterpartsOff(rules, config.rules))
    for (const id in rules) credit(`rules.${id}`)
    for (const key of REPLACED) if (settings[key] !== undefined) Object.assign(config, { [key]: settings[key] })
    const inner = (['texts', 'defaults'] as const).map(
      (key) => config.prompt[key] && { [key]: { ...config.prompt[key], ...settings.prompt?.[key] } },
    )
    const branchFields = mergeByName(config.branch.fields ?? [], settings.branch?.fields ?? [])
    for (const key of MERGED_BY_KEY) Object.assign(config[key], settings[key])
    if (branchFields.length > 0) config.branch.fields = branchFields
    Object.assign(config.prompt, ...inner)
    for (const key of SECTIONS) {
      for (const name in settings[key]) credit(`${key}.${name}`)
    }
    for (const key of [...REPLACED, 'scopes', 'footers', 'template'] as const) {
      if (settings[key] !== undefined) credit(key)
    }
    if (settings.fields?.length) credit('fields')
    config.scopes = mergeByName(config.scopes, namedEntries(settings.scopes))
    config.fields = mergeByName(config.fields, settings.fields ?? [])
    if (settings.footers) config.footers = namedEntries(settings.footers)
    if (settings.commitlintParser) {
      config.commitlintParser = mergeParser(config.commitlintParser, settings.commitlintParser)
    }
  }

  // With `header-format` on, our own parser reads messages, even if a shared commitlint config is extended.
  if (config.rules['header-format']?.[0] && !config.pluginRules['header-format']) config.commitlintParser = undefined
  config.types = types.allowedBy(config.rules['type-enum'])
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
    patterns: {},
    customRules: {},
    pluginRules: {},
    ignores: [],
    ignoreAuthors: [],
    defaultIgnores: true,
    header: {},
    ticket: {},
    branch: {},
    prompt: {},
    release: {},
    providers: [...BUILT_IN_PROVIDERS],
    sources: layers.map(({ source, kind }) => ({ source, kind })),
    origins: {},
    warnings: [],
    lintWarnings: [],
    leftOut: [],
    templateOrigin: templateOrigin(layers),
  }
}

/** The file that sets the template. For a preset's template, that is Rona's file or the config that extends the preset. */
function templateOrigin(layers: readonly Layer[]): string | undefined {
  const index = layers.findLastIndex(({ settings }) => settings.template)
  const layer = layers[index]
  if (layer?.kind !== 'preset') return layer?.source
  const above = layers.slice(index)
  return (above.findLast(({ kind }) => kind === 'rona') ?? above.findLast(({ kind }) => kind === 'cc-hooks'))?.source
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
