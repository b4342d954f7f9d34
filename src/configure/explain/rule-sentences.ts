import type { Config } from '../../config/settings.ts'
import type { CaseValue } from '../../rules/families/case.ts'
import { listedScopes, type ScopeChoices } from '../../rules/families/scope.ts'
import type { NamedPattern } from '../../rules/policy.ts'
import type { RuleSettings } from '../../rules/rule.ts'
import { code, codeList, prose } from '../../text/markdown.ts'

/** What a rule asks under `always`, to follow "must". With `isFixed` its condition makes no difference. */
interface Demand {
  part: string
  text: string
  isFixed?: boolean
}
type Wording = (value: never, part: string) => Demand | undefined

const PARTS = ['header', 'type', 'scope', 'subject', 'body', 'footer']

const about = (part: string, text: string, isFixed = false): Demand => ({ part, text, isFixed })
const limited = (text: (limit: unknown) => string) => (limit: unknown, part: string) =>
  Number(limit) > 0 && Number(limit) < Infinity ? about(part, text(limit), true) : undefined

function caseNames(value: CaseValue = []): string {
  const styles = typeof value === 'object' && 'cases' in value ? value.cases : [value].flat()
  return styles
    .map((style) => (typeof style === 'string' ? style : `${style.when === 'never' ? 'not ' : ''}${style.case}`))
    .join(' or ')
}

/** By the end of an id such as `subject-max-length`. */
const FAMILIES: Record<string, Wording> = {
  empty: (_, part) => about(part, 'be empty'),
  case: (value: CaseValue, part) => about(part, `be in ${caseNames(value)}`),
  'max-length': limited((limit) => `have at most ${limit} characters`),
  'min-length': limited((limit) => `have at least ${limit} characters`),
  'max-line-length': limited((limit) => `keep its lines to ${limit} characters`),
  wrap: (limit: unknown, part) => about(part, `keep its lines to ${limit ?? 100} characters`, true),
  'full-stop': (stop: unknown, part) => about(part, `end with ${code(stop ?? '.')}`),
  'leading-blank': (_, part) => about(part, 'follow a blank line'),
  pattern: (pattern: unknown, part) => about(part, `match ${code(pattern)}`),
}

const OTHERS: Record<string, Wording> = {
  'scope-enum': (value: ScopeChoices = []) => {
    const byType = Object.entries((!Array.isArray(value) && value.scopesByType) || {})
    const lists = [
      codeList(listedScopes(value)),
      ...byType.map(([type, names]) => `under ${code(type)} ${codeList(names)}`),
    ]
    return lists.some(Boolean) ? about('scope', `be ${lists.filter(Boolean).join('; ')}`) : undefined
  },
  'scope-delimiter-style': (marks: string[] = ['/', '\\', ',']) =>
    about('scope', `join its parts with ${codeList([marks].flat())}`),
  'scope-whitespace': () => about('scope', 'have no spaces', true),
  'scope-paths': () => about('scope', 'own a file that the commit changes', true),
  'subject-leading-capital': () => about('subject', 'start with a capital'),
  'subject-imperative': () => about('subject', 'start with an imperative ("add", not "added")', true),
  'subject-exclamation-mark': () => about('header', 'have a `!` before the colon'),
  'breaking-change-exclamation-mark': () =>
    about('header', 'have a `!` exactly when there is a `BREAKING CHANGE` footer'),
  'references-empty': () => about('list of referenced issues', 'be empty'),
  'signed-off-by': (start: unknown) =>
    about('message', `end with ${code(start ?? 'Signed-off-by:')} (\`git commit -s\`)`),
  'trailer-exists': (start: unknown) => about('message', `have the footer ${code(start ?? '')}`),
  'author-email-pattern': (pattern: unknown) => about("author's address", `match ${code(pattern)}`),
  'leading-emoji': () => about('header', 'have an emoji or a `:code:` before the type', true),
  'leading-ticket': () => about('header', 'have a ticket before the type', true),
  'no-wip': () => about('commit', 'not be marked as work in progress', true),
  'no-fixup': () => about('commit', 'not be a fixup', true),
  'no-merge': () => about('commit', 'not be a merge', true),
}

/** Rules that get no sentence, since the header format, the lists or the examples already show them. */
const SHOWN_ELSEWHERE =
  /^(header-(format|trim|breaking-change)|field-valid|no-control-characters|type-enum|breaking-change-\w+)$/

/** One line for each part of a message, such as "The subject must not be empty, and should …". */
export function ruleSentences(rules: RuleSettings, config: Config): string[] {
  const byPart = new Map<string, string[]>(PARTS.map((part) => [part, []]))
  const ofPatterns: string[] = []
  for (const [id, [level, when = 'always', value]] of Object.entries(rules)) {
    const pattern = Object.hasOwn(config.patterns, id) && config.patterns[id]
    if (level && pattern) ofPatterns.push(patternSentence(pattern))
    const isAdded = id in config.customRules || id in config.pluginRules
    const demand = level && !pattern ? (isAdded ? ownRule(id, when, value) : demandOf(id, value)) : undefined
    if (!demand) continue
    const verb = `${level === 2 ? 'must' : 'should'}${when === 'never' && !demand.isFixed ? ' not' : ''}`
    byPart.set(demand.part, [...(byPart.get(demand.part) ?? []), `${verb} ${demand.text}`])
  }
  return [...byPart]
    .filter(([, demands]) => demands.length > 0)
    .map(([part, demands]) => `The ${part} ${demands.join(', and ')}.`)
    .concat(ofPatterns)
}

function patternSentence({ part = 'message', require, forbid, message }: NamedPattern): string {
  const demands = [require && `must match ${code(require)}`, forbid && `must not match ${code(forbid)}`]
  const name = part === 'bodyAndFooters' ? 'text below the header' : part
  const sentence = message ? prose(message) : `the ${name} ${demands.filter(Boolean).join(', and ')}`
  return `${sentence.charAt(0).toUpperCase()}${sentence.slice(1).replace(/\.$/, '')}.`
}

function demandOf(id: string, value: unknown): Demand | undefined {
  const [, part = '', family = ''] = /^([a-z]+)-(.+)/.exec(id) ?? []
  const wording = OTHERS[id] ?? FAMILIES[family]
  if (wording) return wording((value ?? undefined) as never, part)
  return SHOWN_ELSEWHERE.test(id) ? undefined : ownRule(id, 'always', value)
}

function ownRule(id: string, when: string, value: unknown): Demand {
  const shown = [
    ...(when === 'never' ? [when] : []),
    ...(value === undefined || typeof value === 'function' ? [] : [code(value)]),
  ]
  return about('message', `pass the rule ${code(id)}${shown.length > 0 ? ` (${shown.join(' ')})` : ''}`, true)
}
