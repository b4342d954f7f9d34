import type { Config } from '../../config/settings.ts'
import type { Message } from '../../message/message.ts'
import { parseMessage } from '../../message/parse.ts'
import type { Linter } from '../../rules/linter.ts'
import { LIMITS } from '../../text/limits.ts'
import { type BumpLevel, type Entry, typeOf } from '../entry.ts'
import { issuesOf } from '../issues.ts'
import { withoutHost } from './host-message.ts'
import { revertedTitle, unquoted } from './undo.ts'

export interface Reader {
  config: Config
  linter: Linter
}

/** The change that a message's header names, read as the hook read it. Nothing if it does not parse. */
export function headerEntry(commit: string, text: string, reader: Reader, depth = 0): Entry | undefined {
  const { config, linter } = reader
  const own = parsed(text, reader)
  const references = issuesOf(own)
  const quoted = revertedTitle(own.header.text)
  if (quoted !== undefined) {
    const undone = depth < LIMITS.nesting ? titleEntry(commit, quoted, reader, depth + 1) : undefined
    const restored = undone?.type === 'revert' && titleEntry(commit, undone.subject, reader, LIMITS.nesting)
    if (restored) return { ...restored, references }
    const subject = own.header.text.startsWith('Reapply') ? own.header.text : quoted
    const level = levelOfRevert(undone, config)
    return { commit, type: 'revert', scope: null, subject, breaking: false, notes: [], references, level }
  }

  // commitlint accepts some headers that our own grammar does not, and a config may give it a pattern of its own.
  const theirs = config.commitlintParser && text.trim() ? linter.read(text) : undefined
  const message = theirs?.subject && (own.fault || theirs.type?.text !== own.type?.text) ? theirs : own
  if (!message.subject && !message.type) return undefined
  const type = message.type?.text.toLowerCase() ?? ''
  const subject = message.subject?.text ?? own.header.text
  const breaking = Boolean(own.bang || message.bang)
  const undone = type === 'revert' && depth === 0 ? titleEntry(commit, unquoted(subject), reader, 1) : undefined
  const level = breaking ? 'major' : type === 'revert' ? levelOfRevert(undone, config) : levelOfType(type, config)
  return { commit, type, scope: message.scope?.text.trim() ?? null, subject, breaking, notes: [], references, level }
}

/** Falls back to `type(scope): subject`, which bots use, as did the team before it configured another header format. */
function parsed(text: string, { config, linter }: Reader): Message {
  const own = parseMessage(text, linter.grammar)
  if (own.type || !(linter.grammar.form || linter.grammar.template)) return own
  const usual = parseMessage(text)
  return usual.type && typeOf(usual.type.text.toLowerCase(), config) ? usual : own
}

function titleEntry(commit: string, title: string, reader: Reader, depth: number): Entry | undefined {
  return headerEntry(commit, withoutHost(title).text, reader, depth)
}

function levelOfType(type: string, config: Config): BumpLevel | undefined {
  const bump = typeOf(type, config)?.bump
  return bump === 'none' ? undefined : bump
}

/** Reverting a released commit is a patch, unless that commit's type, such as `docs`, asks for no version. */
function levelOfRevert(undone: Entry | undefined, config: Config): BumpLevel | undefined {
  if (typeOf('revert', config)?.bump) return levelOfType('revert', config)
  return undone && !undone.level && typeOf(undone.type, config) ? undefined : 'patch'
}
