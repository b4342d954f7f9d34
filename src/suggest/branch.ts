import type { Provider, Slot, Suggestion, SuggestionRequest } from '../config/provider.ts'
import type { Config } from '../config/settings.ts'
import { recentMessages } from '../git/history.ts'
import { typeNamed } from '../message/type-names.ts'
import { once } from '../text/once.ts'
import { escapePattern, extractAll } from '../text/pattern.ts'
import { findByName } from '../text/words.ts'
import { type FoundTicket, findTickets, usesKey } from './tickets.ts'

const TYPES_BY_PREFIX = new Map([
  ['feature', 'feat'],
  ['features', 'feat'],
  ['bug', 'fix'],
  ['bugfix', 'fix'],
  ['hotfix', 'fix'],
  ['doc', 'docs'],
  ['tests', 'test'],
])
const COMMITS_SEARCHED_FOR_KEYS = 200
const BETWEEN_TICKETS = ', '
const description = 'from the branch'

export interface BranchHints {
  type?: string
  scope?: string
  /** The folder after the type, which is the scope if the history or the workspace knows it as one. */
  possibleScope?: string
  /** The tickets that are certain, and so are written without asking. Joined by commas; a template's `{ticket}` gets the first. */
  ticket?: string
  /** Further tickets, which are only offered. */
  offeredTickets?: string[]
  subject?: string
}

/** Reads a branch name such as `feat/PROJ-42_add-login`. With `root`, the history decides whether `eng-123` is a ticket. */
export function branchHints(branch: string | undefined, config: Config, root?: string): BranchHints {
  if (!branch) return {}
  const names = config.types.map(({ name }) => name)
  const typeOf = (marked = '') => {
    const word = marked.replace(/!$/, '')
    return typeNamed(word, names) ?? typeNamed(TYPES_BY_PREFIX.get(word.toLowerCase()) ?? word, names)
  }
  const found = ticketsIn(branch, config, (word) => typeOf(word) !== undefined, root)
  const taken = found.filter(({ mayBeWords }) => !mayBeWords)
  const rest = taken.reduceRight((name, { start, end }) => name.slice(0, start) + name.slice(end), branch)

  const [marked = '', markedType, markedScope] = /(?<![^/_-])(\w+)\(([^()]+)\)!?/.exec(rest) ?? []
  const scoped = typeOf(markedType) ? markedScope : undefined
  const folders = (scoped ? rest.replace(marked, `${markedType}/`) : rest).split('/')
  const words = wordsOf(folders.pop() ?? '')
  const typeAt = folders.findIndex((folder) => typeOf(folder))
  const startsWithType = typeAt === -1 && (words.length > 1 || taken.length > 0) && typeOf(words[0])
  const type = startsWithType ? typeOf(words.shift()) : typeOf(folders[typeAt])
  const folder = typeAt === -1 || scoped ? undefined : folders.slice(typeAt + 1).find((name) => /\w/.test(name))
  const scope =
    scoped ?? findByName([...(findByName(config.types, type)?.scopes ?? []), ...config.scopes], folder)?.name

  const ids = (tickets: FoundTicket[]) => [...new Set(tickets.map(({ id }) => id))]
  const written = ids(found.filter(({ isSure }) => isSure)).slice(
    0,
    config.template?.variables.has('ticket') ? 1 : undefined,
  )
  const offered = ids(found).filter((id) => !written.includes(id))
  return {
    type,
    scope,
    possibleScope: scope ? undefined : folder,
    ticket: written.join(BETWEEN_TICKETS) || undefined,
    offeredTickets: offered.length > 0 ? offered : undefined,
    subject: (type || taken.length > 0) && /[^\d .]/.test(words.join('')) ? words.join(' ') : undefined,
  }
}

function ticketsIn(branch: string, config: Config, isType: (word: string) => boolean, root?: string): FoundTicket[] {
  const { pattern, keys } = config.ticket
  if (pattern) {
    return extractAll(branch, pattern)
      .slice(0, 1)
      .map((text) => {
        const start = branch.indexOf(text)
        return { id: /^\d+$/.test(text) ? `#${text}` : text, start, end: start + text.length, isSure: true }
      })
  }
  const messages = once(() => (root ? recentMessages(root, COMMITS_SEARCHED_FOR_KEYS).join('\n') : ''))
  const isKnownKey = (key: string) => keys?.some((known) => known.toUpperCase() === key) || usesKey(messages(), key)
  return findTickets(branch, { isType, isKnownKey })
}

/** Splits `addLoginPage` only if it is the whole name. Among other words it is more likely an identifier. */
function wordsOf(name: string): string[] {
  const words = name.split(/[-_+]+/).filter(Boolean)
  const humps =
    words.length === 1
      ? name.replace(/[-_+]/g, '').split(/(?<=[a-z\d]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})/)
      : []
  return humps.length > 1 ? humps.map((hump) => (/^[A-Z][a-z\d]*$/.test(hump) ? hump.toLowerCase() : hump)) : words
}

/** The footer for a branch's ticket, unless the template has its own place for it or the rules forbid footers. */
export function ticketFooter(ticket: string | undefined, config: Config): string | undefined {
  const [level, when] = config.rules['footer-empty'] ?? []
  // A template derived from commitlint's `headerPattern` may refuse this ticket, so the ticket goes into a footer.
  const hasOwnPlace = config.template?.variables.has('ticket') && !config.template.isDerived
  if (!ticket || hasOwnPlace || (level && when !== 'never')) return undefined
  return `${config.ticket.token ?? 'Refs'}: ${ticket}`
}

/** The branch's tickets that a text does not mention, joined by commas. */
export function missingTickets(text: string, ticket = ''): string {
  return ticket
    .split(BETWEEN_TICKETS)
    .filter((id) => !new RegExp(`(?<![a-z\\d])${escapePattern(id)}(?!\\d)`, 'i').test(text))
    .join(BETWEEN_TICKETS)
}

/** Offers the branch's subject and tickets. Its type and scope come from `labelInBranch`. */
export function branchProvider(hints: BranchHints): Provider {
  function suggest({ slot, token = '' }: SuggestionRequest): Suggestion[] {
    if (slot === 'subject') return hints.subject ? [{ value: hints.subject, description, isLikely: true }] : []
    if (slot !== 'footerValue' || /-by$|^breaking|^author$/i.test(token)) return []
    return [hints.ticket ?? [], hints.offeredTickets ?? []].flat().map((value) => ({ value, description }))
  }
  return { id: 'branch', suggest }
}

/** The branch's type or scope. A folder in the name counts as the scope only if another provider offers it. */
export function labelInBranch(hints: BranchHints, slot: Slot, offered: Suggestion[]): Suggestion[] {
  if (slot === 'type' && hints.type) return [{ value: hints.type, isLikely: true }]
  if (slot !== 'scope') return []
  const scope =
    hints.scope ?? offered.find(({ value }) => value.toLowerCase() === hints.possibleScope?.toLowerCase())?.value
  return scope ? [{ value: scope, description, isLikely: true }] : []
}
