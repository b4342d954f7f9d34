import type { Suggestion } from '../../config/provider.ts'
import type { Field } from '../../config/schema/field.ts'
import { textsOf } from '../../config/schema/prompt-texts.ts'
import type { Config } from '../../config/settings.ts'
import { readTemplate } from '../../message/template/read.ts'
import { tokenize } from '../../message/template/tokenize.ts'
import type { TemplateNode } from '../../message/template/tree.ts'
import { reasonOf, UserError } from '../../text/errors.ts'
import { findByName } from '../../text/words.ts'

export const BRANCH_TYPE = 'branch_type'
export const TYPE_VARIABLES = [BRANCH_TYPE, 'commit_type', 'type']
const FACTS = ['date', 'time', 'author']

const USUAL = '{type}/{?ticket}{ticket}-{/ticket}{description}'
const RONAS = '{branch_type}/{description}'
const TICKET: Field = { name: 'ticket', prompt: 'Ticket' }

/** What a config says about the names of branches. */
export interface BranchTemplate {
  nodes: TemplateNode[]
  /** Every variable that the template writes or tests. */
  used: ReadonlySet<string>
  types: Suggestion[]
  /** What is asked, in order. */
  questions: Field[]
  /** True if the config has no `ticket` field, so that the ticket may be respelt to be read back from the name. */
  hasPlainTicket: boolean
  /** Whether names must come out as Rona's do, since others in the team may still use it. */
  followsRona: boolean
  notes: string[]
}

export function branchTemplate(config: Config): BranchTemplate {
  const { branch: settings, origins } = config
  const followsRona = config.sources.some(
    ({ kind, source }) => kind === 'rona' || (kind === 'preset' && source === 'rona'),
  )
  const { prompt = 'Description', validation, disabled } = settings.description ?? {}
  const own = settings.fields ?? []
  const ofCommits = config.fields.filter(({ name }) => name !== 'message')
  const description: Field = { name: 'description', prompt, validation, required: true }
  const scope: Field = { name: 'scope', prompt: textsOf(config.prompt)('scope') }
  const candidates = [...own, ...ofCommits, scope, TICKET, description]
  const variables = [...new Set([...TYPE_VARIABLES, ...FACTS, ...candidates.map(({ name }) => name)])]
  const nodes = readNodes(settings.template ?? (followsRona ? RONAS : USUAL), variables, origins['branch.template'])
  const used = new Set(namesIn(nodes))

  const order = new Set([...(settings.fieldOrder ?? []), ...candidates.map(({ name }) => name)])
  const fields = [...order]
    .filter((name) => used.has(name))
    .flatMap((name) => candidates.find((field) => field.name === name) ?? [])
    .filter((field) => !(disabled && field === description))
  const asksType = TYPE_VARIABLES.some((name) => used.has(name) && !fields.some((field) => field.name === name))
  const types = typesOf(config)
  const type: Field = { name: BRANCH_TYPE, prompt: textsOf(config.prompt)('type'), required: true }
  const notes = own
    .filter(({ name }) => !used.has(name))
    .map(
      ({ name }) =>
        `${origins['branch.fields']}: field "${name}" is not asked, as the branch template has no {${name}}.`,
    )
  const questions = asksType ? [type, ...fields] : fields
  return { nodes, used, types, questions, hasPlainTicket: fields.includes(TICKET), followsRona, notes }
}

function typesOf({ branch, types }: Config): Suggestion[] {
  const ofCommits = types.filter(({ isUnlisted }) => !isUnlisted).map(({ name }) => name)
  const names = branch.types?.length ? [...branch.types, ...(branch.withCommitTypes ? ofCommits : [])] : ofCommits
  return [...new Set(names)].map((value) => ({ value, description: findByName(types, value)?.description }))
}

function readNodes(source: string, variables: string[], origin = 'the config'): TemplateNode[] {
  try {
    // `readTemplate` is for commit messages and requires {message}. An unclosed brace would swallow it.
    const padding = tokenize(source).some(({ kind }) => kind === 'broken') ? '' : '{message}'
    const nodes = readTemplate(source + padding, new Map(variables.map((name) => [name, undefined]))).nodes.slice(0, -1)
    const foreign = namesIn(nodes).find((name) => !variables.includes(name) && name !== 'breaking')
    if (foreign) throw new Error(`template cannot have {${foreign}}. Its variables are: ${variables.join(', ')}.`)
    return nodes
  } catch (error) {
    throw new UserError(`${origin}: the branch ${reasonOf(error).replace('"fields"', '"branch.fields"')}`)
  }
}

function namesIn(nodes: readonly TemplateNode[]): string[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'text') return []
    if (node.kind === 'for') return [node.list, ...namesIn(node.body).filter((name) => name !== node.item)]
    return node.kind === 'if' ? [node.name, ...namesIn([...node.whenTrue, ...node.whenFalse])] : node.name
  })
}
