import type { Config } from '../config/settings.ts'
import { spellingsOf } from '../message/form/emoji.ts'
import { ticketTemplates } from '../message/form/switches.ts'
import { formatMessage } from '../message/format.ts'
import { type Answers, emptyAnswers } from '../message/message.ts'
import { pluginsDecideForm } from '../rules/header-form.ts'
import { exampleTickets } from '../rules/hint/examples.ts'
import { createLinter } from '../rules/linter.ts'

/** Where only a plugin's code defines the header format, as with the Jira plugins, tries the common formats on it. */
export async function withPluginForm(config: Config, branchTicket?: string): Promise<Config> {
  if (!config.commitlintParser) return config
  if (config.headerForm?.pattern) return withPluginTypes(config)
  if (config.template || !pluginsDecideForm(config)) return config
  const isAccepted = await pluginCheck(config)
  if ((await isAccepted({})) || (await isAccepted({ scope: config.scopes[0]?.name ?? 'core' }))) return config
  for (const template of ticketTemplates()) {
    for (const ticket of [branchTicket ?? [], exampleTickets(config)].flat()) {
      if (!(await isAccepted({ fields: { ticket } }, template))) continue
      const field = { name: 'ticket', required: true, validation: template.fields.get('ticket'), isDerived: true }
      return { ...config, template, fields: [...config.fields, field] }
    }
  }
  // A plugin that rejects every format may be checking the body. With a `type-enum`, assume a conventional header.
  return config.rules['type-enum']?.[0] ? config : { ...config, hasOpaqueHeader: true }
}

/** With no list of types, a plugin may want a gitmoji in the type's place. */
async function withPluginTypes(config: Config): Promise<Config> {
  const [first] = config.types
  const judgesTypes = Object.keys(config.pluginRules).some((id) => id.includes('type') && config.rules[id]?.[0] === 2)
  if (!first || !judgesTypes || config.rules['type-enum']?.[0]) return config
  const isAccepted = await pluginCheck(config)
  if (await isAccepted({})) return config
  for (const [index, spelling] of spellingsOf(first.name).entries()) {
    if (!(await isAccepted({ type: spelling }))) continue
    const types = config.types.flatMap(({ emoji, ...type }) => {
      const name = spellingsOf(type.name)[index]
      return name ? { ...type, name } : []
    })
    return { ...config, types }
  }
  return config
}

/** Tells whether the plugins accept a plain message with these changes. */
async function pluginCheck(config: Config) {
  const linter = await createLinter(config)
  const plain = { ...emptyAnswers(), type: config.types[0]?.name ?? '', subject: 'add the first page' }
  return async (changes: Partial<Answers>, template = config.template) => {
    const { errors } = await linter.lint(formatMessage({ ...plain, ...changes }, template))
    return !errors.some(({ name }) => name in config.pluginRules)
  }
}
