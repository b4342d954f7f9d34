import { readHistory } from '../git/history.ts'
import { lastTag, resolveRange, resolveRevisions } from '../git/range.ts'
import { findRepository } from '../git/repository.ts'
import { cleanUp } from '../message/cleanup.ts'
import type { Result } from '../report/result.ts'
import { mend } from '../rules/mend.ts'
import { needsPaths } from '../rules/policy.ts'
import { lazyHintContexts, MOST_GUESSES } from '../suggest/lazy-context.ts'
import { say, tell } from '../system/output.ts'
import { UserError } from '../text/errors.ts'
import { once } from '../text/once.ts'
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

async function titleResults(given: string | undefined, run: LintRun): Promise<Result[]> {
  const { linter, service, cwd } = run
  const result = await (await import('./ci/title.ts')).lintTitle(linter, service, given, cwd)
  if (!result) note(run, 'this run is not for a pull request, so no title was checked.')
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
  const { config, linter, cwd } = run
  const revisions = await revisionsOf(source, run)
  if (!revisions) return
  run.adviser.setRange(revisions)
  const withPaths = needsPaths(config)
  let isEmpty = true
  for await (const commits of readHistory({
    cwd,
    revisions,
    pathspecs: source.paths,
    withPaths,
  })) {
    const results: Result[] = []
    for (const commit of commits) {
      results.push(Object.assign(await lintCommit(linter, commit), { commit: commit.id }))
    }
    isEmpty = false
    yield results
  }
  if (isEmpty) note(run, 'no commits are in this range, so nothing was checked.')
}

async function revisionsOf(source: HistorySource, run: LintRun): Promise<string[] | undefined> {
  const { from, to, last, fromLastTag, logArgs } = source
  const { cwd, service } = run
  if (last) return ['-1', ...resolveRevisions(['HEAD'], cwd).ids, ...logArgs]
  if (run.ci && !from && !to && !fromLastTag) {
    const found = (await import('./ci/range.ts')).findRange(cwd, service)
    note(run, found ? `checking ${found.description}` : 'the branch was deleted, so nothing was checked.')
    return found && [...found.revisions, ...logArgs]
  }
  if (from && from === to) {
    throw new UserError(
      `--from and --to name the same commit, so the range is empty. For that commit use --from ${from}~1.`,
    )
  }
  // An unset variable in a CI line gives an empty value, which commitlint reads as no bound.
  const start = from || (fromLastTag ? lastTag(cwd) : undefined)
  const revisions = resolveRange(cwd, start, to || 'HEAD', logArgs)
  if (start || !fromLastTag) return revisions
  note(run, 'there is no tag yet, so nothing was checked. Use --to HEAD to check every commit.')
  return undefined
}

function note({ quiet }: LintRun, text: string): void {
  if (!quiet) tell(text)
}
