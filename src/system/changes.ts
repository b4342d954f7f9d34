import { printable } from '../text/printable.ts'

/** One step of a command that writes. A dry run prints the very steps that a real run takes. */
export interface Change {
  description: string
  apply(): void
}

export function applyChanges(changes: readonly Change[], isDryRun = false, usesStderr = false): void {
  for (const change of changes) {
    if (!isDryRun) change.apply()
    const stream = usesStderr ? process.stderr : process.stdout
    stream.write(`${isDryRun ? 'would' : '✔'} ${printable(change.description)}\n`)
  }
}
