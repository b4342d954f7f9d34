import { describeConfig } from '../config/describe.ts'
import { loadConfig } from '../config/load.ts'
import { isMap } from '../config/schema/validate.ts'
import { isFolder } from '../system/files.ts'
import { log } from '../system/log.ts'
import { say, toJson } from '../system/output.ts'
import { UserError } from '../text/errors.ts'

/** `config which`: lists the configs that apply in a folder and, with `effective`, each value with its source. */
export async function showConfigs(folder: string, { effective }: { effective: boolean }): Promise<void> {
  if (!isFolder(folder)) throw new UserError(`${folder} is not a folder. Check the path.`)
  const config = await loadConfig({ cwd: folder })
  for (const warning of config.warnings) log('config', 'warn', warning)
  say('Strongest first:')
  for (const [index, { source, kind }] of config.sources.toReversed().entries()) {
    say(`  ${index + 1}. ${source} (${kind})`)
  }
  if (!effective) return
  say('')
  const { sources: _, ...values } = describeConfig(config)
  for (const [key, value] of Object.entries(values)) {
    const entries = isMap(value)
      ? Object.entries(value).map(([name, item]) => [`${key}.${name}`, item] as const)
      : [[key, value] as const]
    for (const [name, item] of entries) {
      const brief = Array.isArray(item) ? item.map((entry) => entry?.name ?? entry?.id ?? entry) : item
      if (toJson(brief) !== '[]') {
        say(`${name} = ${toJson(brief)}  # ${config.origins[name] ?? config.origins[key] ?? 'built in'}`)
      }
    }
  }
}
