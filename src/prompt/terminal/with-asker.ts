import type { PromptSettings } from '../../config/schema/prompt.ts'
import { textsOf } from '../../config/schema/prompt-texts.ts'
import type { Asker, DiffSource } from '../flow/step.ts'
import { screenAsker } from './screen-asker.ts'
import { holdingTerminal, type Terminal } from './terminal.ts'

export function asksLineByLine({ plain }: PromptSettings): boolean {
  return Boolean(plain) || process.env.TERM === 'dumb' || process.env.CC_HOOKS_PLAIN === '1'
}

/** Runs `work` with the asker that suits the terminal and the settings, and closes it afterwards. */
export async function withAsker<Result>(
  terminal: Terminal,
  { settings, diff }: { settings: PromptSettings; diff?: DiffSource },
  work: (asker: Asker) => Promise<Result>,
): Promise<Result> {
  const open = asksLineByLine(settings) ? (await import('./plain-asker.ts')).plainAsker : screenAsker
  const asker = await open(terminal, textsOf(settings), diff)
  return holdingTerminal(terminal, asker, () => work(asker))
}
