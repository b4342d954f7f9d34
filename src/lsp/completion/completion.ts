import type { CompletionItem, Position } from 'vscode-languageserver'
import { firstLine } from '../../text/words.ts'
import type { MessageDocument } from '../message-document.ts'
import type { Tools } from '../tools.ts'
import { belowHeader } from './footer.ts'
import { inHeader } from './header.ts'
import type { CompletionOptions } from './offer.ts'

const KIND = { value: 12, snippet: 15 } as const
const SNIPPET_FORMAT = 2

/** In the prompt's order, and with the entry that the prompt would fill in selected. */
export async function completions(
  document: MessageDocument,
  tools: Tools,
  { line, character }: Position,
  options: CompletionOptions,
): Promise<CompletionItem[]> {
  const text = document.lineAt(line)
  if (text === undefined) return []
  const headerLine = document.sourceLines[0] ?? line
  if (line === headerLine + 1) return []
  const cursor = Math.min(character, text.length)
  const offers = await (line > headerLine
    ? belowHeader(text, cursor, document, tools, options)
    : inHeader(text, cursor, tools, options))
  return offers
    .flatMap(({ from, to, entries, isSnippet }) =>
      entries.map(
        ({ value, description, isLikely, filterText, text: written = value }): CompletionItem => ({
          label: firstLine(value),
          detail: description,
          kind: isSnippet ? KIND.snippet : KIND.value,
          filterText,
          ...(value.includes('\n') && { documentation: value }),
          ...(isLikely && { preselect: true }),
          ...(isSnippet && { insertTextFormat: SNIPPET_FORMAT }),
          textEdit: {
            range: { start: { line, character: from }, end: { line, character: to } },
            newText: written.replaceAll('\n', document.newline),
          },
        }),
      ),
    )
    .map((item, index) => ({ ...item, sortText: String(index).padStart(5, '0') }))
}
