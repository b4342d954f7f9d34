import type { Commit } from '../git/history.ts'
import { SIZE_PROBLEM } from '../rules/judge.ts'
import type { Linter, Verdict } from '../rules/linter.ts'
import type { CommitFacts } from '../rules/rule.ts'
import { isOversized } from '../text/limits.ts'

/** No new message fixes these: they are about the commit itself, or a message too large to edit. */
const BEYOND_REWORDING = ['no-merge', 'no-fixup', 'author-email-pattern', SIZE_PROBLEM.name]

export function factsOf({ author, files, parents }: Commit): CommitFacts {
  return { author, paths: files?.map(({ path }) => path), isMerge: parents.length > 1 }
}

/** The verdict on a stored commit, or on the message that it may get. `lint` and `reword` both go by it. */
export function lintCommit(linter: Linter, commit: Commit, message = commit.message): Verdict | Promise<Verdict> {
  // The newline that ends a stored message does not count.
  if (!isOversized(message, 1)) return linter.lint(message, factsOf(commit))
  // One huge message is rejected without ending the check of the others.
  return { input: message.slice(0, 200), valid: false, ignored: false, errors: [SIZE_PROBLEM], warnings: [] }
}

/** The verdict with only the errors that a new message can fix. */
export function withFixableErrors(verdict: Verdict): Verdict {
  const errors = verdict.errors.filter(({ name }) => !BEYOND_REWORDING.includes(name))
  return { ...verdict, errors, valid: errors.length === 0 }
}
