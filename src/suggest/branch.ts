import type { Config } from '../config/settings.ts'
import { escapePattern, extractAll } from '../text/pattern.ts'

const TICKET = /(?<![A-Za-z\d])(?!(?:UTF|SHA|ISO|AES|CVE|RFC)-)[A-Z][A-Z\d]+-\d+(?![A-Za-z\d]|\.\d)/
const TYPES_BY_PREFIX = new Map([
  ['feature', 'feat'],
  ['bug', 'fix'],
  ['bugfix', 'fix'],
  ['hotfix', 'fix'],
  ['doc', 'docs'],
  ['tests', 'test'],
])

export interface BranchHints {
  type?: string
  ticket?: string
  subject?: string
}

/** What a name such as `feat/PROJ-42_add-login` tells. */
export function branchHints(branch: string | undefined, config: Pick<Config, 'types' | 'ticket'>): BranchHints {
  if (!branch) return {}
  const typeOf = (word: string) => {
    const spellings = [word.toLowerCase(), TYPES_BY_PREFIX.get(word.toLowerCase())]
    return spellings.flatMap((spelling) => config.types.filter(({ name }) => name.toLowerCase() === spelling))[0]?.name
  }
  const folders = branch.split('/')
  const [found] = extractAll(branch, config.ticket.pattern ?? TICKET)
  const words = (folders.pop() ?? '')
    .replace(found ?? '', '')
    .split(/[-_]+/)
    .filter(Boolean)
  const type = folders.map(typeOf).find(Boolean) ?? (words.length > 1 ? typeOf(words[0] ?? '') : undefined)
  const subjectWords = type && !folders.some(typeOf) ? words.slice(1) : words
  return {
    type,
    ticket: found && /^\d+$/.test(found) ? `#${found}` : found,
    subject: (type || found) && subjectWords.length > 0 ? subjectWords.join(' ') : undefined,
  }
}

/** The footer for a branch's ticket, unless the template has its own place for it or the rules forbid footers. */
export function ticketFooter(ticket: string | undefined, config: Config): string | undefined {
  const [level, when] = config.rules['footer-empty'] ?? []
  if (!ticket || config.template?.variables.has('ticket') || (level && when !== 'never')) return undefined
  return `${config.ticket.token ?? 'Refs'}: ${ticket}`
}

export function mentionsTicket(text: string, ticket: string): boolean {
  return new RegExp(`(?<![a-z\\d])${escapePattern(ticket)}(?!\\d)`, 'i').test(text)
}
