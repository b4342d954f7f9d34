import { dirname, resolve } from 'node:path'
import { RULES } from '../../rules/registry.ts'
import { readSavedText } from '../../system/files.ts'
import { withHome } from '../../system/paths.ts'
import { UserError } from '../../text/errors.ts'
import { CONFIG_SCHEMA } from '../schema/config.ts'
import { resolveRuleSettings } from '../schema/rule-settings.ts'
import { validate } from '../schema/validate.ts'
import type { Session } from '../session.ts'
import type { Layer, UserConfig } from '../settings.ts'

export async function readOwn(
  data: Record<string, unknown>,
  source: string,
  session: Session,
): Promise<Layer['settings']> {
  validate(data, CONFIG_SCHEMA, source)
  const { rules, format, tokenFile, templateFile, template, extends: _, $schema, ...rest } = data as UserConfig
  if (template && templateFile) throw new UserError(`${source}: "template" and "templateFile" are both set. Keep one.`)
  const notRule = Object.entries(rest.customRules ?? {}).find(([, rule]) => typeof rule !== 'function')
  if (notRule) throw new UserError(`${source}: "customRules.${notRule[0]}" must be a function, in a JS or TS config.`)
  const patternIds = Object.keys(rest.patterns ?? {})
  for (const [id, { require, forbid }] of Object.entries(rest.patterns ?? {})) {
    if (Object.hasOwn(RULES, id))
      throw new UserError(`${source}: "patterns.${id}" has a built-in rule's id. Rename it.`)
    if (!require && !forbid) throw new UserError(`${source}: "patterns.${id}" needs the key "require" or "forbid".`)
  }
  const allRules =
    patternIds.length > 0 ? { ...Object.fromEntries(patternIds.map((id) => [id, [2]])), ...rules } : rules
  const templatePath = templateFile && resolve(dirname(source), templateFile)
  if (templatePath) session.onRead(templatePath)
  return {
    ...rest,
    formatter: format?.startsWith('.') ? resolve(dirname(source), format) : format,
    tokenFile: tokenFile && resolve(dirname(source), withHome(tokenFile)),
    template: templatePath ? readSavedText(templatePath) : template,
    templateFile: templatePath,
    rules: allRules && (await resolveRuleSettings(allRules, source, session.cwd)),
  }
}
