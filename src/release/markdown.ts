import { fencedLines } from '../message/sections.ts'
import { linesOf } from '../message/span.ts'
import { printable } from '../text/printable.ts'
import type { Links } from './links.ts'

const SPECIAL = /(?<![\w./#&-])([\w.-]{1,100}\/[\w.-]{1,100})?#(\d+)\b|[\\`*_[\]<>&~|$]/g

/** One line of a user's text as Markdown that shows just that text. Code spans stay code, and issues become links. */
export function inlineText(line: string, links?: Links): string {
  const plain = (text: string) =>
    text.replace(SPECIAL, (match, repository, issue) => {
      if (!issue) return { '<': '&lt;', '>': '&gt;', '&': '&amp;' }[match] ?? `\\${match}`
      const label = match.replaceAll('_', '\\_')
      return links ? `[${label}](${links.issue(issue, repository)})` : label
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
    .replace(/^[#=]|^-(?=[- ]*$)|^(?=```)/, (start) => (start ? `\\${start}` : '&#8203;'))
}

/** A user's lines, indented to lie within a list item. Fenced code gets a fence that nothing in it can close. */
export function blockText(text: string, links?: Links): string {
  const lines = linesOf({ text, start: 0 })
  const fenced = fencedLines(lines)
  const fence = '`'.repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), 3))
  return lines
    .map(({ text: line }, index) =>
      !fenced[index] ? inlineText(line.trim(), links) : /^\s*(```|~~~)/.test(line) ? fence : printable(line),
    )
    .map((line) => (line ? `  ${line}` : ''))
    .join('\n')
}

/** Cuts text before each line that starts something, outside fenced code. The first piece is what precedes them all. */
export function splitAt(text: string, starts: (line: string) => boolean): string[] {
  const lines = linesOf({ text, start: 0 })
  const fenced = fencedLines(lines)
  const cuts = [0, ...lines.filter((line, index) => !fenced[index] && starts(line.text)).map(({ start }) => start)]
  return cuts.map((cut, index) => text.slice(cut, cuts[index + 1]))
}
