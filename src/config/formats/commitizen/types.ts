import type { PromptSettings } from '../../schema/prompt.ts'
import { isMap } from '../../schema/validate.ts'
import type { Layer, ScopeSettings, TypeSettings } from '../../settings.ts'
import { type Options, textOf } from './options.ts'

/** What cz-git writes for a team that lists no types of its own. */
const CZ_GIT_EMOJI = {
  feat: ':sparkles:',
  fix: ':bug:',
  docs: ':memo:',
  style: ':lipstick:',
  refactor: ':recycle:',
  perf: ':zap:',
  test: ':white_check_mark:',
  build: ':package:',
  ci: ':ferris_wheel:',
  chore: ':hammer:',
  revert: ':rewind:',
}

const PLACES: Record<string, PromptSettings['emojiPlace']> = {
  left: 'beforeType',
  center: 'beforeSubject',
  right: 'afterSubject',
}

export function readTypesAndScopes(options: Options): Layer['settings'] {
  const listed = readChoices(options.take('types'))
  const appended = readChoices(options.take('typesAppend'))
  const typeDetails: Choices = { ...readChoices(options.take('questions.type.enum')) }
  // A type that is listed with no emoji gets none, not our standard one.
  for (const [name, type] of Object.entries({ ...listed, ...appended })) typeDetails[name] = { emoji: '', ...type }
  const overrides = options.take('scopeOverrides')
  for (const [name, scopes] of Object.entries(isMap(overrides) ? overrides : {})) {
    typeDetails[name] = { ...typeDetails[name], scopes: readScopes(scopes, options) }
  }
  return {
    typeDetails,
    promptTypes: {
      listed: Object.keys(listed ?? {}),
      appended: Object.keys(appended ?? {}),
      defaultEmoji: options.peek('useEmoji') ? CZ_GIT_EMOJI : undefined,
    },
    scopes: readScopes(options.take('scopes', 'questions.scope.enum'), options),
  }
}

export function readEmoji(options: Options): PromptSettings {
  const isInHeader = options.take('questions.type.emojiInHeader', 'questions.type.headerWithEmoji')
  const [isUsed, align] = [options.take('useEmoji'), textOf(options.take('emojiAlign'))]
  if (isInHeader) return { emoji: true, emojiPlace: 'beforeType' }
  return { emoji: isUsed === undefined ? undefined : Boolean(isUsed), emojiPlace: PLACES[align ?? ''] }
}

function readScopes(given: unknown, options: Options): Record<string, ScopeSettings> | undefined {
  // In cz-customizable, "custom" opens a question for any other scope.
  const leftOut = ['custom', '___CUSTOM___', ...[options.take('scopeFilters') ?? '.DS_Store'].flat()]
  const scopes = Object.entries(readChoices(given) ?? {}).filter(([name]) => !leftOut.includes(name))
  return scopes.length > 0
    ? Object.fromEntries(scopes.map(([name, { description }]) => [name, description ? { description } : {}]))
    : undefined
}

type Choices = Record<string, TypeSettings>

/**
 * A list in any adapter's shape: names, `{ value, name, emoji }` entries, or a map from a name to its details.
 * Separators, and entries such as "none" whose value is no text, are left out.
 */
export function readChoices(given: unknown): Choices | undefined {
  const entries = Array.isArray(given) ? given.flatMap(fromEntry) : isMap(given) ? fromMap(given) : undefined
  const withoutGaps = (details: TypeSettings) => Object.fromEntries(Object.entries(details).filter(([, text]) => text))
  return entries && Object.fromEntries(entries.map(([name, details]) => [name, withoutGaps(details)]))
}

function fromEntry(entry: unknown): [string, TypeSettings][] {
  const { value, name, emoji, description } = isMap(entry) ? entry : ({ value: entry } as Record<string, unknown>)
  const id = textOf(value ?? name)
  const label = textOf(description) ?? textOf(name)
  return id ? [[id, { description: label && descriptionIn(label, id), emoji: textOf(emoji) }]] : []
}

function fromMap(map: Record<string, unknown>): [string, TypeSettings][] {
  return Object.entries(map).map(([name, details]) => {
    const { description, emoji, title } = isMap(details) ? details : ({ description: details } as typeof map)
    return [name, { description: textOf(description), emoji: textOf(emoji), changelog: textOf(title) }]
  })
}

/** A label such as `feat:     A new feature` or `api (the HTTP API)` repeats the name, which our list shows anyway. */
function descriptionIn(label: string, name: string): string {
  const line = label.replace(/\s+/g, ' ')
  const at = line.toLowerCase().indexOf(name.toLowerCase())
  const rest = line.slice(at + name.length)
  const isLead = at !== -1 && !/\w/.test(line.slice(0, at)) && /^(?:$|[\s:：])/.test(rest)
  if (!isLead) return line
  const description = rest.replace(/^[\s:：|-]+/, '').replace(/^\(([^()]*)\)$/, '$1')
  return `${line.slice(0, at).trim()} ${description}`.trim()
}
