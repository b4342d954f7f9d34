import { commitIds, excluding, shortId } from '../../git/range.ts'
import { refsContaining } from '../../git/refs.ts'
import type { Result } from '../../report/result.ts'
import { plural, someOf } from '../../text/words.ts'
import type { Advice } from '../options.ts'
import type { CiRange } from './range.ts'

/** Decides which problems in a CI range count against the run. */
export function openBlame(cwd: string, { head, revisions, longLived, doubt, widen }: CiRange) {
  const ownRevisions = [...revisions, ...excluding(longLived.map(({ revision }) => revision))]
  const own = longLived.length > 0 ? new Set(commitIds(ownRevisions, cwd)) : undefined
  const excused: string[] = []
  let [hasRejected, isUndecided] = [false, false]
  return {
    /** The range without the commits of long-lived branches. */
    ownRevisions,

    /** False for a commit with problems that a long-lived branch has, where nobody can fix them. */
    counts({ commit, valid, warnings }: Result): boolean {
      if (!commit || (valid && warnings.length === 0)) return true
      if (own && !own.has(commit)) {
        excused.push(commit)
        return false
      }
      hasRejected ||= !valid
      isUndecided ||= !valid && doubt !== undefined && commit !== doubt.except
      return true
    },

    /** The notices name commits by id alone, as a service may read a message's text in the log as a command. */
    finish(): { notices: string[]; undecided?: Advice } {
      const notices: string[] = []
      const [first] = excused
      if (first) {
        const holders = [head, ...refsContaining([first], cwd)]
        const holder = longLived.find(({ revision }) => holders.includes(revision))?.label
        const count = plural(excused.length, 'commit')
        notices.push(
          `notice: not counting the problems of ${count} that a long-lived branch (${holder}) already has: ${someOf(excused.map(shortId))}`,
        )
      }
      if (hasRejected && !isUndecided && widen) {
        notices.push(
          `at most one branch was fetched. If the remote has another, long-lived one with the rejected commits, add this to the job: ${widen}`,
        )
      }
      const text = `the rejected commits may belong to ${doubt?.branch}, which is missing or out of date here. Fetch it first:`
      return { notices, undecided: isUndecided ? { text, command: doubt?.command } : undefined }
    },
  }
}
