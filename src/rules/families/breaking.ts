import type { Message } from '../../message/message.ts'
import { fencedLines, isBreakingToken } from '../../message/sections.ts'
import { linesOf, type Span, slice } from '../../message/span.ts'
import { type Condition, type Finding, type Rule, replacing } from '../rule.ts'

const NEAR_MISS = /^(breaking[ _-]?changes?)( ?: ?| +- )(?=\S)(?!none\b|n\/a)/i

export const subjectExclamationMark: Rule = ({ header, bang }, { when }) =>
  expect(Boolean(bang), when, header, 'have a "!" before the colon')

export const headerBreakingChange: Rule = ({ header }, { when }) =>
  expect(/^BREAKING[ -]CHANGE:/.test(header.text), when, header, 'start with BREAKING CHANGE, which is a footer')

export const breakingChangeExclamationMark: Rule = ({ header, bang, hasBreakingFooter }, { when }) => {
  const agree = Boolean(bang) === hasBreakingFooter
  return expect(agree, when, header, 'have a "!" exactly when there is a BREAKING CHANGE footer')
}

/** Catches a footer that was meant to mark a breaking change but does not. */
export const breakingChangeSpelling: Rule = (message) => {
  const miss = /breaking/i.test(message.raw) ? nearMiss(message) : undefined
  if (!miss) return []
  // This fix causes a major release, so it is only suggested unless the commit is breaking already.
  const fix = replacing(miss, 'BREAKING CHANGE: ', 'Write "BREAKING CHANGE: "', !message.breaking)
  return [{ at: miss, message: 'only the exact text "BREAKING CHANGE: " marks a breaking change', fix }]
}

export const breakingChangeDescription: Rule = ({ footers }) =>
  footers
    .filter(({ token, value }) => isBreakingToken(token.text) && !value.text)
    .slice(0, 1)
    .map(({ value }) => ({ at: value, message: 'say what breaks after "BREAKING CHANGE:", or remove it' }))

function nearMiss({ raw, footer }: Message): Span | undefined {
  const lines = linesOf({ text: raw, start: 0 })
  const fenced = fencedLines(lines)
  for (const [index, line] of lines.entries()) {
    const couldBeFooter = lines[index - 1]?.text === '' || (footer && line.start >= footer.start)
    const [written, token = '', separator] = (couldBeFooter && !fenced[index] && NEAR_MISS.exec(line.text)) || []
    if (written && !(isBreakingToken(token) && separator === ': ')) return slice(line, 0, written.length)
  }
  return undefined
}

function expect(holds: boolean, when: Condition, at: Span, what: string): Finding[] {
  return holds === (when === 'always') ? [] : [{ at, message: `the header must ${holds ? 'not ' : ''}${what}` }]
}
