import { appendFileSync } from 'node:fs'
import { shortId } from '../../git/range.ts'
import type { Result, Totals } from '../../report/result.ts'
import { explain } from '../../report/text.ts'
import type { Linter } from '../../rules/linter.ts'
import { problemsOf } from '../../rules/mend.ts'
import { coloursFor } from '../../system/colours.ts'
import { tell } from '../../system/output.ts'
import { reasonOf } from '../../text/errors.ts'
import { MIB } from '../../text/limits.ts'
import { codeBlock, prose } from '../../text/markdown.ts'
import { plural } from '../../text/words.ts'
import type { Advice } from '../options.ts'

// GitHub drops a step's whole summary if it is over 1 MiB, and other commands of the step may write to it too.
const MOST_BYTES = MIB / 2

/** GitHub's job summary. All that comes from a message lies in code blocks, where it stays text. */
export function openSummary(path: string, linter: Linter, subject: 'commit' | 'title') {
  const reports: string[] = []
  let [size, leftOut] = [0, 0]

  async function add(result: Result): Promise<void> {
    if (problemsOf(result).length === 0) return
    const text = size > MOST_BYTES ? '' : await explain(result, { linter, colours: coloursFor({}, false) })
    const report = codeBlock(`${result.commit ? `${shortId(result.commit)}\n` : ''}${text}`.trimEnd())
    size += Buffer.byteLength(report)
    if (size > MOST_BYTES) leftOut++
    else reports.push(report)
  }

  function write({ valid, messageCount, rejectedCount }: Totals, notes: string[], advice?: Advice): void {
    const commits = valid
      ? `${plural(messageCount, 'commit')} checked, none rejected`
      : `${rejectedCount} of ${plural(messageCount, 'commit')} rejected`
    const title = messageCount === 0 ? 'no title to check' : `the title ${valid ? 'passes' : 'is rejected'}`
    const blocks = [
      `### cc-hooks: ${subject === 'title' ? title : commits}`,
      ...(advice ? [prose(advice.text), ...(advice.command ? [codeBlock(advice.command)] : [])] : []),
      ...(notes.length > 0 ? [codeBlock(notes.join('\n'))] : []),
      ...reports,
      ...(leftOut > 0 ? [`The log has ${leftOut} more.`] : []),
    ]
    try {
      appendFileSync(path, `\n${blocks.join('\n\n')}\n`)
    } catch (error) {
      tell(`the job summary was not written: ${reasonOf(error)}`)
    }
  }

  return { add, write }
}
