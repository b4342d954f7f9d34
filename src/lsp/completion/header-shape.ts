import type { Authoring } from '../../authoring/authoring.ts'
import { withBranchFields } from '../../authoring/branch-fields.ts'
import type { Answers, Message } from '../../message/message.ts'
import { findByName, firstLine } from '../../text/words.ts'
import type { Tools } from '../tools.ts'

/** Placeholders for a header's parts, to find where the config's format puts each. */
export const MARK = { type: '\ue001', scope: '\ue002', subject: '\ue003', gap: '\ue004' } as const

/** The text around a type. In `✨ feat(api): x` the prefix is `✨ `, the tail `: `, and the scope has `(` and `): `. */
export interface HeaderShape {
  prefix: string
  /** From the type to the next thing that must be typed. */
  tail: string
  /** Absent unless a scope can follow the type. */
  scope?: { open: string; close: string }
}

/** The header for these parts, with what the branch tells, and a gap for each other part that is required. */
export async function markedHeader(authoring: Authoring, parts: Partial<Answers>): Promise<string> {
  const known = await withBranchFields(authoring, authoring.blank)
  const answers = { ...known, fields: { ...known.fields }, subject: MARK.subject, ...parts }
  for (const { name, required } of authoring.config.fields) {
    if (required && name === 'scope') answers.scope ||= MARK.gap
    else if (required && name !== 'message') answers.fields[name] ||= MARK.gap
  }
  return firstLine(await authoring.composer.write(answers))
}

export async function shapeOf(authoring: Authoring, type: string): Promise<HeaderShape> {
  // An opaque header has no template, so its shape is unknown.
  if (authoring.config.hasOpaqueHeader) return { prefix: '', tail: '' }
  const [prefix, rest] = aroundType(await markedHeader(authoring, { type }), type)
  const [open = '', afterScope] = aroundType(await markedHeader(authoring, { type, scope: MARK.scope }), type)[1].split(
    MARK.scope,
  )
  const hasScope = afterScope !== undefined && open !== '' && !open.includes(MARK.gap)
  return {
    prefix: prefix.replaceAll(MARK.gap, '').trimStart(),
    tail: upToGap(rest),
    ...(hasScope && { scope: { open, close: upToGap(afterScope) } }),
  }
}

/** What comes before and after the type, short of the subject. An emoji's code may hold the type's name too. */
function aroundType(header: string, type: string): [string, string] {
  const [opening = ''] = header.split(MARK.subject)
  const isWhole = (at: number) =>
    !/\w$|(?:^|\s):$/.test(opening.slice(0, at)) && !/^\w/.test(opening.slice(at + type.length))
  let at = opening.indexOf(type)
  while (at !== -1 && !isWhole(at)) at = opening.indexOf(type, at + 1)
  return at === -1 ? ['', ''] : [opening.slice(0, at), opening.slice(at + type.length)]
}

function upToGap(text: string): string {
  return text.split(MARK.gap)[0] ?? ''
}

/** The cursor in a header, and the word around it. */
export interface HeaderCursor {
  text: string
  cursor: number
  wordStart: number
  wordEnd: number
  /** The header's parts, once it has been written far enough to have any. */
  message?: Message
  /** The shape for the written type, or else for the first type. */
  shape: HeaderShape
  /** Whether something may stand before the type, such as an emoji or a ticket. */
  takesPrefix: boolean
}

export async function headerCursor(text: string, cursor: number, { authoring }: Tools): Promise<HeaderCursor> {
  const { config, composer } = authoring
  const message = text.trim() ? composer.linter.read(text) : undefined
  const type = findByName(config.types, message?.type?.text) ?? config.types[0]
  const shape = await shapeOf(authoring, type?.name ?? 'type')
  const takesPrefix = Boolean(shape.prefix || config.headerForm || config.template)
  return {
    text,
    cursor,
    wordStart: cursor - (/[^\s():![\]]*$/.exec(text.slice(Math.max(0, cursor - 100), cursor))?.[0].length ?? 0),
    wordEnd: cursor + (/^[^\s():![\]]*/.exec(text.slice(cursor))?.[0].length ?? 0),
    message: message && isSettled(message, takesPrefix, config.types) ? message : undefined,
    shape,
    takesPrefix,
  }
}

/** False for a half-written `AB-1: fe`, which parses as a type and a subject but is a ticket and the start of a type. */
export function isSettled(
  { type, subject }: Message,
  takesPrefix: boolean,
  types: readonly { name: string }[],
): boolean {
  if (!type) return Boolean(subject)
  return !takesPrefix || type.start > 0 || Boolean(findByName(types, type.text)) || /^\p{L}+$/u.test(type.text)
}
