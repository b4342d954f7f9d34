import type { Provider, SuggestionRequest } from '../config/provider.ts'
import type { Config } from '../config/settings.ts'
import { startOfPatch, type TouchedFile } from '../git/changed-files.ts'
import { parseMessage } from '../message/parse.ts'
import { typeForStandard } from '../message/type-names.ts'
import { typesInWords } from '../message/type-words.ts'
import { rulesFor } from '../rules/policy.ts'
import { RULES } from '../rules/registry.ts'
import { once, oncePerKey } from '../text/once.ts'
import { findByName } from '../text/words.ts'
import { scopeRule } from './configured.ts'
import { changeOf, editsOf } from './learn/change.ts'
import { BOT, type Example } from './learn/example.ts'
import { featuresOf } from './learn/features.ts'
import { bestFirst, type Neighbour, neighboursOf, wordVotes } from './learn/neighbours.ts'
import { rankScopes, scopesNamedIn } from './learn/rank-scopes.ts'
import { rankTypes } from './learn/rank-types.ts'
import { allowedBy, NO_SCOPE, type Ranked } from './merge.ts'
import type { ScopeOwner } from './staged.ts'

interface Setup {
  config: Config
  root: string
  revision?: string
  files(): Promise<TouchedFile[]>
  owners(): Promise<ScopeOwner[]>
  examples(): Promise<Example[]>
  /** The user, as `Example.author` has it. */
  user(): Promise<number | undefined>
}

/** With fewer conventional commits, the other providers guess better. */
const FEWEST_EXAMPLES = 5
/** Without words, older commits do not make the type any better. */
const MOST_TYPE_VOTERS = 300
/** From this share of the vote on, a scope is right about half of the time. */
const LIKELY_SHARE = 0.4
/** Files that are often long and never code, and so should not use up the part of the patch that is read. */
const NOT_CODE = ['md', 'json', 'yaml', 'lock', 'snap', 'svg']
/** A smaller vote comes from words such as "the" alone. */
const LEAST_WORD_VOTE = 0.005
const MOST_SCOPES = 15
/** From this share on, a scope is listed because of similar changes, and not merely because it was once used. */
const SIMILAR_SHARE = 0.05
/** Some teams write the ticket as the scope. An earlier commit's ticket is no guess for this one. */
const TICKET = /^(?:[A-Z][A-Z\d]+-|#)\d+$/

/**
 * Two providers of types and scopes. `learned` ranks them by the past commits with similar files and words. `byWords`
 * needs no history, so it answers in a young repository and while the history is still being read.
 */
export function guessingProviders({ config, root, revision, files, owners, examples, user }: Setup) {
  const typeNames = config.types.map(({ name }) => name)
  const nameOf = oncePerKey((standard) => typeForStandard(standard, typeNames) ?? standard)
  const spelled = oncePerKey((type) => findByName(config.types, type)?.name ?? type)
  const staged = once(async () => {
    const [touched, patch] = await Promise.all([files(), startOfPatch(root, NOT_CODE, revision)])
    return { change: changeOf(touched), edits: editsOf(patch) }
  })
  const history = once(async () => {
    const [{ change }, author, stored] = await Promise.all([staged(), user(), examples()])
    const all = stored.map((example) =>
      spelled(example.type) === example.type ? example : { ...example, type: spelled(example.type) },
    )
    const byPeople = all.filter((example) => example.author !== BOT)
    const features = featuresOf(change)
    return {
      all: once(() => neighboursOf(features, all, author)),
      latest: once(() => neighboursOf(features, byPeople.slice(0, MOST_TYPE_VOTERS), author)),
      isEnough: { type: byPeople.length >= FEWEST_EXAMPLES, scope: all.length >= FEWEST_EXAMPLES },
    }
  })

  async function types(neighbours: Neighbour[], subject: string): Promise<Ranked[]> {
    const isAllowed = allowedBy(config, { slot: 'type' })
    // The ranking also holds the standard types that suit the files and the words, which this team may not have.
    const isOurs = (name: string) => typeNames.includes(name) || neighbours.some(({ example }) => example.type === name)
    const ranked = rankTypes({ ...(await staged()), neighbours, subject, nameOf })
    return bestFirst(new Map(ranked.filter(([name]) => isAllowed(name) && isOurs(name)))).map(([value, share]) => ({
      value,
      share,
      isLikely: true,
    }))
  }

  async function scopes(neighbours: Neighbour[], subject: string, type?: string): Promise<Ranked[]> {
    const { change } = await staged()
    const { sole, names, isPossible } = await declaredScopes(type)
    const ranked = rankScopes({ neighbours, change, subject, type, declared: { names, touched: sole?.name } })
    const guesses = bestFirst(new Map(ranked.filter(([scope]) => isPossible(scope))))
      .slice(0, MOST_SCOPES)
      .filter(([scope]) => scope === NO_SCOPE || isWellFormed(scope, type, config))
      .map(([value, share]) => ({
        value,
        description: share >= SIMILAR_SHARE ? 'used for similar changes' : undefined,
        isLikely: share >= LIKELY_SHARE,
      }))
    // A scope whose `paths` in the config own the files beats any guess.
    return sole?.hasPaths ? [{ value: sole.name, isLikely: true }, ...guesses] : guesses
  }

  async function declaredScopes(type?: string) {
    const declared = await owners()
    const isAllowed = allowedBy(config, { slot: 'scope', type })
    const untouched = declared.filter(({ hasPaths, count }) => hasPaths && count === 0).map(({ name }) => name)
    const elsewhere = (await files()).length > 0 ? untouched : []
    return {
      sole: declared.find(({ isSole }) => isSole),
      names: new Set([...declared.map(({ name }) => name), ...(scopeRule(config, type, 'always') ?? [])]),
      isPossible: (scope: string) => isAllowed(scope) && !elsewhere.includes(scope) && !TICKET.test(scope),
    }
  }

  async function learned({ slot, type, subject = '' }: SuggestionRequest): Promise<Ranked[]> {
    if (slot !== 'type' && slot !== 'scope') return []
    const [{ change }, { all, latest, isEnough }] = await Promise.all([staged(), history()])
    if (!isEnough[slot]) return []
    if (subject ? !hasEvidence(all(), subject) : change.count === 0) return []
    return slot === 'scope' ? scopes(all(), subject, type) : types(subject ? all() : latest(), subject)
  }

  async function byWords({ slot, type, subject }: SuggestionRequest): Promise<Ranked[]> {
    if (slot === 'type' && subject) {
      const said = [...typesInWords(subject).keys()]
      return said.some((standard) => typeNames.includes(nameOf(standard))) ? types([], subject) : []
    }
    if (slot !== 'scope' || !subject) return []
    const { sole, names, isPossible } = await declaredScopes(type)
    const named = sole ? [] : scopesNamedIn(subject, [...names]).filter(isPossible)
    return named.map((value) => ({ value, description: 'named in the subject', isLikely: named.length === 1 }))
  }

  return {
    learned: { id: 'history', suggest: learned },
    byWords: { id: 'words', suggest: byWords },
  } satisfies Record<string, Provider>
}

/** Whether any past commit is like this one. That a type is common is no reason to advise it for a sentence. */
function hasEvidence(neighbours: Neighbour[], subject: string): boolean {
  const isInWords = () => [...wordVotes(neighbours, subject, 'type').values()].some((vote) => vote > LEAST_WORD_VOTE)
  return neighbours.some(({ place }) => place > 0) || isInWords()
}

/** An old commit may have a scope that today's rules refuse for its case or its length. */
function isWellFormed(scope: string, type: string | undefined, config: Config): boolean {
  const message = parseMessage(`type(${scope}): subject`)
  if (message.fault) return false
  return Object.entries(rulesFor(config, type)).every(([id, [level, when = 'always', value]]) => {
    if (level !== 2 || !/^scope-(?!enum)/.test(id)) return true
    const findings = RULES[id]?.check?.(message, { when, value: value as never, commit: {} })
    return !Array.isArray(findings) || findings.length === 0
  })
}
