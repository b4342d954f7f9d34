import { readHistory } from '../git/history.ts'
import { lastTag, resolveRange, resolveRevisions, shortId } from '../git/range.ts'
import { findRepository } from '../git/repository.ts'
import { cleanUp } from '../message/cleanup.ts'
import type { Result } from '../report/result.ts'
import { mend } from '../rules/mend.ts'
import { needsPaths } from '../rules/policy.ts'
import { lazyHintContexts, MOST_GUESSES } from '../suggest/lazy-context.ts'
import { say } from '../system/output.ts'
import { UserError } from '../text/errors.ts'
import { once } from '../text/once.ts'
import { plural } from '../text/words.ts'
import type { CiRange } from './ci/range.ts'
import { lintCommit } from './commit.ts'
import { lintFile } from './file.ts'
import type { HistorySource, LintRun } from './options.ts'

/** Checks the messages of the source, in batches. */
export async function* resultsFor(run: LintRun): AsyncGenerator<Result[]> {
  const contexts = once(() => {
    const repository = findRepository(run.cwd)
    return repository && lazyHintContexts(repository, run.config)
  })
  let rejected = 0
  for await (const batch of verdictsFor(run)) {
    for (const result of batch) {
      if (!result.valid && rejected++ < MOST_GUESSES) result.context = contexts()?.(result.commit ?? undefined)
    }
    yield batch
  }
}

async function* verdictsFor(run: LintRun): AsyncGenerator<Result[]> {
  const { source } = run
  if (source.kind === 'file') yield await lintFile(source, run)
  else if (source.kind === 'title') yield await titleResults(source.text, run)
  else if (source.kind === 'history') yield* lintHistory(source, run)
  else yield [await lintStdin(await source.read(), run)]
}

async function titleResults(
  given: string | undefined,
  { linter, service, cwd, ci, closing }: LintRun,
): Promise<Result[]> {
  const { lintTitle, loneCommitWarning } = await import('./ci/title.ts')
  const build = service?.read(process.env, cwd) ?? {}
  const result = await lintTitle(linter, given, service, build.pullRequest)
  const warning = await loneCommitWarning(linter, build, cwd)
  if (warning) closing.notes.push(warning)
  if (!result) closing.notes.push('this run is not for a pull request, so no title was checked.')
  if (ci) closing.notes.push('with --title, no commit is checked. For the commits, run --ci alone as well.')
  return result ? [result] : []
}

async function lintStdin(given: string, { linter, config, fix }: LintRun): Promise<Result> {
  // Git would tidy the spaces of any message, but commitlint judges them as they are.
  const text = config.commitlintParser ? given : cleanUp(given).text
  if (!fix) return { ...(await linter.lint(text)), commit: null }
  const mended = await mend(linter, text.trimEnd())
  if (process.stdout.isTTY) say(mended.text)
  else process.stdout.write(`${mended.text}\n`)
  return { ...mended.verdict, commit: null }
}

async function* lintHistory(source: HistorySource, run: LintRun): AsyncGenerator<Result[]> {
  const { config, linter, cwd, closing } = run
  const range = await rangeOf(source, run)
  if (!range) return
  const blame = 'head' in range ? (await import('./ci/blame.ts')).openBlame(cwd, range) : undefined
  // Arguments such as `--not` flip what follows them, so they go last.
  const revisions = [...range.revisions, ...source.logArgs]
  run.adviser.setRange([...(blame?.ownRevisions ?? range.revisions), ...source.logArgs])
  let count = 0
  for await (const commits of readHistory({ cwd, revisions, pathspecs: source.paths, withPaths: needsPaths(config) })) {
    const results: Result[] = []
    for (const commit of commits) results.push(Object.assign(await lintCommit(linter, commit), { commit: commit.id }))
    count += commits.length
    yield blame ? results.filter(blame.counts) : results
  }
  const { notices = [], undecided } = blame?.finish() ?? {}
  closing.undecided = undecided
  closing.notes.push(...notices)
  if (count === 0) closing.notes.push('no commits are in this range, so nothing was checked.')
  if (run.ci) closing.tally = `checked ${plural(count, 'commit')}: ${range.ends}.`
}

/** Nothing, with a note, if there is no range to check. */
async function rangeOf(
  source: HistorySource,
  run: LintRun,
): Promise<CiRange | Pick<CiRange, 'revisions' | 'ends'> | undefined> {
  const { from, to, last, fromLastTag, logArgs } = source
  const { cwd, service, config, closing } = run
  if (last) {
    const [head = ''] = resolveRevisions(['HEAD'], cwd).ids
    return { revisions: ['-1', head], ends: `only the latest, ${shortId(head)}` }
  }
  if (run.ci && !from && !to && !fromLastTag) {
    const range = (await import('./ci/range.ts')).findRange(cwd, service, config.branch)
    if (!range) closing.tally = 'checked 0 commits: the branch was deleted.'
    return range
  }
  if (from && from === to) {
    throw new UserError(
      `--from and --to name the same commit, so the range is empty. For that commit use --from ${from}~1.`,
    )
  }
  // An unset variable in a CI line gives an empty value, which commitlint reads as no bound.
  const start = from || (fromLastTag ? lastTag(cwd) : undefined)
  const revisions = resolveRange(cwd, start, to || 'HEAD', logArgs)
  const [end, base] = revisions.map((revision) => shortId(revision.replace('^', '')))
  if (base || !fromLastTag)
    return { revisions, ends: `${base ? `after ${base}` : 'from the first commit'}, up to ${end}` }
  closing.notes.push('there is no tag yet, so nothing was checked. Use --to HEAD to check every commit.')
  return undefined
}
