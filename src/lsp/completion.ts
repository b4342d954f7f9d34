import type { CompletionItem, Position } from 'vscode-languageserver'
import { firstLine } from '../text/words.ts'
import { inHeader, type Offer } from './header-completion.ts'
import type { MessageDocument } from './message-document.ts'
import type { Tools } from './project.ts'

const KIND = { value: 12, snippet: 15 } as const
const SNIPPET_FORMAT = 2

export async function completions(
  document: MessageDocument,
  tools: Tools,
  { line, character }: Position,
  takesSnippets: boolean,
): Promise<CompletionItem[]> {
  const text = document.lineAt(line)
  if (text === undefined) return []
  const headerLine = document.sourceLines[0] ?? line
  const cursor = Math.min(character, text.length)
  const offers =
    line <= headerLine
      ? await inHeader(text, cursor, tools, takesSnippets)
      : line > headerLine + 1
        ? await inFooter(text, cursor, document, tools)
        : []
  return offers
    .flatMap(({ from, to, entries, write, isSnippet }) =>
      entries.map(({ value, description }) => ({
        label: value,
        detail: description,
        kind: isSnippet ? KIND.snippet : KIND.value,
        ...(isSnippet && { insertTextFormat: SNIPPET_FORMAT, filterText: text.slice(from, cursor) || value }),
        textEdit: {
          range: { start: { line, character: from }, end: { line, character: to } },
          newText: write?.(value) ?? value,
        },
      })),
    )
    .map((item, index) => ({ ...item, sortText: String(index).padStart(5, '0') }) as CompletionItem)
}

async function inFooter(
  text: string,
  cursor: number,
  document: MessageDocument,
  { suggest, authoring }: Tools,
): Promise<Offer[]> {
  const { type, scope } = authoring.composer.linter.read(firstLine(document.text))
  const context = { type: type?.text, scope: scope?.text }
  const [lead, token] = /^([\w-]+|BREAKING CHANGE): ?/.exec(text.slice(0, cursor)) ?? []
  if (lead) {
    const entries = await suggest({ ...context, slot: 'footerValue', token })
    // After a comma, another value is added to the list.
    const from = /^.*, ?/.exec(text.slice(0, cursor))?.[0].length ?? lead.length
    return [{ from, to: text.length, entries, write: (value) => (text[from - 1] === ' ' ? value : ` ${value}`) }]
  }
  const [start = ''] = /^(?:BREAKING [A-Z]*|[\w-]*)(?:: ?)?/.exec(text) ?? []
  if (cursor > start.length || (start.length < text.trimEnd().length && !start.includes(':'))) return []
  return [
    {
      from: 0,
      to: start.length,
      entries: await suggest({ ...context, slot: 'footerToken' }),
      write: (value) => `${value}: `,
    },
  ]
}
