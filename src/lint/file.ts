import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { readMessageFile } from '../git/message-file.ts'
import { loadMessageSettings } from '../git/message-settings.ts'
import { pendingCommit } from '../git/pending-commit.ts'
import { findRepository, type Repository } from '../git/repository.ts'
import type { Result } from '../report/result.ts'
import { mend } from '../rules/mend.ts'
import { applyToFile } from '../rules/mend-file.ts'
import { isFile, writeAtomically } from '../system/files.ts'
import { say, tell } from '../system/output.ts'
import { encodeMessage } from '../text/encode.ts'
import { UserError } from '../text/errors.ts'
import type { FileSource, LintRun } from './options.ts'

/** `--edit` and `--env`: a message file, read as Git will store it. */
export async function lintFile(source: FileSource, run: LintRun): Promise<Result[]> {
  const { config, linter, cwd } = run
  const repository = findRepository(cwd)
  const path = pathOf(source, cwd, repository)
  const settings = loadMessageSettings(cwd)
  const file = readMessageFile(path, settings, process.env.GIT_EDITOR !== ':')
  if (!file.text) return []
  const commit = repository ? await pendingCommit(repository, config, file.text) : { isPending: true }
  if (!run.fix) return [{ ...(await linter.lint(`${file.text}\n`, commit)), commit: null }]

  const { text, applied, verdict } = await mend(linter, file.text, { commit })
  if (run.dryRun) say(text)
  else if (applied.length > 0) {
    writeAtomically(
      path,
      Buffer.concat([
        encodeMessage(applyToFile(file.content, file.cleanup, applied), settings.encoding),
        readFileSync(path).subarray(file.size),
      ]),
    )
    if (!run.quiet) tell(`fixed ${path}: ${applied.map(({ title }) => title).join('; ')}`)
  }
  return [{ ...verdict, commit: null }]
}

function pathOf(source: FileSource, cwd: string, repository: Repository | undefined): string {
  // husky 4 passed the file in a variable, and old hook lines still name it unexpanded.
  const variable = source.variable ?? /^[$%]((?:HUSKY_)?GIT_PARAMS)%?$/.exec(source.path ?? '')?.[1]
  const name = variable ? process.env[variable] : source.path
  if (variable && !name) {
    throw new UserError(`the variable ${variable} is not set. Use --edit "$1" in a commit-msg hook.`)
  }
  if (name) return [resolve(repository?.root ?? cwd, name)].find(isFile) ?? resolve(cwd, name)
  if (!repository) throw new UserError(`${cwd} is not in a Git repository. Name the file: --edit FILE`)
  return join(repository.gitDir, 'COMMIT_EDITMSG')
}
