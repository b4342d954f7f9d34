import { slice } from '../../message/span.ts'
import type { Result } from '../../report/result.ts'
import type { Linter, Problem } from '../../rules/linter.ts'
import { problemsOf } from '../../rules/mend.ts'
import { UserError } from '../../text/errors.ts'
import { refuseOversized } from '../../text/limits.ts'
import type { PullRequest, Service } from './service.ts'

const NOT_ABOUT_TITLE = /^(?:body|footer|trailer|signed-off|author|breaking-change)-/
const COUNTS_SUFFIX = /^(?:header|subject)-max-length$|^references-empty$/

/** Checks a pull request's title. Nothing if the run is not for a pull request. */
export async function lintTitle(
  linter: Linter,
  service: Service | undefined,
  given: string | undefined,
  cwd: string,
): Promise<Result | undefined> {
  const request = service?.read(process.env, cwd).pullRequest
  const title = given ?? request?.title
  if (title !== undefined) return judgeTitle(linter, title, request)
  if (service && (!request || request.isQueued)) return undefined
  const cause = service ? `${service.name} does not give the title` : 'no CI service is known here to give the title'
  throw new UserError(`${cause}. Pass it yourself: --title "feat: add paging"`)
}

/** The title is judged as it is written, so that its suffix hides no full stop, but is measured as it will be stored. */
async function judgeTitle(linter: Linter, given: string, request?: PullRequest): Promise<Result> {
  refuseOversized(given)
  const title = given.trim().replace(/[\r\n]+/g, ' ')
  const { suffix = '', author } = request ?? {}
  const commit = { author: author ? { name: author, email: '' } : undefined }
  const written = await linter.lint(title, commit)
  const stored = written.ignored ? written : await linter.lint(title + suffix, commit)
  const measured = (problem: Problem): Problem => {
    if (!suffix || problem.name === 'references-empty') return problem
    // What must go is as much of the title's end as is over the limit.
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
