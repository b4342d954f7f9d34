import { EXIT, isUserError, reasonOf } from '../text/errors.ts'
import { printable } from '../text/printable.ts'

/** Prints a line of plain text on stdout. Whatever a terminal would obey is shown instead. */
export function say(text: string): void {
  process.stdout.write(`${printable(text)}\n`)
}

/** Prints a notice on stderr. */
export function tell(text: string): void {
  process.stderr.write(`cc-hooks: ${printable(text)}\n`)
}

/** JSON leaves C1 controls and direction overrides as they are, and a terminal would obey them. */
export function toJson(value: unknown, indent?: number): string {
  const json = JSON.stringify(value, null, indent)
  return json.replace(
    /[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/** Runs the program, sets its exit code, and turns a failure into one message. */
export async function runMain(main: () => Promise<number>, onEnd?: () => void): Promise<void> {
  // If a config's promise never settles, Node runs out of work and exits. That must not pass for success.
  process.exitCode = EXIT.cannotRun
  const onStall = () => tell('a config, rule or provider waits on a promise that never settles. Mend it and try again.')
  process.once('beforeExit', onStall)
  try {
    process.exitCode = await main()
  } catch (error) {
    if (isUserError(error)) process.exitCode = error.exitCode
    const showsStack = !isUserError(error) && error instanceof Error && process.env.CC_HOOKS_LOG
    const hint = isUserError(error) ? '' : '\nRun again with CC_HOOKS_LOG=debug to see where.'
    tell(showsStack ? `${error.stack}` : reasonOf(error) + hint)
  }
  onEnd?.()
  process.off('beforeExit', onStall)
  // This fires only if something, such as a timer in a config, would keep the process alive.
  setTimeout(() => process.stdout.write('', () => process.stderr.write('', () => process.exit())), 1).unref()
}
