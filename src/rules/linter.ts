import { commitlintReader } from '../message/commitlint/reader.ts'
import { readHeader } from '../message/header.ts'
import type { Message } from '../message/message.ts'
import { type Grammar, parseMessage } from '../message/parse.ts'
import { positionOf, type Span } from '../message/span.ts'
import { ignoreTest } from './ignore.ts'
import { createJudge, type Problem } from './judge.ts'
import { isJudgedAsCommitlint, type Policy, rulesFor } from './policy.ts'
import { RULES_FOR_GENERATED } from './registry.ts'
import type { CommitFacts, RuleSettings } from './rule.ts'
import { ruleTable } from './rule-table.ts'

export type { Problem }

export interface Verdict {
  input: string
  valid: boolean
  /** Set when the message was let through without being checked. */
  ignored: boolean
  errors: Problem[]
  warnings: Problem[]
  /** The facts that the rules saw, so that a hint is checked against the same. */
  facts?: CommitFacts
  context?: HintContext
}

/** What a hint can ask about the repository. Without it, a hint goes by the message alone. */
export interface HintContext {
  /** The branch's ticket, to put in place of an example. */
  ticket(): Promise<string | undefined>
  /** Guesses the labels of a header that has no type. `lead` may be its type (`fix typo`) or its scope (`css: x`). */
  guess(subject: string, lead?: string): Promise<TypeGuess>
  /** Whether the history or the config has this scope. */
  isScope(word: string): Promise<boolean>
}

export interface TypeGuess {
  type: string
  scope: string
  /** False when nothing speaks for any type. `type` is then the first of the config's. */
  isTypeLikely: boolean
  /** The next types, where the guess is unsure. */
  otherTypes: string[]
}

export interface Linter {
  policy: Policy
  grammar: Grammar
  /** The parts of a message, in the config's header format. */
  read(text: string): Message
  lint(text: string, commit?: CommitFacts): Promise<Verdict>
}

/** Autosquash drops these lines, and stores the rest as the whole message. */
export const AMEND_LEAD = /^amend! .*\n\s*\n(?=\S)/

export async function createLinter(policy: Policy): Promise<Linter> {
  const grammar = grammarOf(policy)
  const ownRead = (text: string) => parseMessage(text, grammar)
  const theirs = commitlintReader(policy.commitlintParser ?? {}, grammar)
  const isCompatible = isJudgedAsCommitlint(policy)
  const readForRules = isCompatible ? theirs.read : ownRead
  const whyIgnored = ignoreTest(policy)
  const checks = await ruleTable(policy, (rule) => async ({ raw, header }, { when, value }) => {
    const [valid, message] = await rule(theirs.commit(raw), when, value)
    return valid ? [] : [{ at: header, message: message ?? 'the rule does not hold' }]
  })

  const findProblems = createJudge(checks)
  const rulesForGenerated = Object.fromEntries(
    Object.entries(policy.rules).filter(([name]) => RULES_FOR_GENERATED.includes(name) && !policy.pluginRules[name]),
  )

  function judge(message: Message, commit: CommitFacts, settings: RuleSettings): Verdict | Promise<Verdict> {
    // header-format reports a malformed header once. The rules about its parts would only repeat that.
    const skipsParts = Boolean(message.fault) && !isCompatible && settings['header-format']?.[0] === 2
    const found = findProblems(message, commit, settings, skipsParts)
    return Array.isArray(found)
      ? verdictOf(message, commit, found)
      : found.then((problems) => verdictOf(message, commit, problems))
  }

  /** Applies `RULES_FOR_GENERATED` to a generated message, and all rules to the message inside an `amend!` commit. */
  async function lintIgnored(input: string, commit: CommitFacts, isGenerated: boolean): Promise<Verdict> {
    const lead = isGenerated && !policy.commitlintParser && AMEND_LEAD.exec(input)?.[0]
    const verdict = await judge(ownRead(input), commit, isGenerated ? rulesForGenerated : {})
    if (lead && verdict.valid) return shifted(await lint(input.slice(lead.length), commit), lead)
    return { ...verdict, ignored: verdict.valid && verdict.warnings.length === 0 }
  }

  async function lint(text: string, commit: CommitFacts = {}): Promise<Verdict> {
    const input = text.trimEnd()
    const ignored = !input && isCompatible ? 'configured' : whyIgnored(input, commit)
    if (ignored) return lintIgnored(input, commit, ignored === 'generated')
    const message = readForRules(text)
    const verdict = judge(message, commit, rulesFor(policy, message.type?.text))
    return isCompatible ? orReparsed(verdict, message, commit) : verdict
  }

  async function orReparsed(first: Verdict | Promise<Verdict>, message: Message, commit: CommitFacts) {
    const verdict = await first
    const other = verdict.valid ? undefined : reparseHeader(message, policy)
    const retried = other && (await judge(other, commit, rulesFor(policy, other.type?.text)))
    // If commitlint's parser cannot read a declared type, only the second verdict names the real causes.
    const isOurs = !message.type && policy.declaredTypes?.includes(other?.type?.text ?? '')
    return retried && (retried.valid || isOurs) ? retried : verdict
  }

  /** commitlint's parser knows nothing of fields or of the `!`, and leaves brackets on a part that captures them. */
  function read(text: string): Message {
    const message = readForRules(text)
    if (!isCompatible || !(grammar.form || message.breaking)) return message
    const own = ownRead(text)
    if (!grammar.form) return { ...message, bang: message.bang || own.bang }
    const { type, scope, subject, bang, breaking, fields } = own
    const isRefused = grammar.form.pattern ? message.fault : own.fault
    return isRefused ? message : { ...message, type, scope, subject, bang, breaking, fields, fault: undefined }
  }

  return { policy, grammar, read, lint }
}

function verdictOf({ raw }: Message, facts: CommitFacts, problems: Problem[]): Verdict {
  const errors = problems.filter(({ level }) => level === 2)
  const warnings = problems.filter(({ level }) => level === 1)
  return { input: raw.trimEnd(), valid: errors.length === 0, ignored: false, errors, warnings, facts }
}

/** Shifts the positions in a verdict on the body of an `amend!` commit, so that they refer to the whole message. */
function shifted(verdict: Verdict, lead: string): Verdict {
  const input = lead + verdict.input
  const move = (span: Span) => ({ ...span, start: span.start + lead.length })
  const moved = ({ at, fix, ...problem }: Problem): Problem => ({
    ...problem,
    ...positionOf(input, move(at).start),
    at: move(at),
    fix: fix && { ...fix, edits: fix.edits.map((edit) => ({ ...edit, at: move(edit.at) })) },
  })
  const ignored = verdict.valid && verdict.warnings.length === 0
  return {
    ...verdict,
    input,
    ignored,
    errors: verdict.errors.map(moved),
    warnings: verdict.warnings.map(moved),
  }
}

export function grammarOf({ types, template, headerForm, prompt }: Policy): Grammar {
  return { knownTypes: types.map(({ name }) => name), template, form: headerForm, bareFooters: prompt?.bareFooters }
}

/**
 * commitlint's parser is plainly wrong about two kinds of header: a type that `type-enum` lists but `\w` cannot match,
 * and a subject with "): " in it, which it takes into the scope. This reading is tried only after a rejection.
 */
function reparseHeader(message: Message, policy: Policy): Message | undefined {
  const [, when, listed] = policy.rules['type-enum'] ?? []
  const { type, scope, subject } = readHeader(message.header, policy.declaredTypes ?? [])
  if (!type) return undefined
  const isListed = when === 'always' && Array.isArray(listed) && listed.includes(type.text)
  const missesType =
    !message.type && ((isListed && type.text.includes('-')) || policy.declaredTypes?.includes(type.text))
  const isGreedy = scope && message.scope?.text.startsWith(`${scope.text})`)
  return missesType || isGreedy ? { ...message, type, scope, subject } : undefined
}
