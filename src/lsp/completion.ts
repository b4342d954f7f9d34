import type { CompletionItem, Position } from 'vscode-languageserver'
import type { Suggestion } from '../config/provider.ts'
import { emptyAnswers } from '../message/message.ts'
import { firstLine } from '../text/words.ts'
import type { MessageDocument } from './message-document.ts'
import type { Tools } from './project.ts'

/** Entries that replace the characters `from` to `to` of the line. */
interface Offer {
  from: number
  to: number
  entries: Suggestion[]
  write?(value: string): string
  isSnippet?: boolean
}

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

async function inHeader(text: string, cursor: number, tools: Tools, takesSnippets: boolean): Promise<Offer[]> {
  const { suggest, authoring } = tools
  const before = text.slice(0, cursor)
  const rest = text.slice(cursor)
  const wordStart = before.length - (/[^\s():![\]]{0,100}$/.exec(before)?.[0].length ?? 0)
  const wordEnd = cursor + (/^[^\s():![\]]*/.exec(rest)?.[0].length ?? 0)
  const word = text.slice(wordStart, wordEnd)
  const read = text.trim() ? authoring.composer.linter.read(text) : undefined
  const isBare = text.trim() === word
  const snippets = takesSnippets && isBare ? [await headerSnippet(tools, wordStart, wordEnd)] : []
  const form = await headerOf(tools, 'type', 'scope', 'subject')

  const [, openType] =
    /(?:^|\s)([^\s():]{1,100})\((?:[^():]*)$/.exec(before.includes(': ') ? '' : before.slice(-300)) ?? []
  if (openType && form.includes('type(scope')) {
    const from = Math.max(before.lastIndexOf('('), before.lastIndexOf(','), before.lastIndexOf(' ')) + 1
    const [ending = '', bang = ''] = /^\)?(!?):? */.exec(text.slice(wordEnd)) ?? []
    const isLast = text[wordEnd] !== ','
    return [
      {
        from,
        to: wordEnd + (isLast ? ending.length : 0),
        entries: await suggest({ slot: 'scope', type: openType }),
        write: (scope) => (isLast ? `${scope})${bang}: ` : scope),
      },
    ]
  }
  const subjectStart = read?.subject?.start ?? (read?.type || /: $/.test(text) ? text.length : undefined)
  if (subjectStart !== undefined && cursor >= subjectStart && (read?.subject || text.endsWith(' '))) {
    const type = read?.type?.text ?? /^[^(!:]*/.exec(text)?.[0]
    const to = subjectStart + (read?.subject?.text.length ?? 0)
    return [{ from: subjectStart, to, entries: await suggest({ slot: 'subject', type, scope: read?.scope?.text }) }]
  }

  const types = await suggest({ slot: 'type' })
  const isConventional = form.includes('type(scope): ')
  if (isConventional && form.startsWith('type') && before.slice(0, wordStart).trim()) return []
  if (
    isConventional &&
    read?.fault &&
    wordStart === cursor &&
    wordEnd > cursor &&
    !/^[(!:]/.test(text.slice(wordEnd))
  ) {
    return [{ from: cursor, to: cursor, entries: types, write: (type) => `${type}: ` }]
  }
  const colon = isConventional && !/^[(!:]/.test(text.slice(wordEnd)) ? (text[wordEnd] === ' ' ? ':' : ': ') : ''
  const takesScope = isConventional && text[wordEnd] !== '(' && types.some(({ value }) => value === word)
  const scopes = takesScope ? await suggest({ slot: 'scope', type: word }) : []
  const scoped = scopes.map((scope) => ({ ...scope, value: `${word}(${scope.value})` }))
  return [
    { from: wordStart, to: wordEnd, entries: [...types, ...scoped], write: (value) => value + colon },
    ...snippets,
  ]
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

/** The header that the config's own form gives for these parts. */
async function headerOf({ authoring }: Tools, type: string, scope: string, subject: string): Promise<string> {
  return firstLine(await authoring.composer.write({ ...emptyAnswers(), type, scope, subject }))
}

/** The whole header, with stops for the type, the scope and the subject. */
async function headerSnippet(tools: Tools, from: number, to: number): Promise<Offer> {
  const types = (await tools.suggest({ slot: 'type' })).map(({ value }) => value.replace(/[\\,|]/g, '\\$&'))
  const stops: Record<string, string> = {
    '\ue001': `\${1|${types.join(',')}|}`,
    '\ue002': `\${2:scope}`,
    '\ue003': `\${3:subject}`,
  }
  const header = await headerOf(tools, '\ue001', '\ue002', '\ue003')
  const snippet = header.replace(/[\\$}\ue001-\ue003]/g, (char) => stops[char] ?? `\\${char}`)
  const entries = [{ value: await headerOf(tools, 'type', 'scope', 'subject'), description: 'The whole header' }]
  return { from, to, entries, write: () => snippet, isSnippet: true }
}
