import { findHint, type Hint } from '../rules/hint/hint.ts'
import type { Problem } from '../rules/judge.ts'
import type { Linter, Verdict } from '../rules/linter.ts'
import { problemsOf } from '../rules/mend.ts'
import type { Colours } from '../system/colours.ts'
import { printable, printableLine } from '../text/printable.ts'
import { widthOf } from '../text/width.ts'
import { firstLine, plural } from '../text/words.ts'
import type { Reporter } from './result.ts'

export interface TextOptions {
  linter: Linter
  colours: Colours
  columns?: number
  helpUrl?: string
  /** Also list the messages that pass. */
  verbose?: boolean
  /** Adds no symbol beyond ASCII to what the message has. */
  isAscii?: boolean
}

const MOST_SUGGESTED_LINES = 12
// How much of a long line is shown before the problem.
const CONTEXT = 30
const LONGEST_HINT = 200
const MOST_TYPES = 15
const NO_GUESS = 'no type could be guessed, so choose one'
const hints = new WeakMap<Verdict, Promise<Hint>>()

export function textReporter(options: TextOptions): Reporter {
  const { colours, helpUrl, verbose } = options
  let isRange = false
  return {
    async add(result) {
      isRange ||= result.commit !== null
      const id = result.commit ? colours.yellow(result.commit.slice(0, 10)) : ''
      if (problemsOf(result).length > 0) return `${id && `${id}\n`}${await explain(result, options)}${id && '\n'}`
      return verbose ? `${colours.green('✔')} ${id && `${id} `}${printableLine(firstLine(result.input))}\n` : ''
    },
    *finish({ errorCount, warningCount, messageCount, rejectedCount }) {
      const hasProblems = errorCount + warningCount > 0
      if (isRange && (hasProblems || verbose)) {
        yield `${rejectedCount} of ${plural(messageCount, 'commit')} rejected: ${plural(errorCount, 'error')}, ${plural(warningCount, 'warning')}\n`
      }
      if (hasProblems && helpUrl) yield `  help: ${printableLine(helpUrl)}\n`
    },
  }
}

/** Each cause once, under the line that it is about, and then the message as it could be. */
export async function explain(verdict: Verdict, options: TextOptions): Promise<string> {
  const { linter, colours, columns = 120, isAscii } = options
  const lines = verdict.input.split(/\r?\n/)
  const width = Math.max(40, columns - 4)
  const mark = (level: number) => (level === 2 ? colours.red(isAscii ? 'x' : '✖') : colours.yellow(isAscii ? '!' : '⚠'))
  const problems = distinctCauses(problemsOf(verdict))
  const output: string[] = []
  let shown = ''
  if (problems[0]?.line !== 1) {
    const header = excerpt(lines[0] ?? '', { column: 1, at: { text: '', start: 0 } }, width).text
    output.push(`${mark(verdict.valid ? 1 : 2)} ${colours.bold(header)}`)
  }
  for (const problem of problems) {
    const { text, indent, length } = excerpt(lines[problem.line - 1] ?? '', problem, width)
    const lead = output.length === 0 ? mark(verdict.valid ? 1 : 2) : ' '
    if (`${problem.line} ${text}` !== shown) output.push(`${lead} ${problem.line === 1 ? colours.bold(text) : text}`)
    shown = `${problem.line} ${text}`
    const paint = problem.level === 2 ? colours.red : colours.yellow
    const pointer = ' '.repeat(indent) + paint('^'.repeat(length))
    const cause = `${problem.level === 1 ? 'warning: ' : ''}${printableLine(problem.message)}  `
    const fits = indent + length + cause.length + problem.name.length < width
    output.push(`  ${pointer}${fits ? ' ' : '\n  '}${cause}${colours.dim(printableLine(problem.name))}`)
  }
  const { template, templateOrigin } = linter.policy
  if (template && templateOrigin && problems.some(({ name }) => name === 'header-format')) {
    output.push(`  ${colours.dim('form set by:')} ${printableLine(templateOrigin)}`)
  }
  const hint = !verdict.valid || problems.some(({ fix }) => fix) ? await hintFor(verdict, linter) : { types: [] }
  const suggestion = hint.text && shownHint(hint.text, verdict.input, width)
  if (suggestion) output.push(`  ${colours.dim('try:')} ${colours.green(suggestion)}`)
  if (suggestion && hint.types.length > 0) output.push(`  ${colours.dim('other likely types:')} ${listOf(hint.types)}`)
  if (hint.toFillIn) {
    const toFillIn = shownHint(hint.toFillIn, '', width) ?? '<type>'
    output.push(`  ${NO_GUESS}: ${toFillIn}`, `  ${colours.dim('types:')} ${listOf(hint.types)}`)
  }
  const report = `${output.join('\n')}\n`
  return isAscii ? withoutEllipses(report, verdict.input, '~') : report
}

/** The first cause, and the header as it could be. */
export async function inOneLine(verdict: Verdict, linter: Linter): Promise<string> {
  const [first, ...others] = distinctCauses(verdict.errors)
  const { text: hint, toFillIn, types } = await hintFor(verdict, linter)
  const header = firstLine(hint ?? '')
  // The header alone is no help where the rest has to change too.
  const isHelp = hint && changesHeaderOnly(hint, verdict.input) && header.length <= LONGEST_HINT && isShownAsIs(header)
  const more = others.length > 0 ? ` (and ${plural(others.length, 'more problem')})` : ''
  const advice = isHelp ? ` - try: ${header}` : toFillIn ? ` - ${NO_GUESS}: ${listOf(types)}` : ''
  const line = `${first?.message.replace(/\.$/, '')}${more}${advice}`
  return withoutEllipses(printableLine(line), verdict.input, '...')
}

/** Replaces the marks of what we have cut short, unless the message has such marks of its own. */
function withoutEllipses(text: string, message: string, mark: string): string {
  return message.includes('…') ? text : text.replaceAll('…', mark)
}

/** Two rules that would change the same text, or say the same thing, have one cause. */
function distinctCauses(problems: Problem[]): Problem[] {
  const seen = new Set<string>()
  return problems
    .filter(({ message, fix }) => {
      const keys = [message, ...(fix?.edits.slice(0, 1).map(({ at }) => `${at.start} ${at.text}`) ?? [])]
      const isNew = keys.every((key) => !seen.has(key))
      for (const key of keys) seen.add(key)
      return isNew
    })
    .sort((a, b) => a.line - b.line || a.column - b.column)
}

/** The mended message, or its header if only that changed, cut to what can be taken in. */
function shownHint(text: string, input: string, width: number): string | undefined {
  const lines = changesHeaderOnly(text, input) ? [firstLine(text)] : text.split('\n')
  if (lines.some((line) => line.length > 4 * width) || !isShownAsIs(firstLine(text))) return undefined
  const cut = lines.length > MOST_SUGGESTED_LINES ? [...lines.slice(0, MOST_SUGGESTED_LINES), '…'] : lines
  return printable(cut.join('\n')).replace(/\n(?=.)/g, '\n       ')
}

/** Searches once for a verdict, however often it is reported. */
export function hintFor(verdict: Verdict, linter: Linter): Promise<Hint> {
  // A plugin's rule may throw on a header that it was never meant to see, and the report matters more than its hint.
  const hint = hints.get(verdict) ?? findHint(linter, verdict).catch(() => ({ types: [] }))
  hints.set(verdict, hint)
  return hint
}

function listOf(types: string[]): string {
  return printableLine([...types.slice(0, MOST_TYPES), ...(types.length > MOST_TYPES ? ['…'] : [])].join(', '))
}

function changesHeaderOnly(hint: string, input: string): boolean {
  return hint.slice(firstLine(hint).length) === input.slice(firstLine(input).length)
}

/** With its control characters spelt out, a header is another one than was judged. */
function isShownAsIs(header: string): boolean {
  return printableLine(header) === header.replaceAll('\t', ' ')
}

/** A line cut to fit `width`, with the problem in view, and the column and length of its pointer. */
function excerpt(line: string, problem: Pick<Problem, 'column' | 'at'>, width: number) {
  const offset = Math.min(problem.column - 1, line.length)
  const from = line.length > width && offset > width - CONTEXT ? offset - CONTEXT : 0
  const to = from + width
  // A cut may fall inside a surrogate pair.
  const show = (text: string) => printableLine(text.replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, ''))
  const before = (from > 0 ? '…' : '') + show(line.slice(from, offset))
  const marked = show(firstLine(problem.at.text).slice(0, Math.max(0, to - offset)))
  return {
    text: before + show(line.slice(offset, to)) + (line.length > to ? '…' : ''),
    indent: widthOf(before),
    length: Math.max(1, widthOf(marked)),
  }
}
