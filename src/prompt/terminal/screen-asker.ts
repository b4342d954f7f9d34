import type { Suggestion } from '../../config/provider.ts'
import type { Texts } from '../../config/schema/prompt-texts.ts'
import type { ChangedFile } from '../../git/changed-files.ts'
import { EXIT } from '../../text/errors.ts'
import { once } from '../../text/once.ts'
import type { Asker, DiffSource, Feedback, Reply, Step } from '../flow/step.ts'
import { looksPasted } from '../widgets/burst.ts'
import { fit } from '../widgets/rows.ts'
import type { Key } from '../widgets/text-input.ts'
import { view } from '../widgets/view.ts'
import {
  currentLine,
  dependsOnGuess,
  guessedState,
  initialState,
  isTypingHeader,
  press,
  SHORTCUTS,
  type WidgetState,
} from '../widgets/widget.ts'
import { characterOf } from './keyboard.ts'
import { openScreen } from './screen.ts'
import type { Terminal } from './terminal.ts'

const PATIENCE_MS = 150
/** A later question waits this long for its guess before it is drawn, so that it does not flicker. */
const BLINK_MS = 80
const UNHEARD_CANCEL_MS = 2000

const NO_FEEDBACK: Feedback = { notes: [] }

const isCancel = ({ name }: Key) => name === 'ctrl+c' || name === 'closed'

/** Asks with widgets that are redrawn at each key. */
export function screenAsker(terminal: Terminal, say: Texts, diff?: DiffSource): Asker {
  const { output } = terminal
  const screen = openScreen(terminal)
  const { keyboard, refresh } = screen
  // In raw mode Ctrl+C is only a key, which nothing reads while a config's rule is being waited for.
  let forcedQuit: NodeJS.Timeout | undefined
  keyboard.on('key', (key: Key) => {
    if (isCancel(key)) forcedQuit ??= setTimeout(() => process.exit(EXIT.cancelled), UNHEARD_CANCEL_MS)
  })

  // Git is started only once the first screen is drawn. The files and the guess join it.
  let hasDrawn = false
  let files: ChangedFile[] | undefined
  const loadFiles = once(async () => {
    files = await diff?.files()
    refresh()
  })

  async function ask(step: Step): Promise<Reply> {
    keyboard.markAsTypedAhead()
    let state = initialState(step)
    let saved = state.text
    let feedback = NO_FEEDBACK
    let placeholders = step.placeholders
    const loadGuess = once(async () => {
      if (!placeholders) return
      await step.choices('', refresh)
      placeholders = undefined
      refresh()
    })
    if (hasDrawn) await Promise.race([loadGuess(), new Promise((resolve) => setTimeout(resolve, BLINK_MS).unref())])
    // Until a key is pressed, a suggestion that comes late may still become the default.
    let followsChoices = step.initial === ''
    for (let hadGuess = false; ; ) {
      const isGuessing = placeholders !== undefined
      const choices = placeholders ?? (await step.choices(currentLine(state), refresh))
      followsChoices &&= !hadGuess || !keyboard.hasPressedKeys
      hadGuess = !isGuessing
      if (followsChoices && !isGuessing) {
        state = guessedState(step, step.widget === 'pick' ? choices[0]?.value : step.guess?.(choices))
      }
      const isText = () => /^(line|prose|list)$/.test(step.widget) || isTypingHeader(step, state, choices)
      const save = () => {
        if (isText() && !state.isSelected && state.text !== saved) step.onEdit?.(state.text)
        saved = state.text
      }
      const draw = () => {
        screen.draw(
          view({ step, state, choices, feedback, say, files, isGuessing }, output.columns || 80, output.rows || 24),
        )
        hasDrawn = true
      }
      // A burst of keys is drawn once, at its end.
      if (!keyboard.hasKeys) {
        save()
        if (!isText()) feedback = NO_FEEDBACK
        else if (step.review) {
          // A sentence is echoed at once, and the header that is guessed for it follows.
          if (step.takesSentence) draw()
          feedback = await Promise.race([step.review(state.text), keyboard.peekKey().then(() => feedback)])
        }
        draw()
      }
      loadGuess()
      loadFiles()
      const next = await keyboard.peekKey()
      // So that typing ahead gives the same answer as typing slowly.
      if (isGuessing && dependsOnGuess(step, state, next)) {
        await loadGuess()
        continue
      }
      keyboard.forget(next)
      const key = (await unbracketedPaste(step, state, next, choices)) ?? next
      followsChoices &&= key.name === 'refresh'
      if (key.name === SHORTCUTS.diff || (step.widget === 'keys' && key.name === 'text' && key.text === 'd')) {
        // The terminal stays in raw mode, so Ctrl+C is a key for the pager and no signal that would end the commit.
        if (diff) screen.lend(diff.page)
        continue
      }
      const transition = press(step, state, key, choices)
      state = transition.state
      const { reply } = transition
      if (!reply) continue
      save()
      if (reply.action !== 'submit') return reply
      const { notes = [], fixed } = (await step.review?.(reply.text)) ?? {}
      const error = notes.find(({ level }) => level === 2)
      if (!error || fixed) return { ...reply, text: fixed ?? reply.text }
      state = { ...state, refusal: error.message }
    }
  }

  /** Looks ahead only where a pasted character could do more than be inserted: at a first line's end, and in a menu. */
  async function unbracketedPaste(step: Step, state: WidgetState, key: Key, choices: readonly Suggestion[]) {
    const character = characterOf(key)
    const hasInput = step.widget !== 'keys' && step.widget !== 'menu'
    const line = hasInput ? currentLine(state) : ''
    const endsFirstLine = character === '\n' && line !== '' && (step.widget !== 'prose' || line === state.text)
    if (!character || (hasInput ? !endsFirstLine : character === '\n' ? !step.confirms : state.text)) return undefined
    const text = character + (await keyboard.peekBurst())
    if (!(await looksPasted(line + text, step, choices))) return undefined
    // The body and the footers take line ends as they come, and end at the ones that are typed.
    if (/^(prose|list)$/.test(step.widget) && !step.isMessage?.(line + text)) return undefined
    keyboard.dropBurst()
    return { name: 'paste', text }
  }

  function wait<Result>(what: string, work: Promise<Result>, isOptional = false): Promise<Result | undefined> {
    const row = () =>
      fit(
        [
          ['◆ ', 'cyan'],
          [`${what}…`, 'dim'],
        ],
        (output.columns || 80) - 1,
      )
    const timer = setTimeout(() => screen.draw({ rows: [row()] }), isOptional ? 0 : PATIENCE_MS)
    let onKey = (_: Key) => {}
    const givenUp = new Promise<undefined>((resolve) => {
      onKey = (key) => {
        const stopsWork = isOptional && (key.name === 'escape' || key.name === 'ctrl+c')
        if (stopsWork || isCancel(key)) resolve(undefined)
        if (!isOptional || key.name === 'closed') return
        // Keys that were pressed while waiting must not confirm a message that has not been seen.
        keyboard.forget(key)
        clearTimeout(forcedQuit)
        forcedQuit = undefined
      }
      if (forcedQuit) resolve(undefined)
    })
    keyboard.on('key', onKey)
    return Promise.race([work, givenUp]).finally(() => {
      clearTimeout(timer)
      keyboard.off('key', onKey)
    })
  }

  function close(): void {
    clearTimeout(forcedQuit)
    screen.close()
  }

  return { ask, wait, close }
}
