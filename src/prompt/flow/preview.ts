import { type TextId, type Texts, textsOf } from '../../config/schema/prompt-texts.ts'
import { firstLine } from '../../text/words.ts'
import { exitsOf } from './ask-question.ts'
import { withPasted } from './paste.ts'
import { backward, detour, type Flow, questionsOf, type Turn } from './progress.ts'
import { questionsFor } from './questions.ts'
import type { Review } from './review.ts'
import { guessRemarks, withGuessesMarked } from './sentence.ts'
import type { InterviewSetup } from './setup.ts'
import { fixedChoices, type Note, type Step } from './step.ts'

/** One thing that can be done at the preview. */
interface Option {
  name: string
  key?: string
  description?: string
  turn: Turn
}

/** Shows the message, and asks whether to commit it. One with an error cannot be confirmed. */
export async function askAtPreview(flow: Flow, { text, notes }: Review, setup: InterviewSetup): Promise<Turn> {
  const say = textsOf(flow.config.prompt)
  const isValid = !notes.some(({ level }) => level === 2)
  const goal = ['commit', 'save', 'reword'].includes(setup.goal) ? say(setup.goal as TextId) : setup.goal
  const back = { flow: wayBack(flow, notes) }
  const asOneLine = { flow: detour({ ...flow, answers: { ...flow.answers, header: firstLine(text) } }, 'header') }
  const confirm: Option[] = isValid ? [{ name: goal, key: 'enter', turn: { flow, action: 'commit' } }] : []
  const prefersCancel = flow.config.prompt.confirm === 'cancel'
  const hasKeys = flow.isQuick && !setup.isPlain && !prefersCancel
  const options: Option[] = hasKeys
    ? [
        confirm[0] ?? { name: say('keyMend'), key: 'enter', turn: back.flow === flow ? asOneLine : back },
        ...questionKeys(flow, say),
        { name: say('keyHeader'), key: 'h', turn: asOneLine },
        { name: say('keyEditor'), key: 'e', turn: { flow, action: 'edit' } },
      ]
    : [
        ...confirm,
        { name: say('edit'), turn: { flow, action: 'edit' } },
        { name: say('back'), turn: back },
        ...(isValid ? [] : [{ name: say('editHeader'), turn: asOneLine }]),
        { name: say('cancel'), description: say('cancelHint'), turn: { flow, action: 'cancel' } },
        ...(flow.isQuick || flow.guess ? questionKeys(flow, say) : []),
      ]
  const isBreaking = setup.composer.linter.read(text).breaking
  const step: Step = {
    title: setup.title,
    done: [],
    label: say('preview'),
    hint: '',
    widget: hasKeys ? 'keys' : 'menu',
    initial: !isValid ? say('back') : prefersCancel ? say('cancel') : '',
    preview: text,
    guessed: withGuessesMarked(flow, text, setup.composer).guessed,
    remarks: guessRemarks(flow),
    hasWayBack: true,
    exits: exitsOf(setup),
    notes: [
      ...notes,
      ...(isBreaking ? [{ level: 1 as const, message: say('breakingWarning') }] : []),
      ...setup.takeWarnings(),
    ],
    keys: options.flatMap(({ key, name, turn }) => (key && hasKeys ? { key, name, opensQuestion: !turn.action } : [])),
    confirms: isValid,
    isMessage: () => true,
    choices: fixedChoices(hasKeys ? [] : options.map(({ name, description }) => ({ value: name, description }))),
  }
  const reply = await setup.asker.ask(step)
  if (reply.action === 'back' || reply.action === 'escape') return back
  if (reply.action === 'paste') return { flow: await withPasted(flow, reply.text, setup) }
  if (reply.action !== 'submit') return { flow, action: reply.action }
  return options.find(({ key, name }) => (hasKeys ? key : name) === reply.text)?.turn ?? back
}

/** The keys of the questions that the config allows. */
function questionKeys(flow: Flow, say: Texts): Option[] {
  const { config, answers } = flow
  const allowed = questionsFor(config, answers, new Set(config.prompt.skip)).map(({ id }) => id)
  const breaking = answers.breaking
    ? detour(flow, 'breaking')
    : detour(
        { ...flow, answers: { ...answers, breaking: true }, answered: without(flow.answered, 'breakingNote') },
        'breakingNote',
      )
  return [
    { id: 'type', name: say('keyType'), key: 't', turn: { flow: detour(flow, 'type') } },
    { id: 'scope', name: say('keyScope'), key: 's', turn: { flow: detour(flow, 'scope') } },
    { id: 'body', name: say('keyBody'), key: 'b', turn: { flow: detour(flow, 'body') } },
    { id: 'breaking', name: say('keyBreaking'), key: '!', turn: { flow: breaking } },
    { id: 'footers', name: say('keyFooters'), key: 'f', turn: { flow: detour(flow, 'footers') } },
  ].filter(({ id }) => allowed.includes(id))
}

const without = (ids: ReadonlySet<string>, id: string) => new Set([...ids].filter((other) => other !== id))

/** Goes back to the question that can fix an error, or else to the last one. */
function wayBack(flow: Flow, notes: readonly Note[]): Flow {
  const faulty = questionsOf(flow).find(({ id }) => notes.some((note) => note.level === 2 && note.question === id))
  return faulty ? { ...flow, at: faulty.id } : (backward(flow, '') ?? flow)
}
