import { join } from 'node:path'
import { type Commit, type HistoryQuery, readHistory } from '../../git/history.ts'
import { commitId } from '../../git/queries.ts'
import type { Repository } from '../../git/repository.ts'
import type { Grammar } from '../../message/parse.ts'
import { readIfPresent } from '../../system/files.ts'
import { isUserError } from '../../text/errors.ts'
import { once } from '../../text/once.ts'
import { type Example, exampleOf, storedId } from './example.ts'
import { afterMove, type Examples, examplesIn, MOST_EXAMPLES } from './examples.ts'
import { hashOf } from './features.ts'
import { type Learned, loadLearned, saverFor } from './store.ts'

export interface Learner {
  /** Whether there is at most the latest commits left to read. */
  isWarm(): boolean
  /** The latest conventional commits of HEAD's history. */
  examples(): Promise<Examples>
}

const MOST_COMMITS = 3000
/** With this many commits between the learned head and HEAD, it is better to start afresh. */
const LONGEST_MOVE = 300
/** The longest that learning keeps a key waiting. */
const TURN_MS = 2
/** A clone that lacks old trees still has the headers, which tell what is usual. */
const WITH_FILES_IF_THERE = [true, false]

/** `form` stands for the grammar: what was learned under another is learned again. */
export function openLearner(repository: Repository, grammar: Grammar, form: string): Learner {
  const { root, commonDir } = repository
  // Deepening a shallow clone changes the history of the same commit.
  const basis = once(() => `${hashOf(readIfPresent(join(commonDir, 'shallow')) ?? '')} ${form}`)
  const stored = once(() => loadLearned(repository, basis()))
  const save = saverFor(repository)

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
        const example = made.get(commit.id) ?? exampleOf(commit, grammar)
        made.set(commit.id, example)
        if (example) found.examples.push(example)
      })
      if (isWhole) return found
    }
    return undefined
  }

  /** Reads on into the past until there is enough. What is read is kept as it comes, so even quick commits get it done. */
  async function completed(start: Learned): Promise<Learned | undefined> {
    if (start.resumeAt === undefined) return start
    let { head, resumeAt } = start
    const examples = [...start.examples.all()]
    for (const withPaths of WITH_FILES_IF_THERE) {
      const query = { cwd: root, revisions: [head], skip: resumeAt, most: MOST_COMMITS - resumeAt, withPaths }
      const isWhole = await visitHistory(query, (commit) => {
        if (resumeAt++ === 0) head = commit.id
        const example = exampleOf(commit, grammar)
        if (example) examples.push(example)
        save({ ...start, head, examples: examplesIn(examples), resumeAt })
        return examples.length < MOST_EXAMPLES
      })
      if (isWhole) break
    }
    if (resumeAt === 0) return undefined
    const learned = { ...start, head, examples: examplesIn(examples), resumeAt: undefined }
    save(learned)
    return learned
  }

  /** Follows HEAD through new commits, a rebase or a switch: what has left its history goes, and what is new comes. */
  async function movedToHead(learned: Learned): Promise<Learned | undefined> {
    const move = await readMove(learned.head)
    if (!move || move.count === LONGEST_MOVE) return undefined
    if (move.count === 0) return learned
    const head = move.newest || commitId('HEAD', root)
    const examples = afterMove(learned.examples, move.examples, move.left)
    if (!head || !examples) return undefined
    save({ ...learned, head, examples })
    return { ...learned, head, examples }
  }

  return {
    isWarm: () => stored() !== undefined && stored()?.resumeAt === undefined,
    examples: once(async () => {
      const old = stored()
      const whole = old && (await completed(old))
      const moved = whole && (await movedToHead(whole))
      const nothing = { basis: basis(), head: 'HEAD', resumeAt: 0, examples: examplesIn([]) }
      return (moved ?? (await completed(nothing)) ?? nothing).examples
    }),
  }
}

/** Visits commits until `visit` returns false, and lets keys be handled in between. Resolves with false if Git failed. */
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
