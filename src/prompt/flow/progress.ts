import type { Guess } from '../../authoring/guess.ts'
import type { Config } from '../../config/settings.ts'
import type { Answers } from '../../message/message.ts'
import { isAboutHeader, type Question, questionsFor } from './questions.ts'
import type { Note } from './step.ts'
import { isWholeHeader, withWholeHeader } from './whole-header.ts'

export const PREVIEW = 'preview'

/** Where the interview stands. Every function here is pure. */
export interface Flow {
  config: Config
  answers: Answers
  /** A question's id, or `PREVIEW`. */
  at: string
  skipped: ReadonlySet<string>
  answered: ReadonlySet<string>
  /** Set at a question that was opened from the preview, and that leads back there. */
  isDetour?: boolean
  /** Set if the optional questions are not asked, but can be opened from the preview. */
  isQuick?: boolean
  /** Set if the header was made from a sentence. */
  guess?: Guess & { sentence: string }
}

/** The result of one screen. With no action, the interview goes on. */
export interface Turn {
  flow: Flow
  action?: 'commit' | 'edit' | 'cancel' | 'draft'
}

export function startFlow(config: Config, answers: Answers, skipped: Iterable<string> = []): Flow {
  const flow = { config, answers, at: PREVIEW, skipped: new Set(skipped), answered: new Set<string>() }
  return { ...flow, at: questionsOf(flow)[0]?.id ?? PREVIEW }
}

/** Leaves the body, the breaking change and the footers to the preview. */
export function asQuick(flow: Flow): Flow {
  const next = { ...flow, isQuick: true, skipped: new Set([...flow.skipped, 'body', 'breaking', 'footers']) }
  return placeOf(next).current ? next : { ...next, at: PREVIEW }
}

/** Resumes a draft's answers at the question `at`, or else at the preview. */
export function resumeFlow(flow: Flow, answers: Answers, at: string | undefined): Flow {
  const resumed = { ...flow, answers, at: PREVIEW }
  const ids = questionsOf(resumed).map(({ id }) => id)
  const index = ids.includes(at ?? '') ? ids.indexOf(at ?? '') : ids.length
  const placed = { ...resumed, at: ids[index] ?? PREVIEW, answered: new Set(ids.slice(0, index)) }
  return at && placed.at === PREVIEW ? detour(placed, at) : placed
}

export function questionsOf({ config, answers, skipped }: Flow): Question[] {
  return questionsFor(config, answers, skipped)
}

/** The questions before the current one, the current one (none at the preview), and those after it. */
export function placeOf(flow: Flow): { before: Question[]; current?: Question; after: Question[] } {
  const questions = questionsOf(flow)
  const found = questions.findIndex(({ id }) => id === flow.at)
  const index = found === -1 ? questions.length : found
  return { before: questions.slice(0, index), current: questions[index], after: questions.slice(index + 1) }
}

/** Whether this text, given at the current question, is taken for the whole header. */
export function takesAsHeader(flow: Flow, text: string): boolean {
  const { before, current } = placeOf(flow)
  return before.length === 0 && current !== undefined && isWholeHeader(text, current.id, flow.config)
}

export function withAnswer(flow: Flow, text: string): Flow {
  if (takesAsHeader(flow, text))
    return { ...flow, at: 'header', answers: withWholeHeader(flow.answers, text, flow.config) }
  const { current } = placeOf(flow)
  const tidy = current?.widget === 'prose' ? text.trimEnd() : text.trim()
  return current ? { ...flow, answers: current.write(flow.answers, tidy) } : flow
}

export function forward(flow: Flow, text: string): Flow {
  const next = withAnswer(flow, text)
  // An answer can remove its own question, as emptying a forbidden scope does.
  const following = (placeOf(next).current ? placeOf(next).after : placeOf(flow).after)[0]?.id
  const at = (flow.isDetour && following !== 'breakingNote' ? undefined : following) ?? PREVIEW
  const inParts = questionsOf({ ...next, answers: { ...next.answers, header: undefined } }).filter(isAboutHeader)
  const covered = next.at === 'header' ? inParts.map(({ id }) => id) : []
  return {
    ...next,
    at,
    isDetour: flow.isDetour && at !== PREVIEW,
    answered: new Set([...flow.answered, next.at, ...covered]),
  }
}

/** Goes back one question. Undefined at the first. */
export function backward(flow: Flow, text: string): Flow | undefined {
  if (!flow.isDetour) {
    const previous = placeOf(flow).before.at(-1)
    return previous && { ...withAnswer(flow, text), at: previous.id }
  }
  const { answers } = withAnswer(flow, text)
  // Esc with no note undoes the preview's `!` key.
  const isTakenBack = flow.at === 'breakingNote' && !answers.breakingNote && !flow.answered.has(flow.at)
  return { ...flow, answers: isTakenBack ? { ...answers, breaking: false } : answers, at: PREVIEW, isDetour: false }
}

/** Opens one question from the preview, even if it was left out. */
export function detour(flow: Flow, id: string): Flow {
  const opened = id === 'breakingNote' ? [id, 'breaking'] : [id]
  const next = {
    ...flow,
    at: id,
    isDetour: true,
    skipped: new Set([...flow.skipped].filter((other) => !opened.includes(other))),
  }
  return placeOf(next).current ? next : flow
}

/** The questions of the required fields that are empty. */
export function missingFields(flow: Flow): Question[] {
  return questionsOf(flow).filter(({ field, read }) => field?.required && !read(flow.answers).trim())
}

/** Goes to a question that has not been asked but that the rules need answered, if there is one. */
export function askIfNeeded(flow: Flow, notes: readonly Note[]): Flow | undefined {
  const faulty = notes.filter(({ level }) => level === 2).map(({ question }) => question)
  for (const question of [...missingFields(flow).map(({ id }) => id), ...faulty]) {
    if (!question || flow.answered.has(question)) continue
    const next = detour({ ...flow, answered: new Set([...flow.answered, question]) }, question)
    if (next.at === question) return next
  }
  return undefined
}
