import type { Config } from '../config/settings.ts'
import { currentBranch } from '../git/refs.ts'
import type { Repository } from '../git/repository.ts'
import type { HintContext, TypeGuess } from '../rules/linter.ts'
import { log } from '../system/log.ts'
import { once } from '../text/once.ts'
import { branchHints } from './branch.ts'
import type { Ranked } from './merge.ts'
import { createSuggester, openSources, type Suggester } from './suggester.ts'

export interface LabelGuess extends TypeGuess {
  /** Best first. */
  types: string[]
  /** Best first, for `type`. An empty one stands for no scope. */
  scopes: string[]
}

interface LabelQuestion {
  /** The words that vote. */
  subject?: string
  /** A type that is known already. */
  type?: string
  /** A first word that may be the type, as in `fix typo`, or the scope, as in `css: handle empty URLs`. */
  lead?: string
  patienceMs?: number
}

/** From this share on, the first type is right about nine times in ten. */
const SURE_SHARE = 0.8
const LEAST_OTHER_SHARE = 0.05
const MOST_OTHER_TYPES = 2
/** A hint waits this long for the history to be read, and then goes by the commits read so far. */
const LEARNING_MS = 500
const HINT_PATIENCE_MS = 1000

/** The type and the scope that the words, the branch, the history and the changed files suggest. */
export async function guessLabels(suggest: Suggester, config: Config, question: LabelQuestion): Promise<LabelGuess> {
  const { subject, lead, patienceMs } = question
  const verb = config.types.find(({ name }) => name === lead)?.name
  const { defaults, skip } = config.prompt
  const types = await suggest({ slot: 'type', subject, patienceMs })
  const [first] = types
  // If the first type did not win the vote, it is the branch's or the default. The verb says more about this commit.
  const isVoted = types.every(({ share = 0 }) => share <= (first?.share ?? -1))
  const type = question.type || (!isVoted && verb) || (first?.value ?? '')
  const scopes = await suggest({ slot: 'scope', type, subject, patienceMs, ranksNoScope: true })
  const named = lead && !verb ? await scopeNamed(suggest, lead, patienceMs, type) : undefined
  const isTypeLikely = Boolean(question.type || verb || first?.isLikely)
  return {
    types: [...new Set([type, ...types.map(({ value }) => value)])].filter(Boolean),
    scopes: scopes.map(({ value }) => value),
    type,
    scope: named || defaults?.scope || (skip?.includes('scope') ? '' : likelyValue(scopes)),
    isTypeLikely,
    otherTypes: question.type ? [] : runnersUp(types, type),
  }
}

/** The known scope that is spelt like this word. */
export async function scopeNamed(suggest: Suggester, word: string, patienceMs?: number, type?: string) {
  const scopes = await suggest({ slot: 'scope', type, subject: word, patienceMs })
  return scopes.find(({ value }) => value.toLowerCase() === word.toLowerCase())?.value
}

export function likelyValue([first]: Ranked[]): string {
  return first?.isLikely ? first.value : ''
}

function runnersUp(types: Ranked[], chosen: string): string[] {
  if (types.some(({ value, share = 0 }) => value === chosen && share >= SURE_SHARE)) return []
  return types
    .filter(({ value, share = 0 }) => value !== chosen && share >= LEAST_OTHER_SHARE)
    .slice(0, MOST_OTHER_TYPES)
    .map(({ value }) => value)
}

/** Answers a hint's questions about the staged change or, given a revision, about that commit. */
export function hintContexts(repository: Repository, config: Config): (revision?: string) => HintContext {
  const hints = once(() => branchHints(currentBranch(repository), config, repository.root))
  const sources = openSources(repository, config, LEARNING_MS)
  const warn = (text: string) => log('suggest', 'warn', text)
  return (revision) => {
    const suggest = () => createSuggester({ config, repository, hints: hints(), revision, sources, warn })
    return {
      // An earlier commit may be from another branch, with another ticket.
      ticket: async () => (revision ? undefined : hints().ticket?.split(',')[0]),
      guess: (subject, lead) => guessLabels(suggest(), config, { subject, lead, patienceMs: HINT_PATIENCE_MS }),
      isScope: async (word) => Boolean(await scopeNamed(suggest(), word, HINT_PATIENCE_MS)),
    }
  }
}
