import { createInterface } from 'node:readline'
import type { PromptSettings } from '../config/schema/prompt.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { printable } from '../text/printable.ts'
import { openScreen } from './terminal/screen.ts'
import type { Terminal } from './terminal/terminal.ts'
import { holdingTerminal } from './terminal/terminal.ts'
import { asksLineByLine } from './terminal/with-asker.ts'
import { type Checklist, checklistRows, pressInChecklist, readTicks, UNTICKED } from './widgets/checklist.ts'

interface Ticker {
  /** Nothing if the user leaves the question. */
  ask(list: Checklist): Promise<ReadonlySet<number> | undefined>
  close(): void
}

/** Asks which items to take, and gives the indexes of at least one. Leaving the question cancels the command. */
export async function askToTick(
  terminal: Terminal,
  list: Checklist,
  settings: PromptSettings,
): Promise<ReadonlySet<number>> {
  const ticker = asksLineByLine(settings) ? plainTicker(terminal) : screenTicker(terminal)
  const ticked = await holdingTerminal(terminal, ticker, () => ticker.ask(list))
  if (!ticked?.size) throw new UserError('cancelled.', EXIT.cancelled)
  return ticked
}

function screenTicker(terminal: Terminal): Ticker {
  const { output } = terminal
  const screen = openScreen(terminal)
  const { keyboard } = screen
  return {
    async ask(list) {
      for (let state = UNTICKED; ; ) {
        // A burst of keys is drawn once, at its end.
        if (!keyboard.hasKeys)
          screen.draw({ rows: checklistRows(list, state, output.columns || 80, output.rows || 24) })
        const next = pressInChecklist(list, state, await keyboard.nextKey())
        if (next.end) return next.end === 'submit' ? state.ticked : undefined
        state = next.state
      }
    },
    close: screen.close,
  }
}

/** Asks with no cursor movement, colour or symbols, for screen readers and dumb terminals. */
function plainTicker({ input, output }: Terminal): Ticker {
  const reader = createInterface({ input, terminal: false })
  const print = (text: string) => output.write(`${printable(text)}\n> `)
  return {
    async ask({ label, items }) {
      const numbered = items.map(({ name, note }, index) => `${index + 1}. ${name}: ${note}`)
      print([`${label} (numbers such as 1 3-5, or all; an empty line cancels)`, ...numbered].join('\n'))
      for await (const line of reader) {
        const ticked = readTicks(line, items.length)
        if (ticked) return ticked
        print(`Error: give numbers from 1 to ${items.length}, or all.`)
      }
      return undefined
    },
    close: () => reader.close(),
  }
}
