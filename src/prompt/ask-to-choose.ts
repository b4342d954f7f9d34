import type { Suggestion } from '../config/provider.ts'
import type { PromptSettings } from '../config/schema/prompt.ts'
import { textsOf } from '../config/schema/prompt-texts.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { fixedChoices, type Step } from './flow/step.ts'
import type { Terminal } from './terminal/terminal.ts'
import { withAsker } from './terminal/with-asker.ts'

/** Asks one question with fixed answers. Leaving it, or the answer `cancel`, cancels the command. */
export async function askToChoose(
  terminal: Terminal,
  question: Pick<Step, 'label' | 'preview' | 'remarks'> & {
    initial?: string
    isPlain?: boolean
    texts?: PromptSettings['texts']
  },
  choices: Suggestion[],
): Promise<string> {
  const step: Step = {
    title: 'cc-hooks',
    done: [],
    hint: '',
    widget: 'menu',
    initial: '',
    ...question,
    choices: fixedChoices(choices),
  }
  const settings = { plain: question.isPlain, texts: question.texts }
  const say = textsOf(settings)
  const { action, text } = await withAsker(terminal, { settings }, (asker) => asker.ask(step))
  if (action !== 'submit' || text === say('cancel')) throw new UserError(say('cancelled'), EXIT.cancelled)
  return text
}
