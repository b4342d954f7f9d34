import { shortId } from '../git/range.ts'
import { lintCommit, withFixableErrors } from '../lint/commit.ts'
import { textReporter } from '../report/text.ts'
import type { HintContext, Linter } from '../rules/linter.ts'
import { MOST_GUESSES } from '../suggest/lazy-context.ts'
import { coloursFor } from '../system/colours.ts'
import { say } from '../system/output.ts'
import { printableLine } from '../text/printable.ts'
import { firstLine, plural } from '../text/words.ts'
import type { Rewritten } from './rewrite.ts'
import type { StoredCommit } from './selection.ts'

/** Prints a line for each commit whose message has changed, and returns how many there are. */
export function listNewMessages(rewritten: Rewritten, isDryRun?: boolean): number {
  const changed = [...rewritten.values()].filter(({ old, message }) => message !== old.message)
  const lines = changed.map(({ old, id, message }) => {
    const prefix = isDryRun ? `would reword ${shortId(old.id)} as` : `✔ ${shortId(id)}`
    return `${prefix} ${printableLine(firstLine(message))}`
  })
  if (lines.length > 0) say(lines.join('\n'))
  return lines.length
}

export function listQuestions(wanted: StoredCommit[]): void {
  for (const { id, message } of wanted) say(`would ask about ${shortId(id)} ${printableLine(firstLine(message))}`)
  if (wanted.length === 0) say('would ask nothing, as no other message would fix what is rejected')
}

/** Checks the commits as they are now, and shows those that are rejected. Tells whether there are none. */
export async function reportRejected(
  { linter, contextOf }: { linter: Linter; contextOf(revision: string): HintContext },
  commits: StoredCommit[],
  rewritten: Rewritten,
  isDryRun?: boolean,
): Promise<boolean> {
  const { stdout } = process
  const reporter = textReporter({ linter, colours: coloursFor(stdout), columns: stdout.columns || undefined })
  let [count, isFixable] = [0, false]
  for (const old of commits) {
    const { id, message } = rewritten.get(old.id) ?? old
    const verdict = await lintCommit(linter, old, message)
    if (verdict.valid) continue
    const gap = count++ === 0 && rewritten.size > 0 ? '\n' : ''
    const context = count <= MOST_GUESSES ? contextOf(old.id) : undefined
    stdout.write(gap + (await reporter.add({ ...verdict, context, commit: isDryRun ? old.id : id })))
    isFixable ||= !withFixableErrors(verdict).valid
  }
  const remedy = isFixable ? 'Run this at a terminal, without --fix.' : 'No other message would fix that.'
  if (count > 0) say(`Still rejected: ${plural(count, 'commit')}. ${remedy}`)
  return count === 0
}
