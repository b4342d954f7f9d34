import { diagnoseHeader } from './diagnose-header.ts'
import type { HeaderParts, Message } from './message.ts'
import { type Span, slice } from './span.ts'
import { TYPE_CHARACTER, unusualTypeAt } from './type-names.ts'

// A scope may hold brackets of its own, as in `app/(auth)`.
const SCOPE = String.raw`(?!\))[^()]*(?:\([^()]*\)[^()]*){0,8}`
const WELL_FORMED = new RegExp(String.raw`^(${TYPE_CHARACTER}*)(?:\((${SCOPE})\))?(!?): (?=\S)`)

/** Reads `type(scope)!: subject`. A known type is read whatever characters it has. */
export function readHeader(header: Span, knownTypes: readonly string[]): HeaderParts {
  const unusual = unusualTypeAt(header.text, knownTypes) ?? ''
  const found = WELL_FORMED.exec(header.text.slice(unusual.length))
  const type = unusual + (found?.[1] ?? '')
  const scope = found?.[2]
  if (!found || !type || scope !== scope?.trim()) return { fault: diagnoseHeader(header, knownTypes) }
  return {
    type: slice(header, 0, type.length),
    scope: scope ? { text: scope, start: header.start + type.length + 1 } : undefined,
    subject: slice(header, unusual.length + found[0].length),
    bang: found[3] === '!',
  }
}

export const UNPAIRED_BRACKETS = 'round brackets in a scope must be in pairs, one after another'

/** Whether a scope's own brackets let it be read back from a header. */
export function fitsInBrackets(scope: string): boolean {
  return !scope || new RegExp(`^${SCOPE}$`).test(scope)
}

/** The `()` of `fix(): x`, which commitlint's parser reads as no scope. */
export function emptyBrackets({ header, type }: Message): Span | undefined {
  const offset = type?.text.length
  return offset && /^\(\)!?:/.test(header.text.slice(offset)) ? slice(header, offset, offset + 2) : undefined
}
