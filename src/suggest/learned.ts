import type { Provider, Suggestion, SuggestionRequest } from '../config/provider.ts'
import type { Config } from '../config/settings.ts'
import { startOfPatch, type TouchedFile } from '../git/changed-files.ts'
import { gitIdentity } from '../git/queries.ts'
import type { Repository } from '../git/repository.ts'
import { parseMessage } from '../message/parse.ts'
import { grammarOf } from '../rules/linter.ts'
import { rulesFor } from '../rules/policy.ts'
import { RULES } from '../rules/registry.ts'
import { once, oncePerKey } from '../text/once.ts'
import { findByName } from '../text/words.ts'
import { changeOf } from './learn/change.ts'
import { editsOf } from './learn/edits.ts'
import { authorKey, type Example } from './learn/example.ts'
import { featuresOf } from './learn/features.ts'
import { openLearner } from './learn/learner.ts'
import { rankScopes } from './learn/rank-scopes.ts'
import { rankTypes } from './learn/rank-types.ts'
import { neighboursOf } from './learn/similarity.ts'
import { bestFirst } from './learn/votes.ts'
import { allowedBy, NO_SCOPE } from './merge.ts'
import type { ScopeOwner } from './staged.ts'

interface Setup {
  config: Config
  repository: Repository
  revision?: string
  files(): Promise<TouchedFile[]>
  owners(): Promise<ScopeOwner[]>
}

/** With fewer conventional commits, the other providers guess better. */
const FEWEST_EXAMPLES = 5
/** From this share of the vote on, a scope is right about half of the time. */
const LIKELY_SHARE = 0.4
/** Files that are often long and never code, and so should not use up the part of the patch that is read. */
const NOT_CODE = ['md', 'json', 'yaml', 'lock', 'snap', 'svg']
const MOST_SCOPES = 15
/** From this share on, a scope owes its place to like changes, and not merely to having been used. */
const TELLING_SHARE = 0.05
/** Some teams write the ticket as the scope. That of earlier work is no guess for this. */
const TICKET = /^(?:[A-Z][A-Z\d]+-|#)\d+$/

/** Ranks types and scopes by what people called like changes in this history. */
export function learnedProvider({
  config,
  repository,
  revision,
  files,
  owners,
}: Setup): Provider & { isWarm(): boolean } {
  const { root } = repository
  const learner = openLearner(repository, grammarOf(config), formOf(config))
  const spelled = oncePerKey((type) => findByName(config.types, type)?.name ?? type)
  const respelled = (example: Example) =>
    spelled(example.type) === example.type ? example : { ...example, type: spelled(example.type) }
  const evidence = once(async () => {
    const [staged, patch, author, examples] = await Promise.all([
      files(),
      startOfPatch(root, NOT_CODE, revision),
      pendingAuthor(root),
      learner.examples(),
    ])
    if (staged.length === 0) return undefined
    const change = changeOf(staged)
    const features = featuresOf(change)
    const among = (voters: () => Example[]) => once(() => neighboursOf(features, voters().map(respelled), author))
    return { change, patch, voters: { type: among(examples.latestByPeople), scope: among(examples.all) } }
  })

  async function suggest(request: SuggestionRequest): Promise<Suggestion[]> {
    const { slot, type } = request
    if (slot !== 'type' && slot !== 'scope') return []
    const found = await evidence()
    const neighbours = found?.voters[slot]() ?? []
    if (!found || neighbours.length < FEWEST_EXAMPLES) return []
    const { change, patch } = found
    const isAllowed = allowedBy(config, request)
    if (slot === 'type') {
      // The ranking also holds the standard types that suit the files, which this team may not have.
      const isOurs = (name: string) =>
        findByName(config.types, name) || neighbours.some(({ example }) => example.type === name)
      return rankTypes(neighbours, change, editsOf(patch))
        .filter(([name]) => isAllowed(name) && isOurs(name))
        .map(([value]) => ({ value, isLikely: true }))
    }

    const declared = await owners()
    const sole = declared.find(({ isSole }) => isSole)
    const elsewhere = declared.filter(({ hasPaths, count }) => hasPaths && count === 0).map(({ name }) => name)
    const names = new Set(declared.map(({ name }) => name))
    const ranked = rankScopes(neighbours, change, type, { names, touched: sole?.name }).filter(
      ([scope]) => isAllowed(scope) && !elsewhere.includes(scope) && !TICKET.test(scope),
    )
    const guesses = bestFirst(new Map(ranked))
      .slice(0, MOST_SCOPES)
      .filter(([scope]) => scope === NO_SCOPE || isWellFormed(scope, type, config))
      .map(([value, share]) => ({
        value,
        description: share >= TELLING_SHARE ? 'used for similar changes' : undefined,
        isLikely: share >= LIKELY_SHARE,
      }))
    // The config's word on who owns a path beats a guess.
    return sole?.hasPaths ? [{ value: sole.name, isLikely: true }, ...guesses] : guesses
  }

  return { id: 'history', suggest, isWarm: learner.isWarm }
}

/** The settings that decide how a header is read. */
function formOf({ template, header, commitlintParser, types }: Config): string {
  const names = template ? types.map(({ name }) => name) : []
  return JSON.stringify([template?.source, header, `${commitlintParser?.headerPattern ?? ''}`, names])
}

async function pendingAuthor(root: string): Promise<number | undefined> {
  // Git tells its hooks, which spares the first screen a process.
  const author = process.env.GIT_AUTHOR_EMAIL ?? (await gitIdentity('AUTHOR', root))
  return author === undefined ? undefined : authorKey(author)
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
