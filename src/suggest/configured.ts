import { join } from 'node:path'
import type { Provider, Suggestion, SuggestionRequest } from '../config/provider.ts'
import { type Config, namedEntries } from '../config/settings.ts'
import { bareType } from '../message/form/emoji.ts'
import { listedScopes, type ScopeChoices } from '../rules/families/scope.ts'
import { rulesFor } from '../rules/policy.ts'
import { isFile, readSavedText } from '../system/files.ts'
import { findByName } from '../text/words.ts'

const toSuggestion = ({ name, description }: { name: string; description?: string }) => ({ value: name, description })

export function configProvider(config: Config): Provider {
  function suggest({ slot, type, token, root }: SuggestionRequest): (string | Suggestion)[] {
    if (slot === 'type') return configuredTypes(config)
    if (slot === 'footerToken') return config.footers.map(toSuggestion)
    if (slot === 'subject' || slot === 'body') return []
    if (slot === 'scope') {
      const described = [...(findByName(config.types, type)?.scopes ?? []), ...config.scopes].map(toSuggestion)
      return [...described, ...(scopeRule(config, type, 'always') ?? [])]
    }
    const values = namedEntries(findByName(config.footers, token)?.values).map(toSuggestion)
    const coAuthors = join(root, 'conventionalcommit.coauthors')
    if (token?.toLowerCase() !== 'co-authored-by' || !isFile(coAuthors)) return values
    return [...values, ...readSavedText(coAuthors).split(/\r\n?|\n/)]
  }

  return { id: 'config', suggest }
}

/** The types in the config's order, but for `prompt.defaultType`, which comes first. */
export function configuredTypes({ types, prompt: { defaultType } }: Config): Suggestion[] {
  // Typing "feat" must find the team's `:sparkles: feat`, and not the standard type that is allowed beside it.
  const listed = types.flatMap(({ name, isUnlisted }) => (isUnlisted ? [] : bareType(name)))
  const offered = types.filter(({ name, isUnlisted }) => !isUnlisted || !listed.includes(name))
  return [
    ...(defaultType ? [{ value: defaultType, isLikely: true }] : []),
    ...offered.map((type) => ({ ...toSuggestion(type), needsTyping: type.isUnlisted })),
  ]
}

/** The scopes that `scope-enum` lists under this condition, if it is on. */
export function scopeRule(
  config: Config,
  type: string | undefined,
  condition: 'always' | 'never',
): string[] | undefined {
  const [level, when = 'always', value = []] = rulesFor(config, type)['scope-enum'] ?? []
  const listed = level && when === condition ? listedScopes(value as ScopeChoices, type) : []
  return listed.length > 0 ? listed : undefined
}
