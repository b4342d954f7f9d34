import { codeOf, EXIT, isUserError, reasonOf, UserError } from '../text/errors.ts'
import { tell } from './output.ts'

/** The `reject` of each `abortable` call in progress, innermost last. */
const aborts: ((error: Error) => void)[] = []

/** Runs the program, sets its exit code, and turns a failure into one message. */
export async function runMain(main: () => Promise<number>, onEnd?: () => void): Promise<void> {
  // If the process ends early, it must not exit with 0.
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

/** Rejects if a config's code never settles or throws in the background, so that the caller can still clean up. */
export async function abortable<Result>(work: () => Promise<Result>): Promise<Result> {
  const aborted = new Promise<never>((_, reject) => aborts.push(reject))
  try {
    return await Promise.race([work(), aborted])
  } finally {
    aborts.pop()
  }
}

function onStall(): void {
  const text = 'a config, rule or provider waits on a promise that never settles. Fix it and try again.'
  aborts.at(-1)?.(new UserError(text))
}

function onStrayError(error: unknown): void {
  // A closed stderr is no reason to refuse a commit.
  if (codeOf(error) === 'EPIPE') return
  const stray = new Error(`an error was not caught, perhaps by a config, rule or provider: ${reasonOf(error)}`)
  aborts.at(-1)?.(Object.assign(stray, error instanceof Error && { stack: error.stack }))
}
