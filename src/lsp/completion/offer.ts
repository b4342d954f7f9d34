import type { Suggestion } from '../../config/provider.ts'

export interface CompletionOptions {
  takesSnippets: boolean
  /** A trigger character started the completion. In prose no list is offered then, as Enter would accept it. */
  isTriggered: boolean
}

/** Entries that replace the characters `from` to `to` of the cursor's line. */
export interface Offer {
  from: number
  to: number
  entries: CompletionEntry[]
  isSnippet?: boolean
}

export interface CompletionEntry extends Suggestion {
  /** What is written, if that is more than the value. */
  text?: string
  /** What the editor matches the typed characters against, if that is not the value. */
  filterText?: string
}

export function writtenAs(entries: Suggestion[], write: (value: string) => string): CompletionEntry[] {
  return entries.map((entry) => ({ ...entry, text: write(entry.value) }))
}
