import type { Config } from '../../config/settings.ts'
import { readHistory } from '../../git/history.ts'
import { lastTag, resolveRange, resolveRevision, shallowCommits } from '../../git/range.ts'
import { cleanUp } from '../../message/cleanup.ts'
import type { Result } from '../../report/result.ts'
import type { Linter } from '../../rules/linter.ts'
import { mend } from '../../rules/mend.ts'
import { needsPaths } from '../../rules/policy.ts'
import { SIZE_PROBLEM } from '../../rules/size-problem.ts'
import { log } from '../../system/log.ts'
import { say, tell } from '../../system/output.ts'
import { UserError } from '../../text/errors.ts'
import { isOversized } from '../../text/limits.ts'
import type { Call } from '../command.ts'
import { readStdinMessage } from '../stdin.ts'
import { lintFile } from './file.ts'

export interface LintContext {
  config: Config
  linter: Linter
  cwd: string
}

/** Checks whatever the flags name: a range, a file, or stdin. */
export async function* resultsFor(call: Call, context: LintContext): AsyncGenerator<Result[]> {
  const given = (...names: string[]) => names.find((name) => call.has(name))
  const range = given('last', 'from', 'to', 'from-last-tag', 'path')
  const file = given('edit', 'env')
  const clash = (given('last') && (given('from', 'to') ?? file)) || (range && !file && given('fix'))
  if (clash) throw new UserError(`--${clash} cannot be combined with --${range}. Give one of them.`)
  if (file && range) log('lint', 'warn', `--${range} is ignored, as --${file} names the message to check.`)
  if (file) yield await lintFile(call, context)
  else if (range) yield* lintHistory(call, context)
  else yield [await lintStdin(call, context)]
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

async function* lintHistory(call: Call, { config, linter, cwd }: LintContext): AsyncGenerator<Result[]> {
  const revisions = revisionsOf(call, cwd)
  if (!revisions) return
  const withPaths = needsPaths(config)
  let isEmpty = true
  for await (const commits of readHistory({
    cwd,
    revisions,
    pathspecs: call.list('path').filter(Boolean),
    withPaths,
  })) {
    const results: Result[] = []
    for (const { id, message, author, parents, paths } of commits) {
      // The newline that ends a stored message does not count.
      const verdict = isOversized(message, 1)
        ? tooLarge(message)
        : await linter.lint(message, { author, paths, isMerge: parents.length > 1 })
      results.push(Object.assign(verdict, { commit: id }))
    }
    isEmpty = false
    yield results
  }
  if (isEmpty && !call.has('quiet')) tell('no commits are in this range, so nothing was checked.')
}

function revisionsOf(call: Call, cwd: string): string[] | undefined {
  const logArgs = (call.text('git-log-args') ?? '').split(' ').filter(Boolean)
  if (call.has('last')) return ['-1', resolveRevision('HEAD', cwd, shallowCommits(cwd).length > 0), ...logArgs]
  const [from, to] = [call.text('from'), call.text('to')]
  if (from && from === to) {
    throw new UserError(
      `--from and --to name the same commit, so the range is empty. For that commit use --from ${from}~1.`,
    )
  }
  // An unset variable in a CI line gives an empty value, which commitlint reads as no bound.
  const start = from || (call.has('from-last-tag') ? lastTag(cwd) : undefined)
  const revisions = resolveRange(cwd, start, to || 'HEAD', logArgs)
  if (start || !call.has('from-last-tag')) return revisions
  if (!call.has('quiet')) tell('there is no tag yet, so nothing was checked. Use --to HEAD to check every commit.')
  return undefined
}

/** One huge message is rejected without ending the check of the others. */
function tooLarge(text: string) {
  return { input: text.slice(0, 200), valid: false, ignored: false, errors: [SIZE_PROBLEM], warnings: [] }
}
