import type { Field } from '../../config/schema/field.ts'
import { noTerminalError } from '../../prompt/terminal/terminal.ts'
import { ownCommand } from '../../system/package.ts'
import { EXIT, UserError } from '../../text/errors.ts'
import { didYouMean } from '../../text/nearest.ts'
import { quoted } from '../../text/words.ts'
import { answerProblem, type BranchAnswers } from './name.ts'
import { BRANCH_TYPE, type BranchTemplate } from './template.ts'

/** What the command line says. */
export interface BranchFlags {
  type?: string
  ticket?: string
  description: string
  /** Each as `name=value`. */
  fields: string[]
}

const FLAGS = new Map([
  [BRANCH_TYPE, '--type'],
  ['ticket', '--ticket'],
  ['description', 'the description'],
])

/** The answers that the command line gives, checked as the questions would check them. */
export function answersFromFlags(
  template: BranchTemplate,
  { type, ticket, description, fields }: BranchFlags,
): BranchAnswers {
  const named = Object.entries({ [BRANCH_TYPE]: type, ticket, description: description || undefined })
  const answers: BranchAnswers = {}
  for (const [name, value] of [...named, ...fields.map(splitField)]) {
    if (value === undefined) continue
    const question = template.questions.find((field) => field.name === name)
    if (!question) {
      const hint =
        didYouMean(
          name,
          template.questions.map((field) => field.name),
        ) || ` Add {${name}} to it, or leave that out.`
      throw new UserError(`the branch template has no place for ${FLAGS.get(name) ?? quoted(name)}.${hint}`)
    }
    const text = name === BRANCH_TYPE ? knownType(template, value) : value.trim()
    const problem = answerProblem(template, question, text)
    if (problem) throw new UserError(`${problem}.`, EXIT.failed)
    answers[name] = text
  }
  return answers
}

/** Without a terminal, a missing required answer is an error that names its flag. */
export function requireComplete(open: readonly Field[]): void {
  const missing = open.filter(({ required }) => required).map(({ name }) => FLAGS.get(name) ?? `--field ${name}=VALUE`)
  if (missing.length > 0) throw noTerminalError(`Give ${missing.join(' and ')}. See: ${ownCommand('help branch')}`)
}

function splitField(text: string): [string, string] {
  const at = text.indexOf('=')
  if (at < 1) throw new UserError(`--field takes NAME=VALUE, not ${quoted(text)}.`)
  return [text.slice(0, at), text.slice(at + 1)]
}

function knownType({ types }: BranchTemplate, written: string): string {
  const names = types.map(({ value }) => value)
  const known = names.length === 0 ? written : names.find((name) => name.toLowerCase() === written.toLowerCase())
  if (known !== undefined) return known
  throw new UserError(
    `unknown type ${quoted(written)}.${didYouMean(written, names)} The types are ${names.join(', ')}.`,
    EXIT.failed,
  )
}
