import { type Span, slice } from '../../message/span.ts'
import { firstLine } from '../../text/words.ts'
import { type Condition, type Finding, type Rule, replacing } from '../rule.ts'

export const bodyLeadingBlank: Rule = ({ raw, body }, { when }) => {
  if (!body) return []
  return blankBefore('body', body, /^[^\n]*\n\r?\n/.test(raw), when)
}

export const footerLeadingBlank: Rule = ({ raw, footer, footers }, { when }) => {
  if (!footer) return []
  const lines = raw.replaceAll('\r\n', '\n').split('\n')
  const opening = firstLine(footer.text)
  const previous = lines.at(lines.indexOf(opening.endsWith('\r') ? opening.slice(0, -1) : opening) - 1)
  // commitlint's parser also takes `name: value` in prose or in code for a footer.
  const isDoubtful = footers[0]?.token.start !== footer.start
  return blankBefore('footer', footer, previous === '', when, isDoubtful)
}

function blankBefore(part: string, span: Span, isBlank: boolean, when: Condition, isGuess = false): Finding[] {
  if (isBlank === (when === 'always')) return []
  const at = { text: firstLine(span.text), start: span.start }
  if (isBlank) return [{ at, message: `the ${part} must not have a blank line before it` }]
  const fix = replacing(slice(span, 0, 0), '\n', 'Insert a blank line', isGuess)
  return [{ at, message: `missing a blank line before the ${part}`, fix }]
}
