import { join } from 'node:path'
import type { Config } from '../../config/settings.ts'
import { type Commit, type HistoryQuery, readHistory } from '../../git/history.ts'
import { commitId } from '../../git/refs.ts'
import type { Repository } from '../../git/repository.ts'
import { grammarOf } from '../../rules/linter.ts'
import { readIfPresent } from '../../system/files.ts'
import { within } from '../../system/time-limit.ts'
import { isUserError } from '../../text/errors.ts'
import { once } from '../../text/once.ts'
import { type Example, exampleFrom, storedId } from './example.ts'
import { hashOf } from './features.ts'
import { type LearnedHistory, loadLearned, saverFor } from './store.ts'

/** Gives the latest conventional commits of HEAD's history. If the time runs out first, those that are read by then. */
export type Learner = (patienceMs?: number) => Promise<Example[]>

const MOST_COMMITS = 3000
const MOST_EXAMPLES = 1000
/** With this many commits between the learned head and HEAD, the history is learned anew. */
const LONGEST_MOVE = 300
/** How long learning may block the event loop, and so the prompt's keys. */
const TURN_MS = 2
/** A treeless clone cannot list a commit's files, so the second try reads the messages alone. */
const WITH_FILES_IF_THERE = [true, false]

export function openLearner(repository: Repository, config: Config): Learner {
  const { root, commonDir } = repository
  const grammar = grammarOf(config)
  // Deepening a shallow clone changes the history of the same commit.
  const basis = once(() => `${hashOf(readIfPresent(join(commonDir, 'shallow')) ?? '')} ${headerSettingsOf(config)}`)
  const store = saverFor(repository)
  let latest: LearnedHistory | undefined
  function save(learned: LearnedHistory): LearnedHistory {
    latest = learned
    store(learned)
    return learned
  }

  /** The commits that are in only one of the histories of `head` and HEAD. */
  async function readMove(head: string) {
    const made = new Map<string, Example | undefined>()
    for (const withPaths of WITH_FILES_IF_THERE) {
      const found = { count: 0, newest: '', examples: [] as Example[], left: new Set<string>() }
      const query = { cwd: root, revisions: [`${head}...HEAD`], most: LONGEST_MOVE, withPaths }
      const isWhole = await visitHistory(query, (commit) => {
        found.count++
        if (commit.isLeft) return void found.left.add(storedId(commit.id))
        found.newest ||= commit.id
        const example = made.get(commit.id) ?? exampleFrom(commit, grammar)
        made.set(commit.id, example)
        if (example) found.examples.push(example)
      })
      if (isWhole) return found
    }
    return undefined
  }

  /** Reads older commits until there are enough examples. Progress is saved, so a run that ends early is continued by the next. */
  async function completed(start: LearnedHistory): Promise<LearnedHistory | undefined> {
    if (start.resumeAt === undefined) return start
    let { head, resumeAt } = start
    const examples = [...start.examples]
    for (const withPaths of WITH_FILES_IF_THERE) {
      const query = { cwd: root, revisions: [head], skip: resumeAt, most: MOST_COMMITS - resumeAt, withPaths }
      const isWhole = await visitHistory(query, (commit) => {
        if (resumeAt++ === 0) head = commit.id
        const example = exampleFrom(commit, grammar)
        if (example) examples.push(example)
        save({ ...start, head, examples, resumeAt })
        return examples.length < MOST_EXAMPLES
      })
      if (isWhole) break
    }
    return resumeAt === 0 ? undefined : save({ ...start, head, examples, resumeAt: undefined })
  }

  /** After new commits, a rebase or a switch: drops the commits that HEAD no longer has, and adds its new ones. */
  async function movedToHead(learned: LearnedHistory): Promise<LearnedHistory | undefined> {
    const move = await readMove(learned.head)
    if (!move || move.count === LONGEST_MOVE) return undefined
    if (move.count === 0) return learned
    const head = move.newest || commitId('HEAD', root)
    const kept = learned.examples.filter(({ id }) => !move.left.has(id))
    const examples = [...move.examples, ...kept].sort((a, b) => b.time - a.time).slice(0, MOST_EXAMPLES)
    // Checking out older and older commits would otherwise leave no examples.
    const isUsedUp = examples.length < MOST_EXAMPLES / 2 && learned.examples.length >= MOST_EXAMPLES / 2
    return head && !isUsedUp ? save({ ...learned, head, examples }) : undefined
  }

  const learn = once(async () => {
    latest = loadLearned(repository, basis())
    const whole = latest && (await completed(latest))
    if (whole && (await movedToHead(whole))) return
    latest = await completed({ basis: basis(), head: 'HEAD', resumeAt: 0, examples: [] })
  })

  return async (patienceMs = Infinity) => {
    await within(patienceMs, learn())
    return [...(latest?.examples ?? [])]
  }
}

/** The settings that decide how a header is parsed. What was learned under others is learned again. */
function headerSettingsOf({ template, header, commitlintParser, types }: Config): string {
  const names = template ? types.map(({ name }) => name) : []
  return JSON.stringify([template?.source, header, `${commitlintParser?.headerPattern ?? ''}`, names])
}

/** Visits commits until `visit` returns false, yielding to the event loop now and then. Resolves with false if Git failed. */
async function visitHistory(query: HistoryQuery, visit: (commit: Commit) => unknown): Promise<boolean> {
  try {
    for await (const commits of readHistory({ ...query, usesMailmap: true, isOffline: true })) {
      let turnEnds = Date.now() + TURN_MS
      for (const commit of commits) {
        if (visit(commit) === false) return true
        if (Date.now() < turnEnds) continue
        await new Promise((resolve) => setImmediate(resolve))
        turnEnds = Date.now() + TURN_MS
      }
    }
    return true
  } catch (error) {
    if (isUserError(error)) return false
    throw error
  }
}
