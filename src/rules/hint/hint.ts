import { splitPrefix, ticketShape } from '../../message/form/prefix.ts'
import { ticketTemplates } from '../../message/form/switches.ts'
import { appendFooters, formatMessage } from '../../message/format.ts'
import { readLooseHeader } from '../../message/loose-header.ts'
import type { Answers } from '../../message/message.ts'
import { endOf } from '../../message/span.ts'
import { resemblesType } from '../../message/type-names.ts'
import { typesByWords } from '../../message/type-words.ts'
import { wrapProse } from '../../message/wrap.ts'
import { firstLine } from '../../text/words.ts'
import { pluginsDecideForm } from '../header-form.ts'
import type { Linter, TypeGuess, Verdict } from '../linter.ts'
import { mend } from '../mend.ts'
import { exampleReference, type Policy } from '../policy.ts'
import { RULES } from '../registry.ts'
import { EXAMPLE_FACTS, exampleTickets } from './examples.ts'
import { type Guesser, intentsOf } from './intent.ts'
import { VARIATIONS } from './variations.ts'

export interface Hint {
  /** The nearest message that the linter was seen to accept. Unset if none was found, or if no type could be guessed. */
  text?: string
  /** Where nothing speaks for any type: the header with `<type>` in its place. */
  toFillIn?: string
  /** With `text`, the next types if its own is an unsure guess. With `toFillIn`, all the types. */
  types: string[]
}

type Writer = (answers: Answers) => string

const LONGEST_HEADER = 1000
const ROUNDS = 2
const BEYOND_HEADER = /^(?:body|footer)-|^(?:signed-off-by|trailer-exists|author-email-pattern|no-merge|no-fixup)$/

/** What to write in place of a faulty message. A missing type is guessed, and never made up. */
export async function findHint(linter: Linter, verdict: Verdict): Promise<Hint> {
  const names = linter.policy.types.map(({ name }) => name)
  let guess: TypeGuess | undefined
  const text = await acceptedHint(linter, verdict, async (words, lead) => {
    guess = (await verdict.context?.guess(words, lead)) ?? guessByWords(words, lead, names)
    return guess
  })
  const { type, subject, header } = guess && text ? linter.read(text) : {}
  if (!guess || !text || !type || !header) return { text, types: [] }
  if (guess.isTypeLikely) return { text, types: guess.otherTypes.filter((name) => name !== type.text) }
  // Where the rules ask for no type, the hint does without one.
  const bare = text.slice(subject?.start)
  if (subject && (await linter.lint(bare, verdict.facts)).valid) return { text: bare, types: [] }
  return { toFillIn: `${text.slice(0, type.start)}<type>${text.slice(endOf(type), endOf(header))}`, types: names }
}

function guessByWords(words: string, lead: string | undefined, names: string[]): TypeGuess {
  const [type, ...others] = new Set([...names.filter((name) => name === lead), ...typesByWords(words, names)])
  return {
    type: type ?? names[0] ?? 'feat',
    scope: '',
    isTypeLikely: type !== undefined,
    otherTypes: others.slice(0, 2),
  }
}

/** The nearest message to a faulty one that the linter was seen to accept. `guess` gives the type if it lacks one. */
export async function acceptedHint(linter: Linter, verdict: Verdict, guess: Guesser): Promise<string | undefined> {
  const hint = await nearestAccepted(linter, verdict, guess)
  const example = [...exampleTickets(linter.policy), exampleReference(linter.policy)].find(
    (ticket) => hint?.includes(ticket) && !verdict.input.includes(ticket),
  )
  const ticket = example && (await verdict.context?.ticket())
  const own = ticket && hint?.replace(example, () => ticket)
  return own && (await linter.lint(own, verdict.facts)).valid ? own : hint
}

async function nearestAccepted(linter: Linter, rejection: Verdict, guess: Guesser): Promise<string | undefined> {
  const { input, facts: commit } = rejection
  if (!input.trim()) return undefined
  const mended = await mend(linter, input, { commit, guess: true, verdict: rejection })
  const header = firstLine(input).slice(0, LONGEST_HEADER)
  const isScopeFirst = !rejection.valid && (await startsWithScope(header, linter, rejection))
  const isMisread =
    isScopeFirst || hasStrayPrefix(header, linter) || (!rejection.valid && startsWithVerb(header, linter))
  if (mended.verdict.valid && !isMisread) return mended.text === input ? undefined : mended.text
  if (mended.verdict.errors.some(({ name }) => BEYOND_HEADER.test(name))) return undefined

  const rest = mended.text.slice(firstLine(mended.text).length)
  const meant = isMisread ? header : firstLine(mended.text).slice(0, LONGEST_HEADER)
  const starts = await intentsOf(meant, linter, guess, isScopeFirst)
  const wasBreaking = starts[0]?.breaking && !linter.read(`x${rest}`).breaking
  for (const writeHeader of writersOf(linter.policy)) {
    const write: Writer = (answers) => {
      const text = writeHeader(answers).trimEnd() + rest
      // Where the format has no place for the "!", or the rules forbid it, a footer keeps the commit breaking.
      const isLost = wasBreaking && !linter.read(text).breaking
      return isLost ? appendFooters(text, [wrapProse(`BREAKING CHANGE: ${answers.subject}`, { width: 72 })]) : text
    }
    const found = await search(starts, write, linter.policy, (text) => linter.lint(text, commit))
    if (found === undefined) continue
    // Only warnings are left, and their fixes never add an error.
    const { text, verdict } = await mend(linter, found, { commit })
    return verdict.valid && text !== input ? text : undefined
  }
  return undefined
}

/** Whether an emoji or a ticket that the config does not allow comes first. The fixes would take it for the type. */
function hasStrayPrefix(header: string, linter: Linter): boolean {
  const kinds = { emoji: true, ticket: ticketShape() }
  const { fields } = splitPrefix({ text: header, start: 0 }, kinds, linter.grammar.knownTypes ?? [])
  const read = fields.size > 0 ? linter.read(header) : undefined
  return Boolean(read && (read.fault || read.type?.start === 0))
}

/** Whether the fixes would take the first word for the type, as in `fix typo`, though it may be just a verb. */
function startsWithVerb(header: string, linter: Linter): boolean {
  const { type, sentence } = readLooseHeader(header, linter.grammar.knownTypes ?? [])
  return Boolean(type && sentence && linter.read(header).fault)
}

/** Whether the fixes would take a known scope for a slip, as `rest` in `rest: add paging` is one letter from `test`. */
async function startsWithScope(header: string, { grammar }: Linter, { context }: Verdict): Promise<boolean> {
  const { type, scope } = readLooseHeader(header, grammar.knownTypes ?? [])
  return Boolean(!scope && resemblesType(type, grammar.knownTypes ?? []) && (await context?.isScope(type)))
}

/** Hill climbing: varies one part at a time, and keeps each variation that leaves fewer errors. */
async function search(starts: Answers[], write: Writer, policy: Policy, lint: (text: string) => Promise<Verdict>) {
  const tried = new Set<string>()
  async function judged(answers: Answers) {
    const text = write(answers)
    if (tried.has(text)) return undefined
    tried.add(text)
    const { errors, ignored } = await lint(text)
    // A header that has only grown too long is closer, as shortening comes later.
    const distance = errors.reduce((sum, { name }) => sum + (name.endsWith('max-length') ? 1 : 3), 0)
    return ignored ? undefined : { answers, text, errors, distance }
  }
  let best: Awaited<ReturnType<typeof judged>>
  for (const start of starts) {
    const next = best?.distance === 0 ? undefined : await judged(start)
    if (next && next.distance < (best?.distance ?? Infinity)) best = next
  }
  for (const { helps, needsNamedRule, options } of Array.from({ length: ROUNDS }, () => VARIATIONS).flat()) {
    if (!best?.errors.length) break
    // A plugin's rule, or a header that does not parse, may be about any part.
    const mayHelp = (name: string) =>
      helps.test(name) || (!needsNamedRule && !(name in RULES)) || /^header-format|^(?:type|subject)-empty/.test(name)
    if (!best.errors.some(({ name }) => mayHelp(name))) continue
    const { answers, text } = best
    for (const change of options(answers, policy, firstLine(text))) {
      const next = await judged({ ...answers, ...change })
      if (next && next.distance < best.distance) best = next
      if (best.distance === 0) break
    }
  }
  return best?.distance === 0 ? best.text : undefined
}

function writersOf(policy: Policy): Writer[] {
  const { template, headerForm, hasOpaqueHeader } = policy
  const by =
    (form: Policy['template'], facts = {}): Writer =>
    (answers) =>
      firstLine(formatMessage(answers, form, { ...EXAMPLE_FACTS, ...facts }))
  const fill = hasOpaqueHeader && headerForm?.pattern?.fill
  if (fill) {
    const ofGroups = ({ type, scope, subject, fields }: Answers) => ({ ...fields, type, scope, subject })
    return [(answers) => fill(ofGroups(answers)), (answers) => fill({ subject: answers.subject })]
  }
  if (template || !pluginsDecideForm(policy)) return [by(template)]
  return [by(undefined), ...ticketTemplates().map((form) => by(form, { ticket: exampleTickets(policy)[0] }))]
}
