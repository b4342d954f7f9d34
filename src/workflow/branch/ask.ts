import type { Field } from '../../config/schema/field.ts'
import { textsOf } from '../../config/schema/prompt-texts.ts'
import type { Config } from '../../config/settings.ts'
import { currentBranch } from '../../git/refs.ts'
import type { Repository } from '../../git/repository.ts'
import { askField } from '../../prompt/flow/ask-field.ts'
import { type Asker, fixedChoices, type Reply, type Step } from '../../prompt/flow/step.ts'
import type { Terminal } from '../../prompt/terminal/terminal.ts'
import { withAsker } from '../../prompt/terminal/with-asker.ts'
import { type Prefetched, prefetch } from '../../suggest/prefetch.ts'
import { EXIT, UserError } from '../../text/errors.ts'
import { answerProblem, type BranchAnswers } from './name.ts'
import { BRANCH_TYPE, type BranchTemplate } from './template.ts'

export interface BranchNaming {
  name(answers: BranchAnswers): string
  problem(name: string): string | undefined
}

export interface BranchQuestions {
  repository: Repository
  config: Config
  template: BranchTemplate
  /** The questions that the command line left open. */
  open: Field[]
  given: BranchAnswers
  naming: BranchNaming
}

const labelOf = ({ prompt, name }: Field) => prompt ?? name

/** Asks the open questions, forwards and back. Esc at the first one, or Ctrl+C, cancels the command. */
export function askForBranch(terminal: Terminal, questions: BranchQuestions): Promise<BranchAnswers> {
  const { repository, config, open } = questions
  const say = textsOf(config.prompt)
  const answers = { ...questions.given }
  const fetched = new Map<Field, Promise<Prefetched>>()

  async function ask(asker: Asker, field: Field): Promise<Reply | undefined> {
    const step = stepFor(field, answers, questions)
    if (field.name === BRANCH_TYPE) return asker.ask(step)
    const work = fetched.get(field) ?? prefetch(field, repository.root, currentBranch(repository))
    fetched.set(field, work)
    const candidates = await asker.wait(say('fetching', { name: field.name }), work)
    return (
      candidates && askField(asker, step, field, { ...candidates, isAnswered: Object.hasOwn(answers, field.name) }, say)
    )
  }

  return withAsker(terminal, { settings: config.prompt }, async (asker) => {
    for (let at = 0, field = open[0]; field; field = open[at]) {
      const reply = await ask(asker, field)
      if (!reply || reply.action === 'cancel' || (reply.action === 'escape' && at === 0)) {
        throw new UserError(say('cancelled'), EXIT.cancelled)
      }
      if (reply.action === 'submit' || reply.text) answers[field.name] = reply.text.trim()
      at = reply.action === 'submit' ? at + 1 : Math.max(0, at - 1)
    }
    return answers
  })
}

function stepFor(field: Field, answers: BranchAnswers, { config, template, open, naming }: BranchQuestions): Step {
  const say = textsOf(config.prompt)
  const isType = field.name === BRANCH_TYPE
  const isPick = isType && template.types.length > 0
  const scopes =
    field.name === 'scope' ? config.scopes.map(({ name, description }) => ({ value: name, description })) : []
  const hint =
    field.name === 'description' ? 'what the work is, in a few words' : say(field.required ? 'required' : 'optional')
  return {
    title: 'cc-hooks · new branch',
    done: open
      .slice(0, open.indexOf(field))
      .map((done) => ({ label: labelOf(done), answer: answers[done.name] ?? '' })),
    label: labelOf(field),
    hint: isPick ? say('filterHint') : hint,
    widget: isPick ? 'pick' : 'line',
    initial: answers[field.name] ?? '',
    hasWayBack: field !== open[0],
    choices: fixedChoices(isType ? template.types : scopes),
    async review(typed) {
      const text = typed.trim()
      const isLast = field === open.at(-1)
      const message =
        answerProblem(template, field, text) ??
        (isLast && naming.problem(naming.name({ ...answers, [field.name]: text })))
      return { notes: message ? [{ level: 2, message }] : [] }
    },
  }
}
