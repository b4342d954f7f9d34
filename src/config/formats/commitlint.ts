import type { ParserOptions } from '../../message/commitlint/parser-options.ts'
import type { PluginRule } from '../../rules/policy.ts'
import { loadModule } from '../load/module.ts'
import { PARSER_PRESETS } from '../presets.ts'
import { resolveRuleSettings } from '../schema/rule-settings.ts'
import { isMap, type Schema, validate } from '../schema/validate.ts'
import type { Session } from '../session.ts'
import type { Layer } from '../settings.ts'

type Data = Record<string, unknown>

const properties: Record<string, Schema> = {
  $schema: {},
  extends: { anyOf: [{ type: 'string' }, { type: 'array', items: { type: 'string' } }] },
  rules: { $ref: 'rules' },
  parserPreset: {},
  plugins: { type: 'array', items: { anyOf: [{ type: 'string' }, { $ref: 'plugin' }] } },
  ignores: { type: 'array', items: { type: 'object' } },
  defaultIgnores: { type: 'boolean' },
  formatter: { type: 'string' },
  helpUrl: { type: 'string' },
  prompt: { $ref: 'prompt' },
}

export const COMMITLINT_KEYS = Object.keys(properties)

const PARSER_KEYS =
  /^((breakingHeader|header|revert|merge|field|notes)Pattern|(header|revert|merge)Correspondence|noteKeywords|issuePrefixes(CaseSensitive)?|referenceActions|commentChar)$/

export async function readCommitlint(data: Data, source: string, session: Session): Promise<Layer['settings']> {
  validate(data, { type: 'object', properties }, source)
  const { rules, plugins, parserPreset, prompt, ignores, defaultIgnores, formatter, helpUrl } = data
  // commitlint reads the options of an inline preset only from `parserOpts`.
  const misplaced = isMap(parserPreset) ? Object.keys(parserPreset).filter((key) => key !== 'parserOpts') : []
  const isInline = misplaced.length > 0 && isMap(parserPreset)
  const parser = await readParserPreset(isInline ? parserPreset.parserOpts : parserPreset, source, session)
  for (const [key, pattern] of Object.entries(parser)) {
    if (key.endsWith('Pattern') && typeof pattern === 'string') {
      validate(pattern, { type: 'string', format: 'regex' }, source, `parserPreset.parserOpts.${key}`)
    }
  }
  // A shared config may export helpers beside its settings, and whoever extends it could not fix that.
  const isShared = source.includes('node_modules')
  const unhonoured = [
    ...Object.keys(data).filter((key) => !COMMITLINT_KEYS.includes(key) && !isShared),
    ...Object.keys(parser).flatMap((key) => (PARSER_KEYS.test(key) ? [] : `parserPreset.parserOpts.${key}`)),
    ...misplaced.flatMap((key) =>
      (isShared && !PARSER_KEYS.test(key)) || (Object.keys(parser).length > 0 && /^(name|path)$/.test(key))
        ? []
        : `parserPreset.${key}`,
    ),
  ]
  if (unhonoured.length > 0) session.warn(`${source}: not honoured: ${unhonoured.join(', ')}`)
  const isLocalFormatter = typeof formatter === 'string' && formatter.startsWith('.')
  return {
    ...({ ignores, defaultIgnores, helpUrl } as Layer['settings']),
    formatter: isLocalFormatter ? await locate([formatter], source, session) : (formatter as string | undefined),
    rules: await resolveRuleSettings(rules ?? {}, source, session.cwd),
    pluginRules: await readPlugins((plugins ?? []) as unknown[], source, session),
    commitlintParser: parser,
    ...(await readPrompt(prompt, source, session)),
  }
}

async function readPrompt(prompt: unknown, source: string, session: Session): Promise<Layer['settings']> {
  if (!isMap(prompt) || Object.keys(prompt).length === 0) return {}
  return (await import('./commitizen/adapter.ts')).readAdapter(prompt, source, session, true)
}

/** `foo` stands for `commitlint-plugin-foo`, `@org` for `@org/commitlint-plugin`, and so on. */
export function expandName(name: string, prefix: string): string[] {
  if (/^(\.|\/|[A-Za-z]:[\\/])/.test(name) || name.includes(prefix)) return [name]
  const [, organisation, rest] = /^(@[^/]+)(?:\/(.+))?$/.exec(name) ?? []
  if (!organisation) return [`${prefix}-${name}`, name]
  return rest ? [name, `${organisation}/${prefix}-${rest}`] : [`${organisation}/${prefix}`]
}

async function locate(names: string[], source: string, session: Session): Promise<string> {
  return (await import('../find/package.ts')).locateModule(names, source, session)
}

async function readPlugins(plugins: unknown[], source: string, session: Session): Promise<Record<string, PluginRule>> {
  const rules = {}
  for (const entry of plugins) {
    const names = typeof entry === 'string' && expandName(entry, 'commitlint-plugin')
    const plugin = names ? await loadModule(await locate(names, source, session), session) : entry
    if (isMap(plugin)) Object.assign(rules, plugin.rules)
  }
  return rules
}

/** A preset is a name, a function, a promise or an object, which may hold any of these again. */
async function readParserPreset(given: unknown, source: string, session: Session): Promise<ParserOptions> {
  const preset = await given
  const again = (next: unknown) => readParserPreset(next, source, session)
  if (typeof preset === 'string') {
    if (Object.hasOwn(PARSER_PRESETS, preset)) return PARSER_PRESETS[preset] ?? {}
    return again(await loadModule(await locate([preset], source, session), session))
  }
  if (typeof preset === 'function') {
    // Older presets hand their options to a callback.
    return again(
      new Promise((resolve) => {
        const returned = preset.length > 0 ? preset((_: unknown, options: unknown) => resolve(options)) : preset()
        if (returned || preset.length === 0) resolve(returned)
      }),
    )
  }
  if (!isMap(preset)) return {}
  const inner = preset.parserOpts ?? preset.parser
  const options = Object.entries(preset).filter(([key]) => !inner || PARSER_KEYS.test(key))

  return { ...(await again(inner)), ...Object.fromEntries(options) }
}
