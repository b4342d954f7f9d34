import { existsSync } from 'node:fs'
import { prepareAuthoring } from '../authoring/authoring.ts'
import { loadHookConfig } from '../config/load.ts'
import { commitWith } from '../git/commit.ts'
import { gitConfig, lastMessage } from '../git/queries.ts'
import { type Repository, requireRepository, stateDir } from '../git/repository.ts'
import { git, runGit } from '../git/run.ts'
import { askToChoose } from '../prompt/ask-to-choose.ts'
import { openTerminal } from '../prompt/terminal/terminal.ts'
import { printProblems } from '../report/print.ts'
import { mend } from '../rules/mend.ts'
import { log } from '../system/log.ts'
import { say, tell } from '../system/output.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { push } from '../workflow/push.ts'
import { markDisposable, OUTLINE_FILE, requireOutline } from './file.ts'
import { outlineToCommit } from './message.ts'

export interface CommitOptions {
  push?: boolean
  unsigned?: boolean
  yes?: boolean
  dryRun?: boolean
  gitArgs: string[]
}

const FOR_PUSH =
  /^(?:-f|--(?:force(?:-with-lease|-if-includes)?|set-upstream|(?:follow-)?tags|atomic|push-option))(?:=|$)/
const TAKES_VALUE = /^--(?:author|date|trailer|cleanup|push-option|pathspec-from-file)$/

/** Commits `commit_message.md`. Signing is left to Git's own settings. */
export async function commitOutline(cwd: string, options: CommitOptions): Promise<number> {
  const repository = requireRepository(cwd)
  const written = requireOutline(repository)
  const { forCommit, forPush } = options.push
    ? splitArguments(options.gitArgs)
    : { forCommit: options.gitArgs, forPush: [] }
  const args = [...(options.unsigned ? ['--no-gpg-sign'] : []), ...forCommit]
  const amends = args.includes('--amend')
  const terminal = options.yes ? undefined : openTerminal()
  const { message, isUntouched } = await outlineToCommit(repository, written, { amends, asks: Boolean(terminal) })
  if (!amends && written === lastMessage(repository.root)) {
    log(
      'git::commit',
      'warn',
      `${OUTLINE_FILE} still holds the last commit's message. For a new one: cc-hooks generate`,
    )
  }
  const choice = args.findLast((arg) => /^(-S|--(no-)?gpg-sign)/.test(arg))
  const isDeclined = choice === '--no-gpg-sign'
  const signs = choice ? !isDeclined : gitConfig('commit.gpgsign', repository.root, 'bool') === 'true'
  log('git::commit', 'debug', `signs=${signs} dry_run=${Boolean(options.dryRun)}`)
  if (options.dryRun) {
    if (!args.some((arg) => /^(-n|--no-verify)$/.test(arg))) await requireAcceptable(repository, message)
    say(
      `would commit, ${signs ? 'signed' : 'unsigned'}${options.push ? `, and run: ${['git push', ...forPush].join(' ')}` : ''}\n\n${message}\n`,
    )
    return runGit(['commit', '--dry-run', ...args]) || args.includes('--allow-empty') ? EXIT.ok : EXIT.failed
  }

  if (terminal) {
    const { confirm, plain } = (await loadHookConfig(repository)).prompt
    const initial = isUntouched ? 'cancel' : confirm
    await askToChoose(terminal, { label: 'Commit this?', preview: message, initial, isPlain: plain }, [
      { value: 'commit' },
      { value: 'cancel' },
    ])
  }
  if (!commitWith(repository, message, args)) {
    throw new UserError(`Git did not commit. ${OUTLINE_FILE} is unchanged.`, EXIT.failed)
  }
  markDisposable(repository, written)
  const [headers = ''] = git(['cat-file', 'commit', 'HEAD'], { cwd }).split('\n\n', 1)
  if (!isDeclined && !/^gpgsig/m.test(headers)) {
    log('git::commit', 'warn', 'the commit is not signed. Set commit.gpgsign to sign, or pass -u to silence this.')
  }
  if (!options.push || push(cwd, forPush)) return EXIT.ok
  tell('the commit was made, but not pushed. To try again: cc-hooks push')
  return EXIT.failed
}

/** What the installed hook would say, for a dry run. */
async function requireAcceptable(repository: Repository, message: string): Promise<void> {
  if (!existsSync(stateDir(repository))) return
  const config = await loadHookConfig(repository)
  const { composer } = await prepareAuthoring(repository, config)
  const verdict = await composer.lint(config.fix ? (await mend(composer.linter, message)).text : message)
  if (verdict.valid) return
  await printProblems(verdict, composer.linter, config)
  throw new UserError(`the hook would reject this message. Mend it in ${OUTLINE_FILE}.`, EXIT.failed)
}

/** With `--push`, words name the remote and the branch, and only flags that `git commit` lacks go with them. */
function splitArguments(args: readonly string[]): { forCommit: string[]; forPush: string[] } {
  const forCommit: string[] = []
  const forPush: string[] = []
  const rest = args.values()
  for (const arg of rest) {
    const target = FOR_PUSH.test(arg) || !arg.startsWith('-') ? forPush : forCommit
    target.push(arg, ...(arg === '--' ? rest : TAKES_VALUE.test(arg) ? [rest.next().value ?? ''] : []))
  }
  return { forCommit, forPush }
}
