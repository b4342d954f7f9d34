import type { FieldRequirement } from '../rules/policy.ts'
import type { Config } from './settings.ts'

/** The merged config as plain data, for people and scripts to read. */
export function describeConfig(config: Config): Record<string, unknown> {
  const { origins, templateOrigin, headerForm, declaredTypes, warnings, lintWarnings, leftOut, ...shown } = config
  const { sources, template, customRules, pluginRules, commitlintParser, patterns, ...settings } = shown
  const all = {
    ...settings,
    fields: config.fields.filter(({ isDerived }: FieldRequirement) => !isDerived),
    ...(Object.keys(patterns).length > 0 && { patterns }),
    template: template?.source,
    customRules: Object.keys({ ...customRules, ...pluginRules }),
    parserOpts: commitlintParser,
    sources: sources.map(({ source }) => source),
  }
  const plain = (_key: string, value: unknown) =>
    value instanceof RegExp ? value.source : typeof value === 'function' ? '(a function)' : value
  return JSON.parse(JSON.stringify(all, plain))
}
