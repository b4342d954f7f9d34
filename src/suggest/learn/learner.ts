import { join } from 'node:path'
import type { Repository } from '../../git/repository.ts'
import { askGitAsync } from '../../git/run.ts'
import type { Grammar } from '../../message/parse.ts'
import { readIfPresent } from '../../system/files.ts'
import { once } from '../../text/once.ts'
import { type Example, type Examples, exampleOf, examplesIn, type LoggedCommit, storedId } from './example.ts'
import { hashOf } from './features.ts'
import { LATEST_COMMITS, readLog } from './log.ts'
import { type Learned, loadLearned, saverFor } from './store.ts'

export interface Learner {
  /** Whether there is at most the latest commits left to read. */
  isWarm(): boolean
  /** The latest conventional commits of HEAD's history, newest first. */
  examples(): Promise<Examples>
}

const MOST_EXAMPLES = 1000
const MOST_COMMITS = 3000
/** Past this many commits between the kept head and HEAD, it is better to start afresh. */
const LONGEST_MOVE = 300
/** A clone that lacks old trees still has the headers, which tell what is usual. */
const WITH_FILES_IF_THERE = [true, false]

/** `form` stands for the grammar: what was learned under another is learned again. */
export function openLearner(repository: Repository, grammar: Grammar, form: string): Learner {
  const { root, commonDir } = repository
  // Deepening a shallow clone changes the history of the same commit.
  const basis = once(() => `${hashOf(readIfPresent(join(commonDir, 'shallow')) ?? '')} ${form}`)
  const stored = once(() => loadLearned(repository, basis()))
  const save = saverFor(repository)

  async function read(selection: string[]) {
    const made = new Map<string, Example | undefined>()
    for (const withFiles of WITH_FILES_IF_THERE) {
      const found = { count: 0, newest: '', examples: [] as Example[], left: new Set<string>() }
      const isWhole = await readLog(root, selection, withFiles, (commit, isLeft) => {
        found.count++
        if (isLeft) return void found.left.add(storedId(commit.id))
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
    const examples = start.examples()
    for (const withFiles of WITH_FILES_IF_THERE) {
      const selection = [`--skip=${resumeAt}`, `-${MOST_COMMITS - resumeAt}`, head]
      const isWhole = await readLog(root, selection, withFiles, (commit) => {
        if (resumeAt++ === 0) head = commit.id
        const example = exampleOf(commit, grammar)
        if (example) examples.push(example)
        save({ ...start, head, examples: examplesIn(examples), resumeAt })
        return examples.length < MOST_EXAMPLES
      })
      if (isWhole) break
    }
    if (resumeAt === 0) return undefined
    const learned = { ...start, head, examples: examplesIn(examples.slice(0, MOST_EXAMPLES)), resumeAt: undefined }
    save(learned)
    return learned
  }

  /** The usual move, which needs only what the shell has asked ahead: no step, or a few with no merge among them. */
  async function steppedToHead(learned: Learned): Promise<Learned | undefined> {
    const latest: LoggedCommit[] = []
    await readLog(root, LATEST_COMMITS, true, (commit) => latest.push(commit))
    const head = latest[0]?.id
    if (head === learned.head) return learned
    const end = latest.findIndex(({ parents }) => parents.length > 1 || parents[0] === learned.head)
    if (!head || latest[end]?.parents.length !== 1) return undefined
    const added = latest.slice(0, end + 1).flatMap((commit) => exampleOf(commit, grammar) ?? [])
    const examples: Examples = (most = MOST_EXAMPLES) => added.concat(learned.examples(most)).slice(0, most)
    const stepped = { ...learned, head, examples }
    save(stepped)
    return stepped
  }

  /** Follows HEAD through new commits, a rebase or a switch: what has left its history goes, and what is new comes. */
  async function movedToHead(learned: Learned): Promise<Learned | undefined> {
    const move = await read(['--left-right', `-${LONGEST_MOVE}`, `${learned.head}...HEAD`])
    if (!move || move.count === LONGEST_MOVE) return undefined
    if (move.count === 0) return learned
    const head = move.newest || (await askGitAsync(['rev-parse', 'HEAD'], root))?.trim()
    const before = learned.examples()
    const kept = before.filter(({ id }) => !move.left.has(id))
    const examples = [...move.examples, ...kept].sort((a, b) => b.time - a.time).slice(0, MOST_EXAMPLES)
    // Going back step by step would otherwise use the examples up.
    const isUsedUp = examples.length < MOST_EXAMPLES / 2 && before.length >= MOST_EXAMPLES / 2
    if (!head || isUsedUp) return undefined
    const moved = { ...learned, head, examples: examplesIn(examples) }
    save(moved)
    return moved
  }

  return {
    isWarm: () => stored() !== undefined && stored()?.resumeAt === undefined,
    examples: once(async () => {
      const old = stored()
      const whole = old && (await completed(old))
      const moved = whole && ((await steppedToHead(whole)) ?? (await movedToHead(whole)))
      const nothing = { basis: basis(), head: 'HEAD', resumeAt: 0, examples: examplesIn([]) }
      return (moved ?? (await completed(nothing)) ?? nothing).examples
    }),
  }
}
