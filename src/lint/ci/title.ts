import { listCommits } from '../../git/history.ts'
import { shortId } from '../../git/range.ts'
import { slice } from '../../message/span.ts'
import type { Result } from '../../report/result.ts'
import type { Problem } from '../../rules/judge.ts'
import type { Linter } from '../../rules/linter.ts'
import { problemsOf } from '../../rules/mend.ts'
import { UserError } from '../../text/errors.ts'
import { refuseOversized } from '../../text/limits.ts'
import { lintCommit } from '../commit.ts'
import type { Build, PullRequest, Service } from './service.ts'

const NOT_ABOUT_TITLE = /^(?:body|footer|trailer|signed-off|author|breaking-change)-/
const COUNTS_SUFFIX = /^(?:header|subject)-max-length$|^references-empty$/

/** Checks a pull request's title. Nothing if the run is not for a pull request. */
export async function lintTitle(
  linter: Linter,
  given: string | undefined,
  service?: Service,
  request?: PullRequest,
): Promise<Result | undefined> {
  const title = given ?? request?.title
  if (title !== undefined) return judgeTitle(linter, title, request)
  if (service && (!request || request.isQueued)) return undefined
  const cause = service ? `${service.name} does not give the title` : 'no CI service is known here to give the title'
  throw new UserError(`${cause}. Pass it yourself: --title "feat: add paging"`)
}

/** GitHub's default for squashing a request of one commit is that commit's header. Warns if it would be rejected. */
export async function loneCommitWarning(
  linter: Linter,
  { head, pullRequest }: Build,
  cwd: string,
): Promise<string | undefined> {
  if (!head || !pullRequest?.squashesLoneCommit) return undefined
  const [commit] = listCommits({ cwd, ids: [head], isOffline: true })
  const { commitCount, bases = [] } = pullRequest
  const isLone =
    commitCount === undefined ? commit?.parents.some((parent) => bases.includes(parent)) : commitCount === 1
  if (!isLone) return undefined
  const risk = `the request has one commit, ${shortId(head)}, and GitHub may squash it under that commit's header instead of the title`
  if (!commit) return `${risk}. It is not in this clone, so it was not checked: use fetch-depth: 2.`
  const { errors } = await lintCommit(linter, commit)
  if (errors.length === 0) return undefined
  return `warning: ${risk}. It would be rejected (${errors.map(({ name }) => name).join(', ')}). Reword it too.`
}

/** Lengths are measured with the suffix. Other rules see the title without it, as it would hide a full stop. */
async function judgeTitle(linter: Linter, given: string, request?: PullRequest): Promise<Result> {
  refuseOversized(given)
  const title = given.trim().replace(/[\r\n]+/g, ' ')
  const { suffix = '', author } = request ?? {}
  const commit = { author: author ? { name: author, email: '' } : undefined }
  const written = await linter.lint(title, commit)
  const stored = written.ignored ? written : await linter.lint(title + suffix, commit)
  const measured = (problem: Problem): Problem => {
    if (!suffix || problem.name === 'references-empty') return problem
    // Points at the end of the title, and not at the suffix, which the user cannot shorten.
    const start = Math.max(0, title.length - problem.at.text.length)
    const message = `with the "${suffix}" that a squash adds, the ${problem.message.replace(/^the /, '')}`
    return { ...problem, message, fix: undefined, at: slice({ text: title, start: 0 }, start), column: start + 1 }
  }
  const problems = [
    ...problemsOf(written).filter(({ name }) => !COUNTS_SUFFIX.test(name) && !NOT_ABOUT_TITLE.test(name)),
    ...problemsOf(stored)
      .filter(({ name }) => COUNTS_SUFFIX.test(name))
      .map(measured),
  ]
  const errors = problems.filter(({ level }) => level === 2)
  const warnings = problems.filter(({ level }) => level === 1)
  return { ...written, valid: errors.length === 0, errors, warnings, commit: null }
}
