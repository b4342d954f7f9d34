import { type Commit, readHistory } from '../../git/history.ts'
import { commitId } from '../../git/queries.ts'
import type { Linter, Verdict } from '../../rules/linter.ts'
import { isOversized } from '../../text/limits.ts'

export interface Judged {
  commit: Commit
  verdict: Verdict
}

/** The latest commits, newest first. A branch with none yet gives none. */
export async function recentCommits(cwd: string, count: number, revision = 'HEAD'): Promise<Commit[]> {
  const tip = commitId(revision, cwd)
  const commits: Commit[] = []
  if (!tip) return commits
  for await (const batch of readHistory({ cwd, revisions: [`--max-count=${count}`, tip] })) {
    commits.push(...batch.filter(({ message }) => !isOversized(message)))
  }
  return commits
}

export async function judgeAll(commits: readonly Commit[], linter: Linter): Promise<Judged[]> {
  const judged: Judged[] = []
  for (const commit of commits) {
    const { message, author, parents } = commit
    judged.push({ commit, verdict: await linter.lint(message, { author, isMerge: parents.length > 1 }) })
  }
  return judged
}
