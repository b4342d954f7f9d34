import { relative } from 'node:path'
import { projectDir } from '../config/load.ts'
import type { Provider, SuggestionRequest } from '../config/provider.ts'
import type { Config } from '../config/settings.ts'
import { changedFiles } from '../git/changed-files.ts'
import { gitIdentity } from '../git/pending-commit.ts'
import type { Repository } from '../git/repository.ts'
import { grammarOf } from '../rules/linter.ts'
import { within } from '../system/time-limit.ts'
import { reasonOf } from '../text/errors.ts'
import { once } from '../text/once.ts'
import { type BranchHints, branchProvider, labelInBranch } from './branch.ts'
import { configProvider } from './configured.ts'
import { historyProvider } from './history.ts'
import { authorKey } from './learn/example.ts'
import { openLearner } from './learn/learner.ts'
import { guessingProviders } from './learned.ts'
import { mergeSuggestions, NO_SCOPE, type Ranked, toSuggestions } from './merge.ts'
import { scopeOwners, stagedProvider } from './staged.ts'

/** With the slot `type` or `scope`, the words in `subject` vote. */
export interface Request extends Omit<SuggestionRequest, 'root'> {
  /** How long to wait for the providers. By default 80 ms; it may be Infinity. */
  patienceMs?: number
  /** Adds an empty scope, ranked where "no scope" stands among the guesses. */
  ranksNoScope?: boolean
}

/** Resolves with what the providers have answered in time, best first. `onLate` gets the whole list after each later answer. */
export type Suggester = (request: Request, onLate?: (all: Ranked[]) => void) => Promise<Ranked[]>

export interface SuggesterSetup {
  config: Config
  repository: Repository
  hints: BranchHints
  /** A commit to guess for, in place of what is staged. */
  revision?: string
  /** For a caller that guesses for several commits, or limits the wait for the history. */
  sources?: ReturnType<typeof openSources>
  warn(text: string): void
}

const PATIENCE_MS = 80

export function createSuggester(setup: SuggesterSetup): Suggester {
  const { config, repository, revision, warn } = setup
  const { providers, readingWords } = providersOf(setup)
  const hints = providers.some(({ id }) => id === 'branch') ? setup.hints : { type: setup.hints.type }
  const isUnlisted = ({ value }: Ranked) => config.types.some((type) => type.isUnlisted && type.name === value)
  const remembered = new Map<string, Promise<Ranked[]>>()

  async function ask(provider: Provider, request: Omit<SuggestionRequest, 'root'>): Promise<Ranked[]> {
    try {
      return toSuggestions(await provider.suggest({ ...request, root: repository.root }), request)
    } catch (error) {
      warn(`provider "${provider.id}" failed: ${reasonOf(error)}`)
      return []
    }
  }

  /** The prompt asks for the type and the scope after each key. Only the providers that read the words answer anew. */
  function answerOf(provider: Provider, request: Omit<SuggestionRequest, 'root'>): Promise<Ranked[]> {
    const { subject: _, ...question } = request
    if ((request.slot !== 'type' && request.slot !== 'scope') || readingWords.includes(provider)) {
      return ask(provider, request)
    }
    const key = `${providers.indexOf(provider)} ${request.slot} ${request.type ?? ''}`
    const answer = remembered.get(key) ?? ask(provider, question)
    remembered.set(key, answer)
    return answer
  }

  return async ({ patienceMs = PATIENCE_MS, ranksNoScope, ...request }, onLate) => {
    const answers = new Map<Provider, Ranked[]>()
    function merged() {
      const given = providers.flatMap((provider) => answers.get(provider) ?? [])
      const listed = request.slot === 'type' ? given.filter((entry) => !isUnlisted(entry)) : given
      // The branch's name beats any guess about the next commit, but an earlier commit's own files say more about it.
      const branch = revision && listed[0]?.isLikely ? [] : labelInBranch(hints, request.slot, listed)
      const all = mergeSuggestions([...branch, ...listed], request, config)
      return all.filter(({ value }) => ranksNoScope || value !== NO_SCOPE)
    }
    let isLate = false
    const work = providers.map(async (provider) => {
      answers.set(provider, await answerOf(provider, request))
      if (isLate) onLate?.(merged())
    })
    await within(patienceMs, Promise.all(work))
    isLate = true
    return merged()
  }
}

/** What is the same for every commit of a repository, and so is read once. */
export function openSources(repository: Repository, config: Config, learningMs?: number) {
  const { root } = repository
  const learner = openLearner(repository, config)
  return {
    examples: () => learner(learningMs),
    packages: once(async () =>
      (await import('./workspace.ts')).workspacePackages(root, relative(root, projectDir(repository))),
    ),
    user: once(async () => {
      // Git sets this for its hooks, which saves a process.
      const author = process.env.GIT_AUTHOR_EMAIL ?? (await gitIdentity('AUTHOR', root))
      return author === undefined ? undefined : authorKey(author)
    }),
    recent: historyProvider(root, grammarOf(config)),
  }
}

/** The providers that the config asks for, in their order. */
function providersOf({ config, repository, hints, revision, sources }: SuggesterSetup) {
  const { root } = repository
  const { examples, user, packages, recent } = sources ?? openSources(repository, config)
  const files = once(() => changedFiles(root, { revision }))
  const owners = once(async () => scopeOwners(config, await files(), await packages()))
  const builtIn: Provider[] = [
    stagedProvider(config, files, owners),
    branchProvider(hints),
    configProvider(config),
    {
      id: 'workspace',
      suggest: async ({ slot }) =>
        (slot === 'scope' ? await packages() : []).map(({ name, folder }) => ({ value: name, description: folder })),
    },
    recent,
  ]
  const providers = config.providers.flatMap((entry) =>
    typeof entry === 'string' ? builtIn.filter(({ id }) => id === entry) : entry,
  )
  // If `providers` lists no built-in name, keep all the built-in ones too.
  if (!config.providers.some((entry) => typeof entry === 'string') && providers.length > 0) providers.push(...builtIn)

  const { learned, byWords } = guessingProviders({ config, root, revision, files, owners, examples, user })
  const readingWords: Provider[] = config.providers.length === 0 ? [] : [byWords]
  if (providers.includes(recent)) readingWords.unshift(learned)
  // The guesses go before the built-in providers, which only list what there is.
  providers.splice(
    providers.findIndex((provider) => builtIn.includes(provider)),
    0,
    ...readingWords,
  )
  return { providers, readingWords }
}
