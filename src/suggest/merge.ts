import type { Suggestion, SuggestionRequest } from '../config/provider.ts'
import type { Config } from '../config/settings.ts'
import { splitScope } from '../rules/families/scope.ts'
import { rulesFor } from '../rules/policy.ts'
import { configuredTypes, scopeRule } from './configured.ts'

type Request = Pick<SuggestionRequest, 'slot' | 'type'>

export interface Ranked extends Suggestion {
  /** For a guessed type, its chance from 0 to 1. */
  share?: number
}

/** Stands among the scopes for a header without one. */
export const NO_SCOPE = ''
const MOST_PER_PROVIDER = 200

/** Turns a provider's answer into trimmed suggestions. Only a body may have several lines. */
export function toSuggestions(entries: readonly (string | Suggestion)[], { slot }: Request): Suggestion[] {
  return entries
    .slice(0, MOST_PER_PROVIDER)
    .map((entry): Suggestion => (typeof entry === 'string' ? { value: entry } : entry))
    .map((entry) => ({
      ...entry,
      value: entry.value.trim(),
      description: entry.description && String(entry.description),
    }))
    .filter(({ value, isLikely }) =>
      value ? slot === 'body' || !value.includes('\n') : slot === 'scope' && isLikely !== undefined,
    )
}

/** The earlier entry decides a value's place. Only what the rules allow is offered, and only the first can be likely. */
export function mergeSuggestions(all: Ranked[], request: Request, config: Config): Ranked[] {
  const isAllowed = allowedBy(config, request)
  const last = request.slot === 'type' ? configuredTypes(config) : []
  const byValue = new Map<string, Ranked>()
  for (const { value, description, isLikely, needsTyping, share } of all.concat(last)) {
    if (!isAllowed(value)) continue
    const marks = { ...(isLikely && byValue.size === 0 && { isLikely }), ...(needsTyping && { needsTyping }) }
    const earlier: Ranked = byValue.get(value) ?? { value, ...marks }
    byValue.set(value, { ...earlier, description: earlier.description ?? description, share: earlier.share ?? share })
  }
  const merged = [...byValue.values()]
  if (request.slot !== 'scope' || byValue.has(NO_SCOPE) || !isAllowed(NO_SCOPE)) return merged
  return merged.toSpliced(merged[0]?.isLikely ? 1 : 0, 0, { value: NO_SCOPE })
}

/** Whether the rules allow a value for this slot. */
export function allowedBy(config: Config, { slot, type }: Request): (value: string) => boolean {
  if (slot === 'type' && config.rules['type-enum']?.[0])
    return (value) => config.types.some(({ name }) => name === value)
  if (slot !== 'scope') return () => true
  const [level, when = 'always'] = rulesFor(config, type)['scope-empty'] ?? []
  if ((level === 2 && when === 'always') || config.template?.mentioned.has('scope') === false)
    return (value) => value === NO_SCOPE
  const isRequired =
    (level === 2 && when === 'never') || config.fields.some(({ name, required }) => name === 'scope' && required)
  const allowed = scopeRule(config, type, 'always') ?? config.fields.find(({ name }) => name === 'scope')?.choices
  const forbidden = scopeRule(config, type, 'never') ?? []
  return (value) => {
    if (value === NO_SCOPE) return !isRequired
    if ([value, ...splitScope(value)].some((name) => forbidden.includes(name))) return false
    return !allowed || allowed.includes(value) || splitScope(value, [',']).every((name) => allowed.includes(name))
  }
}
