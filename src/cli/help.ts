import { ownCommand, ownProgram } from '../system/package.ts'
import { type Command, type Flag, flagsOf } from './command.ts'

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length))
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n')
}

function spelling({ name, short, value }: Flag): string {
  return `${short ? `-${short}, ` : '    '}--${name}${value ? ` ${value}` : ''}`
}

/** What is typed once, or only by a script. The overview names these on one row. */
const SELDOM_TYPED = ['parse', 'hook', 'lsp', 'init', 'set-editor', 'completion']

/** Fits a terminal of 24 rows. */
export function overview(commands: readonly Command[]): string {
  const listed = commands.filter(({ name, isHidden }) => !isHidden && !SELDOM_TYPED.includes(name))
  return `Usage: cc-hooks [--config PATH] [-v | --verbose] [--version] <command>
${columns(listed.map(({ name, short, summary }) => [short ? `${name}, ${short}` : name, summary]))}
Also: ${SELDOM_TYPED.join(', ')}

Run "${ownCommand('help <command>')}" for its flags and examples.`
}

export function helpFor(command: Command): string {
  const { name, short, args, summary, examples } = command
  return `${summary}.

Usage: cc-hooks ${short ? `(${name} | ${short})` : name} [flags]${args ? ` ${args}` : ''}

Flags:
${columns(flagsOf(command).map((flag) => [spelling(flag), flag.help]))}

Examples:
${examples.map((example) => `  ${example}`).join('\n')}${spellingAdvice()}`
}

/** The examples say `cc-hooks`, which only a global install has on PATH. */
function spellingAdvice(): string {
  // Without `--`, npx takes a flag that comes first, such as `-g`, for itself.
  const program = ownProgram().replace(/^npx --no/, '$& --')
  return program === 'cc-hooks' ? '' : `\n\nIn place of "cc-hooks", type: ${program}`
}
