import { linesOf } from '../../message/span.ts'
import { fenceFor, fencesOf } from '../../text/markdown.ts'
import { printable } from '../../text/printable.ts'
import { ISSUE_URL, isColour } from '../issues.ts'
import type { HostLinks } from './links.ts'

const WHOLE_ISSUE_URL = new RegExp(`^${ISSUE_URL}$`)
const LIST_MARKER = /^(?:[-+*]|\d{1,9}[.)])(?: |\t|$)/
const SPECIAL = /(?<![\w./#&-])([\w.-]{1,100}\/[\w.-]{1,100})?#(\d+)\b|[\\`*_[\]<>&~|$]/g

/** One line of a user's text as Markdown that shows just that text. Code spans stay code, and issues become links. */
export function inlineText(line: string, links?: HostLinks): string {
  const plain = (text: string) =>
    text.replace(SPECIAL, (match, repository, issue, offset) => {
      if (!issue) return { '<': '&lt;', '>': '&gt;', '&': '&amp;' }[match] ?? `\\${match}`
      return !repository && isColour(text, offset, issue) ? match : issueText(match, links)
    })
  // Even indexes hold text, odd ones runs of backticks. A run opens a span that the next equal run closes.
  const pieces = printable(line).split(/(`+)/)
  const nextEqual: (number | undefined)[] = []
  const latest = new Map<string | undefined, number>()
  for (let index = pieces.length - 2; index > 0; index -= 2) {
    nextEqual[index] = latest.get(pieces[index])
    latest.set(pieces[index], index)
  }
  let result = ''
  for (let index = 0; index < pieces.length; index++) {
    const closer = nextEqual[index]
    result += closer ? pieces.slice(index, closer + 1).join('') : plain(pieces[index] ?? '')
    index = closer ?? index
  }
  // A "!" before an issue's link would make it an image, and these starts would make a heading, a rule or a fence.
  return result
    .replace(/!(?=\[[^[\]`]*#\d+\]\()/g, '\\!')
    .replace(/^#(?=#*(?:\s|$))|^=|^-(?=[- ]*$)|^(?=```)/, (start) => (start ? `\\${start}` : '&#8203;'))
}

/** A reference to an issue, as a link where its address is known. */
export function issueText(reference: string, links?: HostLinks): string {
  const escaped = (text: string) => text.replaceAll('_', '\\_')
  if (WHOLE_ISSUE_URL.test(reference)) {
    const [, repository, kind, number] = /\/\/[^/]+\/(.+?)(?:\/-)?\/(\w+)\/(\d+)$/.exec(reference) ?? []
    const label = `${repository === links?.repository ? '' : repository}${kind === 'merge_requests' ? '!' : '#'}${number}`
    return `[${escaped(label)}](${reference})`
  }
  const [repository, number] = reference.split('#')
  const address = number && links?.issue(number, repository)
  return address ? `[${escaped(reference)}](${address})` : escaped(reference)
}

/** Cuts text before each line that starts something, outside fenced code. The first piece is what precedes them all. */
export function splitAt(text: string, starts: (line: string) => boolean): string[] {
  const lines = linesOf({ text, start: 0 })
  const fences = fencesOf(lines.map((line) => line.text))
  const cuts = [0, ...lines.filter((line, index) => !fences[index] && starts(line.text)).map(({ start }) => start)]
  return cuts.map((cut, index) => text.slice(cut, cuts[index + 1]))
}

/** A user's lines, indented to lie within a list item. Code and lists keep their shape, and all else is text. */
export function blockText(text: string, links?: HostLinks): string {
  const lines = text.split('\n').map(printable)
  const fences = fencesOf(lines)
  const result: string[] = []
  let isInList = false
  let isInCode = false
  for (const [index, line] of lines.entries()) {
    const fence = fences[index]
    if (fence) {
      if (index === fence.open) result.push(fencedCode(lines.slice(fence.open, fence.close)))
      isInList = isInCode = false
      continue
    }
    const words = line.trim()
    const indent = line
      .slice(0, line.length - line.trimStart().length)
      .replace(/\t/g, '    ')
      .replace(/[^ ]/g, '')
    const above = lines[index - 1]?.trim()
    const isAnnounced = above?.endsWith(':') && !LIST_MARKER.test(words)
    if (!words) result.push('')
    // Within a list, indented lines are prose to Markdown, and so they must be escaped.
    else if (indent.length >= 4 && !isInList && (isInCode || !above || isAnnounced)) {
      result.push(`${above && !isInCode ? '\n' : ''}${indent}${line.trimStart()}`)
      isInCode = true
    } else {
      isInList = LIST_MARKER.test(words) || (isInList && Boolean(indent || above))
      isInCode = false
      result.push(indent + proseLine(words, links))
    }
  }
  return result.join('\n').replace(/(^|\n)(?=[^\n])/g, '$1  ')
}

/** A line that would start a list, as text. */
export function withoutListMarker(line: string): string {
  return line.replace(/^(\d+(?=[.)])|(?=[-+]))(.)(?=\s|$)/, '$1\\$2')
}

function proseLine(line: string, links?: HostLinks): string {
  const marker = /^(?:[-+*]|\d{1,9}[.)]) +(?=[^\s*-])/.exec(line)?.[0] ?? ''
  return marker + withoutListMarker(inlineText(line.slice(marker.length), links))
}

/** From its opening line on. It gets a fence that nothing in it can close. */
function fencedCode([opener = '', ...code]: string[]): string {
  const [, indent = '', language = ''] = /^(\s*)(?:`+|~+)(.*)/.exec(opener) ?? []
  const fence = fenceFor(code.join('\n'), 3)
  const dedented = code.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line))
  return [fence + language.replaceAll('`', '').trim(), ...dedented, fence].join('\n')
}
