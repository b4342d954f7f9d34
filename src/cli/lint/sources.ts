import { lintCommit } from '../../compose/reword/verdict.ts'
import type { Config } from '../../config/settings.ts'
import { readHistory } from '../../git/history.ts'
import { lastTag, resolveRange, resolveRevisions } from '../../git/range.ts'
import { cleanUp } from '../../message/cleanup.ts'
import type { Result } from '../../report/result.ts'
import type { Linter } from '../../rules/linter.ts'
import { mend } from '../../rules/mend.ts'
import { needsPaths } from '../../rules/policy.ts'
import { log } from '../../system/log.ts'
import { paceOptimizer } from '../../system/optimizer.ts'
import { say, tell } from '../../system/output.ts'
import { UserError } from '../../text/errors.ts'
import type { Call } from '../command.ts'
import { readStdinMessage } from '../stdin.ts'
import type { Service } from './ci/service.ts'
import { lintFile } from './file.ts'

export interface LintContext {
  config: Config
  linter: Linter
  cwd: string
  /** The CI service that runs this, if the flags ask to look for one. */
  service?: Service
  /** Is told the arguments for `git log`, if a range is checked. */
  onRange?(revisions: string[]): void
}

const LONG_HISTORY = { from: 100, worthwhileFrom: 30_000 }

/** Checks whatever the flags name: a range, a title, a file, or stdin. */
export async function* resultsFor(call: Call, context: LintContext): AsyncGenerator<Result[]> {
  const given = (...names: string[]) => names.find((name) => call.has(name))
  const bounds = given('last', 'from', 'to', 'from-last-tag', 'path')
  const range = given('title') ?? bounds ?? given('ci')
  const file = given('edit', 'env')
  const clash =
    (given('title') && bounds) ||
    (given('last') && given('from', 'to')) ||
    (given('last', 'title', 'ci') && file) ||
    (range && !file && given('fix'))
  if (clash) throw new UserError(`--${clash} cannot be combined with --${range}. Give one of them.`)
  if (file && range) log('lint', 'warn', `--${range} is ignored, as --${file} names the message to check.`)
  if (file) yield await lintFile(call, context)
  else if (call.has('title')) yield await titleResults(call, context)
  else if (range) yield* lintHistory(call, context)
  else yield [await lintStdin(call, context)]
}

async function titleResults(call: Call, { linter, service, cwd }: LintContext): Promise<Result[]> {
  const result = await (await import('./ci/title.ts')).lintTitle(linter, service, call.text('title'), cwd)
  if (!result) note(call, 'this run is not for a pull request, so no title was checked.')
  return result ? [result] : []
}

async function lintStdin(call: Call, { linter, config }: LintContext): Promise<Result> {
  const given = await readStdinMessage('Pipe one in, or use --edit, --last or --from.')
  // Git would tidy the spaces of any message, but commitlint judges them as they are.
  const text = config.commitlintParser ? given : cleanUp(given).text
  if (!call.has('fix')) return { ...(await linter.lint(text)), commit: null }
  const mended = await mend(linter, text.trimEnd())
  if (process.stdout.isTTY) say(mended.text)
  else process.stdout.write(`${mended.text}\n`)
  return { ...mended.verdict, commit: null }
}

async function* lintHistory(call: Call, context: LintContext): AsyncGenerator<Result[]> {
  const { config, linter, cwd } = context
  const revisions = await revisionsOf(call, context)
  if (!revisions) return
  context.onRange?.(revisions)
  const withPaths = needsPaths(config)
  const countWork = paceOptimizer(LONG_HISTORY)
  let isEmpty = true
  for await (const commits of readHistory({
    cwd,
    revisions,
    pathspecs: call.list('path').filter(Boolean),
    withPaths,
  })) {
    countWork(commits.length)
    const results: Result[] = []
    for (const commit of commits) {
      results.push(Object.assign(await lintCommit(linter, commit), { commit: commit.id, parents: commit.parents }))
    }
    isEmpty = false
    yield results
  }
  if (isEmpty) note(call, 'no commits are in this range, so nothing was checked.')
}

async function revisionsOf(call: Call, { cwd, service }: LintContext): Promise<string[] | undefined> {
  const logArgs = (call.text('git-log-args') ?? '').split(' ').filter(Boolean)
  if (call.has('last')) return ['-1', ...resolveRevisions(['HEAD'], cwd).ids, ...logArgs]
  const [from, to] = [call.text('from'), call.text('to')]
  if (call.has('ci') && !from && !to && !call.has('from-last-tag')) {
    const found = (await import('./ci/range.ts')).findRange(cwd, service)
    note(call, found ? `checking ${found.description}` : 'the branch was deleted, so nothing was checked.')
    return found && [...found.revisions, ...logArgs]
  }
  if (from && from === to) {
    throw new UserError(
      `--from and --to name the same commit, so the range is empty. For that commit use --from ${from}~1.`,
    )
  }
  // An unset variable in a CI line gives an empty value, which commitlint reads as no bound.
  const start = from || (call.has('from-last-tag') ? lastTag(cwd) : undefined)
  const revisions = resolveRange(cwd, start, to || 'HEAD', logArgs)
  if (start || !call.has('from-last-tag')) return revisions
  note(call, 'there is no tag yet, so nothing was checked. Use --to HEAD to check every commit.')
  return undefined
}

function note(call: Call, text: string): void {
  if (!call.has('quiet')) tell(text)
}
