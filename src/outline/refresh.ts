import { appendFooters } from '../message/format.ts'
import { fieldTexts } from '../message/message.ts'
import { parseMessage } from '../message/parse.ts'
import { endOf } from '../message/span.ts'
import { renderTemplate } from '../message/template/render.ts'
import { firstLine } from '../text/words.ts'
import type { GeneratedParts } from './file.ts'
import type { FreshOutline } from './fresh.ts'

/** The variables that nobody types, so that they can be renewed even with no record of what was generated. */
const NEVER_TYPED = ['commit_number', 'branch_name', 'date', 'time', 'files']

/** If no generated part is left, the user rewrote the whole file, and its type too counts as typed. */
export function hasGeneratedParts(written: string, { values, lines, files }: GeneratedParts): boolean {
  const header = firstLine(written.trimStart())
  const inHeader = [...NEVER_TYPED, 'message'].some((name) => values[name] && header.includes(values[name]))
  return inHeader || [...lines, ...files].some((line) => written.includes(`\n${line}`))
}

/** Renews each part of an outline that still reads as it was generated, and keeps whatever was typed. */
export function refreshOutline(written: string, last: GeneratedParts | undefined, fresh: FreshOutline): string {
  const before = last && hasGeneratedParts(written, last) ? last : undefined
  const text = written.replaceAll('\r\n', '\n').replace(/^\s*\n/, '')
  const header = firstLine(text)
  const rest = refreshFileList(text.slice(header.length), before?.files, fresh.entries)
  const renewed = refreshLines(refreshHeader(header, before, fresh) + rest, before?.lines, fresh.parts.lines)
  return written.includes('\r\n') ? renewed.replaceAll('\n', '\r\n') : renewed
}

function refreshHeader(header: string, before: GeneratedParts | undefined, { authoring, parts }: FreshOutline): string {
  const { grammar } = authoring.composer.linter
  const message = parseMessage(header.trimEnd(), grammar)
  if (message.fault) return header
  const spans = { message: message.subject, scope: message.scope, commit_type: message.type }
  const values: Record<string, string> = {
    ...fieldTexts(message),
    ...Object.fromEntries(Object.entries(spans).map(([name, span]) => [name, span?.text ?? ''])),
  }
  const isGenerated = (name: string) =>
    before ? (values[name] ?? '') === (before.values[name] ?? '') : NEVER_TYPED.includes(name)
  const changes = new Map(
    Object.entries(parts.values).filter(([name, value]) => isGenerated(name) && value !== (values[name] ?? '')),
  )
  // If the branch name gives no type, keep the outline's type rather than the fallback.
  if (!authoring.hints.type) changes.delete('commit_type')
  if (parts.values.commit_number === '' && values.commit_number) changes.set('commit_number', '')
  if (changes.size === 0) return header
  if (grammar.template) {
    const renewed = { ...values, breaking: message.bang ? '!' : '', ...Object.fromEntries(changes) }
    return firstLine(renderTemplate(grammar.template.nodes, renewed).trimStart()).trimEnd()
  }
  return Object.entries(spans)
    .flatMap(([name, span]) => (span && changes.get(name) ? { span, value: changes.get(name) } : []))
    .sort((a, b) => b.span.start - a.span.start)
    .reduce((line, { span, value }) => line.slice(0, span.start) + value + line.slice(endOf(span)), header)
}

/** The new lines take the places of the outdated ones, in order. */
function refreshLines(text: string, before: string[] | undefined, now: string[]): string {
  if (!before) return text
  const lines = text.split('\n')
  const [current, known] = [new Set(now), new Set([...before, ...lines])]
  const outdated = new Set(before.filter((line) => !current.has(line)))
  const added = now.filter((line) => !known.has(line))
  if (outdated.size === 0) return added.length > 0 ? `${appendFooters(text.trimEnd(), added)}\n` : text
  const last = lines.findLastIndex((line) => outdated.has(line))
  return lines
    .flatMap((line, index) => (outdated.has(line) ? added.splice(0, index === last ? added.length : 1) : line))
    .join('\n')
}

const ENTRY_START = /^(?=- (?:`[^`\n]+`|``+ .+ ``+):)/m
const LABEL = /^- (?:`[^`\n]+`|``+ .+ ``+):/

const labelOf = (entry: string) => LABEL.exec(entry)?.[0] ?? ''

/**
 * Brings an outline's list of files up to date with the staged ones. An entry with a note always stays, and one that
 * was deleted from the list is not put back. `listed` is the list as it was generated, if that is known.
 */
function refreshFileList(text: string, listed: string[] | undefined, staged: string[]): string {
  const [intro = '', ...entries] = text.split(ENTRY_START)
  if (entries.length === 0) return text
  // What follows the last entry, after a blank line and with no indent, is a paragraph of its own.
  const [last = '', ...tail] = (entries.pop() ?? '').split(/(?<=\n[ \t]*\n)(?=\S)/)
  entries.push(last)

  const generated = new Set(listed?.map(labelOf))
  const present = new Set(entries.map(labelOf))
  const current = new Map(staged.map((entry) => [labelOf(entry), entry]))
  const added = [...current].flatMap(([label, entry]) => (present.has(label) || generated.has(label) ? [] : entry))
  const kept = entries.flatMap((entry) => {
    const label = labelOf(entry)
    const isBare = /^(?: deleted)?\s*$/.test(entry.slice(label.length))
    if (!isBare || (listed && !generated.has(label))) return entry
    const now = current.get(label)
    return now === undefined ? [] : firstLine(now) === firstLine(entry) ? entry : now
  })
  return [intro, ...added, ...kept, ...tail].join('')
}

/** The files that were listed as staged and are no longer, but still have their entry. */
export function leftOverFiles(text: string, listed: string[], staged: string[]): string[] {
  const [present, current] = [text.split(ENTRY_START), staged].map((entries) => new Set(entries.map(labelOf)))
  return listed.map(labelOf).flatMap((label) => (present?.has(label) && !current?.has(label) ? label.slice(2, -1) : []))
}
