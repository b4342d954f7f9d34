import type { Field } from '../../config/schema/field.ts'
import { renderTemplate } from '../../message/template/render.ts'
import type { BranchHints } from '../../suggest/branch.ts'
import { compilePattern } from '../../text/pattern.ts'
import { quoted } from '../../text/words.ts'
import { BRANCH_TYPE, type BranchTemplate, TYPE_VARIABLES } from './template.ts'

export type BranchAnswers = Record<string, string>

/** Git keeps a branch as a file, with `.lock` added while it writes, and most systems allow a name 255 bytes. */
const MOST_BYTES = 250

/** Turns any text into a name that Git takes, or into nothing. */
export function toBranchName(text: string, followsRona: boolean): string {
  // `#` is replaced, except in Azure Boards' `AB#7`, which is not recognised without it.
  const plain = followsRona
    ? text.replace(/[^\w/.-]/g, '-')
    : text
        .normalize()
        .replace(/['’]/g, '')
        .replace(/(?!(?<=\bAB)#\d)[^\p{L}\p{M}\p{N}_/.-]/gu, '-')
  return plain
    .replace(/([-.])\1+/g, '$1')
    .split('/')
    .map((segment) => segment.replace(/^[-.]+/, '').replace(/(?<![-.]|\.lock)(?:\.lock|[-.])+$/, ''))
    .filter(Boolean)
    .join('/')
}

/** The name for these answers. The ticket gets the first spelling that `read` finds in the name again. */
export function branchName(
  template: BranchTemplate,
  answers: BranchAnswers,
  read: (name: string) => BranchHints,
): string {
  const types = Object.fromEntries(TYPE_VARIABLES.map((name) => [name, answers[BRANCH_TYPE]]))
  // After a slash, only the last words would be read as the subject.
  const description = template.followsRona ? answers.description : answers.description?.replaceAll('/', ' ')
  const write = (ticket = answers.ticket) =>
    toBranchName(renderTemplate(template.nodes, { ...types, ...answers, description, ticket }), template.followsRona)
  const { ticket } = answers
  if (!ticket || !template.hasPlainTicket) return write()
  const spellings = [ticket, ticket.toUpperCase(), ticket.replace(/^#?(?=\d+$)/, 'issue-')]
  return spellings.map(write).find((name) => isSameTicket(read(name).ticket, ticket)) ?? write()
}

export function isSameTicket(read = '', given = ''): boolean {
  const bare = (tickets: string) =>
    tickets
      .replaceAll('#', '')
      .toUpperCase()
      .split(/[\s,]+/)
      .join()
  return bare(read) === bare(given)
}

/** What is wrong with an answer, if anything. */
export function answerProblem(
  template: BranchTemplate,
  { name, required, validation }: Field,
  text: string,
): string | undefined {
  const what = name === BRANCH_TYPE ? 'type' : name
  if (!text) return required ? `the ${what} is required` : undefined
  if (validation && !compilePattern(validation).test(text)) return `the ${what} must match ${validation}`
  if (required && !toBranchName(text, template.followsRona))
    return `nothing of ${quoted(text)} can stand in a branch's name`
  return undefined
}

/** Why no branch can have this name beside those that exist, if there is a reason. */
export function branchNameProblem(name: string, branches: readonly string[]): string | undefined {
  if (!name) return 'the name would be empty'
  if (name === 'HEAD') return 'no branch can be called HEAD'
  const bytes = Buffer.byteLength(name)
  if (bytes > MOST_BYTES) return `the name has ${bytes} bytes; the limit is ${MOST_BYTES}`
  if (branches.includes(name)) return `the branch ${name} exists already`
  const clash = branches.find((other) => name.startsWith(`${other}/`) || other.startsWith(`${name}/`))
  return clash && `Git cannot have ${name} beside the branch ${clash}`
}
