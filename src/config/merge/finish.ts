import { bareType, GITMOJI } from '../../message/form/emoji.ts'
import { readTemplate } from '../../message/template/read.ts'
import { type FormSettings, formOfParser, formOfSwitches } from '../../rules/header-form.ts'
import { isJudgedAsCommitlint } from '../../rules/policy.ts'
import { RULES } from '../../rules/registry.ts'
import { withinTime } from '../../system/time-limit.ts'
import { reasonOf, UserError } from '../../text/errors.ts'
import { didYouMean } from '../../text/nearest.ts'
import { compilePattern } from '../../text/pattern.ts'
import { findByName } from '../../text/words.ts'
import { STANDARD_TYPES } from '../defaults.ts'
import { presetLayer } from '../presets.ts'
import { checkRuleSettings } from '../schema/rule-settings.ts'
import type { Session } from '../session.ts'
import { type CommitType, type Config, type Layer, namedEntries } from '../settings.ts'
import { mergeLayers } from './layers.ts'

const PATTERN_MS = 2000

/** Adds the default preset if no layer names one, merges the layers, and runs the checks that need the merged config. */
export function finishConfig(found: Layer[], session: Pick<Session, 'warn' | 'runsCode'>): Config {
  const layers = [...impliedPreset(found), ...found]
  const addedIds = layers.flatMap(({ settings }) =>
    Object.keys({ ...settings.patterns, ...settings.customRules, ...settings.pluginRules }),
  )
  for (const { kind, source, settings } of layers) {
    if (kind === 'preset') continue
    const types = [settings.types, settings.extraTypes, settings.typeDetails].flatMap((named) => namedEntries(named))
    for (const { rules = {} } of [settings, ...types]) {
      // Plugins that were not run leave their rules unknown.
      const excused = session.runsCode || kind !== 'commitlint' ? [] : Object.keys(rules).filter((id) => !(id in RULES))
      // commitlint never checks a rule's value, so its configs may hold anything and still work.
      checkRuleSettings(rules, source, [...addedIds, ...excused], kind === 'commitlint' ? session.warn : undefined)
    }
  }

  const config = mergeLayers(layers)
  config.template = templateOf(layers, config)
  if (config.template || config.fields.length > 0) config.rules['field-valid'] ??= [2, 'always']
  if (config.template) config.rules['header-format'] ??= [2, 'always']
  const form = formOf(config, session)
  // Use the template of the `header` switches. One derived from `headerPattern` only writes messages.
  if (form.rules) config.template = form.template
  config.fields = config.fields.filter(({ name }) => {
    const isUsed = name === 'message' || (config.template?.mentioned.has(name) ?? name === 'scope')
    if (!isUsed) {
      session.warn(`${config.origins.fields}: field "${name}" is not asked, as the template has no {${name}}.`)
    }
    return isUsed
  })
  adopt(form, config)
  config.declaredTypes = declaredTypes(layers, config)
  const { defaultType } = config.prompt
  const typeNames = config.types.map(({ name }) => name)
  if (defaultType && !typeNames.includes(defaultType)) {
    session.warn(
      `${config.origins['prompt.defaultType']}: "${defaultType}" is not an allowed type.${didYouMean(defaultType, typeNames)}`,
    )
  }
  return config
}

function formOf(config: Config, { warn }: Pick<Session, 'warn'>): FormSettings {
  const { header, prompt, ticket, template, commitlintParser, origins } = config
  if (template && (header.emoji || header.ticket)) {
    warn(`${origins['header.emoji'] ?? origins['header.ticket']}: not honoured: header, as the template sets the form.`)
  }
  if (template) return {}
  if (commitlintParser && !header.emoji && !header.ticket)
    return formOfParser(commitlintParser, config, withinPatternLimit)
  // If the prompt writes an emoji before the type, the hook must accept one.
  const emoji = header.emoji || (prompt.emoji && prompt.emojiPlace === 'beforeType' && 'optional')
  if (!emoji && !header.ticket) return {}
  return formOfSwitches({ ...header, emoji }, ticket.pattern ? compilePattern(ticket.pattern) : undefined)
}

function withinPatternLimit<Result>(match: () => Result): Result {
  const advice = 'Look for a repeat within a repeat in it, such as (\\w+ ?)+.'
  const tooSlow = () =>
    new UserError(`the config's headerPattern took over ${PATTERN_MS / 1000} s on this header. ${advice}`)
  return withinTime(match, PATTERN_MS, tooSlow)
}

/** The config's own rules and fields win over those of its form. */
function adopt({ fields = [], rules, typeNames, ...form }: FormSettings, config: Config): void {
  Object.assign(config, form)
  for (const [id, setting] of Object.entries(rules ?? {})) config.rules[id] ??= setting
  config.fields.push(...fields.filter(({ name }) => !config.fields.some((own) => own.name === name)))
  const types = typeNames?.map((name) => ({ ...findByName(config.types, name), name })) ?? config.types
  const hasEmojiPlace = form.template?.fields.has('emoji')
  config.types = types.map(withStandardMeaning).map((type) => {
    const isStandard = hasEmojiPlace && type.emoji === STANDARD_TYPES[type.name.toLowerCase()]?.emoji
    return isStandard ? { ...type, emoji: GITMOJI.get(type.name.toLowerCase())?.[0] } : type
  })
}

/** `FEAT`, `✨ feat` and `:sparkles:` make a minor release as `feat` does. */
function withStandardMeaning(type: CommitType): CommitType {
  if (Object.hasOwn(STANDARD_TYPES, type.name)) return type
  const bare = bareType(type.name)
  if (!Object.hasOwn(STANDARD_TYPES, bare)) return type
  const { scopes, emoji, ...meaning } = STANDARD_TYPES[bare] ?? {}
  return { ...meaning, ...(bare === type.name.toLowerCase() && { emoji }), ...type }
}

function declaredTypes(layers: Layer[], config: Config): string[] {
  const own = layers.filter(({ kind }) => kind !== 'commitlint' && kind !== 'preset')
  const listed = own.flatMap(({ settings }) =>
    [settings.types, settings.extraTypes].flatMap((types) => namedEntries(types)),
  )
  return (isJudgedAsCommitlint(config) ? listed : config.types).map(({ name }) => name)
}

function impliedPreset(layers: Layer[]): Layer[] {
  const has = (kind: Layer['kind']) => layers.some((layer) => layer.kind === kind)
  if (has('preset') || has('commitlint')) return []
  return [presetLayer(has('rona') ? 'rona' : 'recommended') ?? []].flat()
}

function templateOf(layers: Layer[], { fields, ticket }: Config): Config['template'] {
  const layer = layers.findLast(({ settings }) => settings.template !== undefined)
  if (!layer?.settings.template) return undefined
  const own = fields.filter(({ name }) => name !== 'message')
  const patterns = new Map(
    own.map(({ name, validation }) => [name, validation ? compilePattern(validation) : undefined]),
  )
  try {
    return readTemplate(layer.settings.template, patterns, {
      optional: new Set(own.filter(({ required }) => !required).map(({ name }) => name)),
      ticket: ticket.pattern ? compilePattern(ticket.pattern) : undefined,
    })
  } catch (error) {
    throw new UserError(`${layer.settings.templateFile ?? layer.source}: ${reasonOf(error)}`)
  }
}
