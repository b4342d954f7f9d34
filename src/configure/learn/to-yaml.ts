import { toJson } from '../../system/output.ts'
import { plural } from '../../text/words.ts'
import type { LearnedConfig } from './history.ts'
import type { LearnedSetting } from './settings.ts'

/** The learned config, with each line's evidence beside it. */
export function toYaml({ settings, total, accepted, acceptedByDefault }: LearnedConfig): string {
  const sectionOf = ({ key }: LearnedSetting) => key.split('.')[0]
  const sections = [...new Set(settings.map(sectionOf))].flatMap((section) => {
    const own = settings.filter((setting) => sectionOf(setting) === section)
    const lines = own.map(({ key, value, isEntry, evidence }) => {
      const lead = isEntry ? '  -' : `${key.replace(/^\w+\./, '  ')}:`
      return `${lead} ${toFlow(value)} # ${evidence}`
    })
    return lines[0]?.startsWith(' ') ? [`${section}:`, ...lines] : lines
  })
  const fit =
    settings.length > 0
      ? `This config accepts ${accepted} of them, and the default ${acceptedByDefault}.`
      : `The default accepts ${accepted} of them, and no setting is needed.`
  return [`# Learned from the last ${plural(total, 'commit')}. ${fit}`, ...sections, ''].join('\n')
}

function toFlow(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(toFlow).join(', ')}]`
  if (typeof value !== 'string') return toJson(value)
  if (/^[a-z][\w-]*$/i.test(value) && !/^(true|false|null)$/i.test(value)) return value
  // Single quotes spare a pattern's backslashes being doubled.
  return /^[ -&(-~]*$/.test(value) ? `'${value}'` : toJson(value)
}
