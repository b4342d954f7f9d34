import { createContext, Script } from 'node:vm'
import { codeOf } from '../text/errors.ts'
import { once } from '../text/once.ts'

const sandbox = once(() => ({ context: createContext({}), script: new Script('work()') }))

/** Runs synchronous work, such as a regular expression, and throws `tooSlow()` if it has not ended in time. */
export function withinTime<Result>(work: () => Result, timeout: number, tooSlow: () => Error): Result {
  const { context, script } = sandbox()
  context.work = work
  try {
    return script.runInContext(context, { timeout })
  } catch (error) {
    throw codeOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? tooSlow() : error
  }
}

/** Waits for the work, but no longer than `ms`, which may be Infinity. The work goes on after that. */
export async function within(ms: number, work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined
  const timeUp = new Promise((resolve) => {
    if (Number.isFinite(ms)) timer = setTimeout(resolve, ms)
  })
  await Promise.race([work, timeUp]).finally(() => clearTimeout(timer))
}
