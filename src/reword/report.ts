import { shortId } from '../git/range.ts'
import { lintCommit, onWordsAlone } from '../lint/commit.ts'
import { textReporter } from '../report/text.ts'
import type { Linter } from '../rules/linter.ts'
import { coloursFor } from '../system/colours.ts'
import { say } from '../system/output.ts'
import { EXIT } from '../text/errors.ts'
import { printableLine } from '../text/printable.ts'
import { firstLine, plural } from '../text/words.ts'
import type { Outcome } from './apply.ts'
import type { StoredCommit } from './commits.ts'
import type { Selection } from './selection.ts'

export function sayNothingToDo(commits: StoredCommit[], { description }: Selection): number {
  const checked = `Checked ${plural(commits.length, 'commit')} ${description}`
  say(`${checked}: nothing to reword. For others, name one or give --from REV.`)
  return EXIT.ok
}

export function listQuestions(wanted: StoredCommit[]): number {
  for (const { id, message } of wanted) say(`would ask about ${shortId(id)} ${printableLine(firstLine(message))}`)
  if (wanted.length === 0) say('would ask nothing, as no other message would mend what is rejected')
  return EXIT.ok
}

/** Shows the commits that are still rejected, under their new ids. Tells whether there are none. */
export async function reportRemaining(
  linter: Linter,
  rejected: StoredCommit[],
  { rewritten }: Outcome,
): Promise<boolean> {
  const { stdout } = process
  const reporter = textReporter({ linter, colours: coloursFor(stdout), columns: stdout.columns || undefined })
  const successors = new Map(rewritten.map((commit) => [commit.old, commit]))
  let [count, needsWords] = [0, false]
  for (const old of rejected) {
    const { id, message } = successors.get(old) ?? old
    const verdict = await lintCommit(linter, old, message)
    if (verdict.valid) continue
    stdout.write(
      `${count++ === 0 && rewritten.length > 0 ? '\n' : ''}${await reporter.add({ ...verdict, commit: id })}`,
    )
    needsWords ||= !onWordsAlone(verdict).valid
  }
  const remedy = needsWords ? 'Run this at a terminal, without --fix.' : 'No other message would mend that.'
  if (count > 0) say(`Still rejected: ${plural(count, 'commit')}. ${remedy}`)
  return count === 0
}
