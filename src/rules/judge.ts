import type { Message } from '../message/message.ts'
import { positionOf } from '../message/span.ts'
import { isUserError, reasonOf, UserError } from '../text/errors.ts'
import { TOO_LARGE } from '../text/limits.ts'
import type { CommitFacts, Condition, Finding, Rule, RuleSettings } from './rule.ts'

export interface Problem extends Finding {
  name: string
  level: 1 | 2
  line: number
  column: number
}

/** A rule that is turned on. */
interface Active {
  name: string
  level: 1 | 2
  when: Condition
  value: never
  check: Rule<never>
}

/** With `skipsParts`, the rules about the header's parts are left out. It returns a promise only if a custom rule does. */
export type Judge = (
  message: Message,
  commit: CommitFacts,
  settings: RuleSettings,
  skipsParts: boolean,
) => Problem[] | Promise<Problem[]>

/** The rules that cannot judge a header which does not parse. */
export const ABOUT_HEADER_PARTS = /^(?:type|scope|subject|field|leading)-|^header-trim$|-exclamation-mark$/

/** Runs the rules on a message. This is the inner loop of checking a history, so settings are unpacked only once. */
export function createJudge(checks: Map<string, Rule<never> | undefined>): Judge {
  const unpacked = new WeakMap<RuleSettings, Active[]>()
  return (message, commit, settings, skipsParts) => {
    const all = unpacked.get(settings) ?? activeRules(settings, checks)
    unpacked.set(settings, all)
    const rules = skipsParts ? all.filter((rule) => !ABOUT_HEADER_PARTS.test(rule.name)) : all
    return runRules(rules, message, commit, [])
  }
}

function activeRules(settings: RuleSettings, checks: Map<string, Rule<never> | undefined>): Active[] {
  return Object.entries(settings).flatMap(([name, [level, when = 'always', value]]) => {
    const check = checks.get(name)
    if (!level || !check) return []
    return { name, level, when, value: value as never, check }
  })
}

function runRules(rules: Active[], message: Message, commit: CommitFacts, problems: Problem[]): ReturnType<Judge> {
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index] as Active
    try {
      const found = rule.check(message, { when: rule.when, value: rule.value, commit }) ?? []
      if (!Array.isArray(found)) return resume(found, rule, rules.slice(index + 1), message, commit, problems)
      if (found.length > 0) addProblems(found, rule, message, problems)
    } catch (error) {
      throw failureOf(rule, error)
    }
  }
  return problems
}

async function resume(
  pending: Promise<Finding[]>,
  rule: Active,
  rest: Active[],
  message: Message,
  commit: CommitFacts,
  problems: Problem[],
): Promise<Problem[]> {
  try {
    addProblems(await pending, rule, message, problems)
  } catch (error) {
    throw failureOf(rule, error)
  }
  return runRules(rest, message, commit, problems)
}

function addProblems(findings: Finding[], { name, level }: Active, { raw }: Message, problems: Problem[]): void {
  for (const finding of findings) problems.push({ name, level, ...finding, ...positionOf(raw, finding.at.start) })
}

function failureOf({ name }: Active, error: unknown): unknown {
  if (isUserError(error)) return error
  return new UserError(`rule "${name}" failed: ${reasonOf(error)}. Fix it, or turn it off with [0].`)
}

/** Reported for an oversized message, on which no rule is run. */
export const SIZE_PROBLEM: Problem = {
  name: 'message-size',
  level: 2,
  message: TOO_LARGE,
  line: 1,
  column: 1,
  at: { text: '', start: 0 },
}
