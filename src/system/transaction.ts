import { relative } from 'node:path'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { EXIT, isUserError, reasonOf, UserError } from '../text/errors.ts'
import { backUp } from './backup.ts'
import { type Change, printChange } from './changes.ts'

export interface TransactionOptions {
  /** What the steps add up to, as in "The release was undone". */
  name: string
  /** Files and folders to put back after a failure, besides those that the steps name. */
  paths?: readonly string[]
  /** Looks at the result of all the steps, and throws if it is not what they promised. */
  check?(): void | Promise<void>
  /** After an undo, a line for each thing that still differs and that no step knows of, such as a hook's edit. */
  leftovers?(): string[]
  dryRun?: boolean
  usesStderr?: boolean
}

/** Undoes one thing, and returns a line for each part of it that is left. */
type Undo = () => string[]

const SIGNALS = ['SIGHUP', 'SIGINT', 'SIGTERM'] as const

/**
 * Applies all the steps or none, and prints them once the result has been checked. After a failure or a signal, every
 * undo is tried, last first, and the error names what is left. A signal takes effect when the running step ends.
 */
export async function applyTransaction(changes: readonly Change[], options: TransactionOptions): Promise<void> {
  if (!options.dryRun) await applyOrUndo(changes, options)
  for (const change of changes) printChange(change, options.dryRun, options.usesStderr)
}

async function applyOrUndo(changes: readonly Change[], options: TransactionOptions): Promise<void> {
  const { name, paths = [], check, leftovers } = options
  const undos: Undo[] = changes.length > 0 ? paths.map(fileUndo) : []
  const signals = watchSignals()
  try {
    for (const change of changes) {
      undos.push(...(change.paths ?? []).map(fileUndo), stepUndo(change))
      change.apply()
      await signals.throwIfReceived()
    }
    await check?.()
    await signals.throwIfReceived()
  } catch (error) {
    const left = undos.toReversed().flatMap((undo) => undo())
    if (leftovers) left.push(...orFailure('the rest could not be checked', leftovers))
    const lines = [...new Set(left)].map((line) => `\n  ${line.replaceAll('\n', '\n    ')}`)
    const outcome = `${name} was undone${lines.length > 0 ? `, but this is left:${lines.join('')}` : '.'}`
    // A signal to the whole process group also ends the step's child, whose failure is then not the cause.
    const cause = await signals.throwIfReceived().then(
      () => error,
      (stop) => stop,
    )
    throw new UserError(`${reasonOf(cause)}\n${outcome}`, isUserError(cause) ? cause.exitCode : EXIT.failed)
  } finally {
    signals.stop()
  }
}

function fileUndo(path: string): Undo {
  try {
    const restore = backUp(path)
    return () => restore().map((failure) => `${relative('.', failure.path)} was not restored: ${failure.reason}`)
  } catch (error) {
    throw new UserError(`cannot read ${path} (${reasonOf(error)}). Check its permissions.`, EXIT.failed)
  }
}

function stepUndo({ description, undo }: Change): Undo {
  return () =>
    orFailure(`could not undo the step: ${description}`, () => {
      undo?.()
      return []
    })
}

function orFailure(what: string, action: () => string[]): string[] {
  try {
    return action()
  } catch (error) {
    return [`${what}\n${reasonOf(error)}`]
  }
}

/** While a listener is set, a signal does not end this process. */
function watchSignals() {
  let received: NodeJS.Signals | undefined
  const note = (signal: NodeJS.Signals) => {
    received ??= signal
  }
  for (const signal of SIGNALS) process.on(signal, note)
  return {
    async throwIfReceived() {
      // Node delivers signals while its event loop polls, which it is sure to do between two turns.
      await nextTurn()
      await nextTurn()
      if (received) throw new UserError(`stopped by ${received}.`, EXIT.cancelled)
    },
    stop() {
      for (const signal of SIGNALS) process.off(signal, note)
    },
  }
}
