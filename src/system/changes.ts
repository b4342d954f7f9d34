import { printable } from '../text/printable.ts'

/** One step of a command that writes. A dry run prints the very steps that a real run takes. */
export interface Change {
  description: string
  apply(): void
  /** The files and folders that the step may write, move or remove. A failed transaction puts them back. */
  paths?: readonly string[]
  /** Takes back what `paths` cannot, such as a tag. It also runs if `apply` failed, so it must look before it acts. */
  undo?(): void
}

/** For steps that stand alone. Steps that belong together go through `applyTransaction`. */
export function applyChanges(changes: readonly Change[], isDryRun = false, usesStderr = false): void {
  for (const change of changes) {
    if (!isDryRun) change.apply()
    printChange(change, isDryRun, usesStderr)
  }
}

export function printChange({ description }: Change, isDryRun = false, usesStderr = false): void {
  const stream = usesStderr ? process.stderr : process.stdout
  stream.write(`${isDryRun ? 'would' : '✔'} ${printable(description)}\n`)
}
