import { isMap } from '../../config/schema/validate.ts'
import { toJson } from '../../system/output.ts'
import { printableLine } from '../../text/printable.ts'
import { type LearnedSetting, splitKey } from './settings.ts'

/** The learned config, below these comments and with each line's source beside it. */
export function toYaml(settings: readonly LearnedSetting[], comments: readonly string[] = []): string {
  const sectionOf = ({ key }: LearnedSetting) => splitKey(key)[0]
  const sections = [...new Set(settings.map(sectionOf))].flatMap((section) => {
    const own = settings.filter((setting) => sectionOf(setting) === section)
    const lines = own.map(({ key, value, isEntry, evidence }) => {
      const [, name] = splitKey(key)
      const lead = isEntry ? '  -' : name ? `  ${toFlow(name)}:` : `${key}:`
      return `${lead} ${toFlow(value)} ${toComment(evidence)}`
    })
    return lines[0]?.startsWith(' ') ? [`${section}:`, ...lines] : lines
  })
  return [...comments.map(toComment), ...sections, ''].join('\n')
}

const toComment = (text: string) => `# ${printableLine(text.replace(/\s+/g, ' '))}`

function toFlow(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(toFlow).join(', ')}]`
  if (isMap(value)) {
    const entries = Object.entries(value).filter(([, item]) => item !== undefined)
    return `{ ${entries.map(([key, item]) => `${key}: ${toFlow(item)}`).join(', ')} }`
  }
  if (typeof value !== 'string') return toJson(value)
  if (/^[a-z][\w-]*$/i.test(value) && !/^(true|false|null)$/i.test(value)) return value
  // Single quotes spare a pattern's backslashes being doubled.
  return /^[ -&(-~]*$/.test(value) ? `'${value}'` : toJson(value)
}
