import { codeOf, EXIT, isUserError, reasonOf, UserError } from '../text/errors.ts'
import { tell } from './output.ts'

/** What fails the work in progress, innermost last. */
const aborts: ((error: Error) => void)[] = []

/** Runs the program, sets its exit code, and turns a failure into one message. */
export async function runMain(main: () => Promise<number>, onEnd?: () => void): Promise<void> {
  // However the process ends early, that must not pass for success.
  process.exitCode = EXIT.cannotRun
  process.on('beforeExit', onStall).on('uncaughtException', onStrayError)
  try {
    process.exitCode = await abortable(main)
  } catch (error) {
    if (isUserError(error)) process.exitCode = error.exitCode
    const showsStack = !isUserError(error) && error instanceof Error && process.env.CC_HOOKS_LOG
    const hint = isUserError(error) ? '' : '\nRun again with CC_HOOKS_LOG=debug to see where.'
    tell(showsStack ? `${error.stack}` : reasonOf(error) + hint)
  }
  onEnd?.()
  // This fires only if something, such as a timer in a config, would keep the process alive.
  setTimeout(() => process.stdout.write('', () => process.stderr.write('', () => process.exit())), 1).unref()
}

/** Makes work fail like any other when a config's code stalls it or throws from the background, so that it can clean up. */
export async function abortable<Result>(work: () => Promise<Result>): Promise<Result> {
  const aborted = new Promise<never>((_, reject) => aborts.push(reject))
  try {
    return await Promise.race([work(), aborted])
  } finally {
    aborts.pop()
  }
}

function onStall(): void {
  const text = 'a config, rule or provider waits on a promise that never settles. Mend it and try again.'
  aborts.at(-1)?.(new UserError(text))
}

function onStrayError(error: unknown): void {
  // That nobody reads a warning is no reason to refuse a commit.
  if (codeOf(error) === 'EPIPE') return
  const stray = new Error(`an error was not caught, perhaps by a config, rule or provider: ${reasonOf(error)}`)
  aborts.at(-1)?.(Object.assign(stray, error instanceof Error && { stack: error.stack }))
}
