import { escapePattern } from '../text/pattern.ts'

export interface FoundTicket {
  /** As it is written in a message, such as `#12`. */
  id: string
  /** Its position in the branch's name. */
  start: number
  end: number
  /** If false, the ticket is only offered, and never written automatically. */
  isSure: boolean
  /** Whether it may as well be part of the subject, as in `fix/404-page`. */
  mayBeWords?: boolean
}

export interface TicketContext {
  isType(word: string): boolean
  /** Whether a key in capitals is a project of the team's tracker. It may cost a call to Git. */
  isKnownKey(key: string): boolean
}

type Reading = Pick<FoundTicket, 'id' | 'isSure' | 'mayBeWords'> | undefined
type Reader = (groups: string[], around: { before: string; after: string }, context: TicketContext) => Reading

/** Standards and versions that have the shape of a ticket. */
const LOOKALIKE =
  /^(?:(?:UTF|SHA|ISO|AES|CVE|CWE|RFC|PEP|IEEE|ECMA)-\d+|ES-(?:\d|20\d\d)|(?:RC|ALPHA|BETA|V|HTTP|TLS|SSL|MD|IE|JDK|OAUTH|BASE|COVID|PATCH|STEP|PART|PHASE|SPRINT|WCAG|GPT|IPV|PHP|NODE)-\d\d?|(?:X86|ARM|AMD)-(?:32|64)|(?:Q[1-4]|H[12]|FY)-20\d\d)$/
/** Branches that are named after a version, or by a tool after something other than a ticket. */
const NOT_FOR_A_TICKET =
  /^(?:releases?|versions?|v|stable|support|sprint|dependabot|renovate|revert|pr|pull)(?:[/_-]|$)/i
const UNIT = /^[-_](?:bits?|bytes?|factor|way|steps?|days?|columns?|x|stable)(?![a-z])/i
const HTTP_STATUS = /^[345][012]\d[-_](?:page|error|status|response|redirect|handl|not[-_]found)/i

/** A ticket is a word of its own, and no part of a version such as `1.2` or `20.x`. */
const word = (source: string, flags = '') =>
  new RegExp(`(?<![A-Za-z\\d.])${source}(?![A-Za-z\\d]|\\.[\\dx])`, `g${flags}`)
const sure = (id: string) => ({ id, isSure: true })

const readUpperCaseKey: Reader = ([id = '', key = ''], _, { isKnownKey }) =>
  !LOOKALIKE.test(id) || isKnownKey(key) ? sure(id) : undefined

/** Linear writes `alex/eng-123-add-login`. Only a known key tells that apart from `alex/node-20-upgrade`. */
const readLowerCaseKey: Reader = ([text = '', key = '', number = ''], { before }, { isKnownKey, isType }) => {
  const id = text.toUpperCase()
  if (isType(key) || NOT_FOR_A_TICKET.test(before + text)) return undefined
  if (isKnownKey(key.toUpperCase())) return sure(id)
  if (LOOKALIKE.test(id) || key.length > 7 || !/(?:^|\/)$/.test(before)) return undefined
  const isUnderAPerson = before !== '' && !before.split('/').some(isType)
  return isUnderAPerson || number.length > 2 ? { id, isSure: false, mayBeWords: !isUnderAPerson } : undefined
}

/** GitHub and GitLab start the name with the number. */
const readNumber: Reader = ([number = ''], { before, after }, { isType }) => {
  const [, lead = '', separator = '/'] = /([^/]*)([/_-])$/.exec(before) ?? []
  const followsType = isType(lead.replace(/\(.*/, ''))
  if ((separator !== '/' && !followsType) || NOT_FOR_A_TICKET.test(before)) return undefined
  if (/^[-_/]\d+(?![a-z\d])/i.test(after) || /^\d+$/.test(lead) || UNIT.test(after)) return undefined
  const mayBeWords =
    HTTP_STATUS.test(number + after) || (/^20[23]\d$/.test(number) && !isType(after.split(/[-_]/)[1] ?? ''))
  const isCounter = after === '' && !(separator === '/' && followsType)
  return { id: `#${number}`, isSure: !mayBeWords && !isCounter, mayBeWords }
}

/** Where two patterns overlap, the earlier one counts. */
const FORMS: [RegExp, Reader][] = [
  [word('AB#(\\d+)', 'i'), ([, number]) => sure(`AB#${number}`)],
  [word('CU-((?=[a-z]*\\d)[a-z\\d]{6,12})', 'i'), ([, id]) => sure(`CU-${id}`)],
  [word('([A-Z][A-Z\\d]+)-\\d+'), readUpperCaseKey],
  [word('sc-\\d+'), ([id = '']) => sure(id)],
  [word('(?:(?:issues?|gh|gl)[-_/]?#?|#)([1-9]\\d*)', 'i'), ([, number]) => sure(`#${number}`)],
  [word('([a-z][a-z\\d]+)-([1-9]\\d*)', 'i'), readLowerCaseKey],
  [word('[1-9]\\d{0,5}'), readNumber],
]

/** The tickets in a branch's name, in its order. */
export function findTickets(branch: string, context: TicketContext): FoundTicket[] {
  const found: FoundTicket[] = []
  // Every ticket has a digit, so a name without one skips compiling the patterns.
  for (const [form, read] of /\d/.test(branch) ? FORMS : []) {
    for (const match of branch.matchAll(form)) {
      const [start, end] = [match.index, match.index + match[0].length]
      if (found.some((other) => start < other.end && other.start < end)) continue
      const reading = read([...match], { before: branch.slice(0, start), after: branch.slice(end) }, context)
      if (reading) found.push({ ...reading, start, end })
    }
  }
  return found.sort((a, b) => a.start - b.start)
}

/** Whether these messages use `KEY-1` as a ticket: in a reference such as `Refs: KEY-1`, or with several numbers. */
export function usesKey(messages: string, key: string): boolean {
  const ticket = `${escapePattern(key)}-\\d+`
  const referring = `(?:^|[[(]|\\b(?:[Rr]efs?|[Cc]loses|[Ff]ixes|[Rr]esolves|[Ii]ssue|[Tt]icket):? )${ticket}\\b`
  const mentioned = new Set(messages.match(new RegExp(`\\b${ticket}\\b`, 'g')))
  if ([...mentioned].every((id) => LOOKALIKE.test(id))) {
    return (
      new RegExp(`^(?:Refs|Closes|Fixes|Resolves):? ${ticket}$`, 'm').test(messages) && !/^(CVE|CWE|RFC|PEP)$/.test(key)
    )
  }
  return mentioned.size > 1 || new RegExp(`${referring}|^[\\w-]+: ${ticket}\\b|${ticket}$`, 'm').test(messages)
}
