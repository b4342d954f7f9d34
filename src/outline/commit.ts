import { existsSync } from 'node:fs'
import { prepareAuthoring } from '../authoring/authoring.ts'
import { loadHookConfig } from '../config/load.ts'
import { commitWith, previewCommit } from '../git/commit.ts'
import { hasOption, onlyShowsStatus, parseCommitArguments } from '../git/commit-arguments.ts'
import { isSignature, readCommitObjects } from '../git/commit-object.ts'
import { gitConfig } from '../git/config.ts'
import { refuseConflicts } from '../git/conflicts.ts'
import { lastMessage } from '../git/history.ts'
import { type Repository, requireRepository, stateDir } from '../git/repository.ts'
import { push } from '../git/transfer.ts'
import { readHead, requireUnchanged, watchCommit } from '../git/watch.ts'
import { askToChoose } from '../prompt/ask-to-choose.ts'
import { openTerminal } from '../prompt/terminal/terminal.ts'
import { printProblems } from '../report/print.ts'
import { mend } from '../rules/mend.ts'
import { copyToClipboard } from '../system/clipboard.ts'
import { log } from '../system/log.ts'
import { say, tell } from '../system/output.ts'
import { ownCommand } from '../system/package.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { shellWord } from '../text/words.ts'
import { markDisposable, OUTLINE_FILE, requireOutline } from './file.ts'
import { outlineToCommit } from './message.ts'

export interface CommitOutlineOptions {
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
export async function commitOutline(cwd: string, options: CommitOutlineOptions): Promise<number> {
  const repository = requireRepository(cwd)
  const written = requireOutline(repository)
  const { forCommit, forPush } = options.push
    ? splitArguments(options.gitArgs)
    : { forCommit: options.gitArgs, forPush: [] }
  const args = [...(options.unsigned ? ['--no-gpg-sign'] : []), ...forCommit]
  const parsed = parseCommitArguments(args)
  const amends = hasOption(parsed, 'amend')
  refuseConflicts(repository.root, hasOption(parsed, 'all', 'include'))
  const terminal = options.yes ? undefined : openTerminal()
  const watches = terminal ? watchCommit(repository, cwd, parsed) : []
  const { message, isUntouched } = await outlineToCommit(repository, written, { amends, asks: Boolean(terminal) })
  if (!amends && written === lastMessage(repository.root)) {
    log(
      'git::commit',
      'warn',
      `${OUTLINE_FILE} still holds the last commit's message. For a new one: ${ownCommand('generate')}`,
    )
  }
  const choice = parsed.options.findLast(({ name }) => name === 'gpg-sign')
  const isDeclined = choice?.isNegated
  const signs = choice ? !isDeclined : gitConfig('commit.gpgsign', repository.root, 'bool') === 'true'
  log('git::commit', 'debug', `signs=${signs} dry_run=${Boolean(options.dryRun)}`)
  if (onlyShowsStatus(parsed) && !options.dryRun) return previewCommit(args) ? EXIT.ok : EXIT.failed
  if (options.dryRun) {
    if (!parsed.options.findLast(({ name }) => name === 'verify')?.isNegated)
      await requireAcceptable(repository, message)
    say(
      `would commit, ${signs ? 'signed' : 'unsigned'}${options.push ? `, and run: ${['git push', ...forPush].join(' ')}` : ''}\n\n${message}\n`,
    )
    return previewCommit(args) || hasOption(parsed, 'allow-empty') ? EXIT.ok : EXIT.failed
  }

  if (terminal) {
    const { confirm, plain } = (await loadHookConfig(repository)).prompt
    const initial = isUntouched ? 'cancel' : confirm
    await askToChoose(terminal, { label: 'Commit this?', preview: message, initial, isPlain: plain }, [
      { value: 'commit' },
      { value: 'cancel' },
    ])
  }
  requireUnchanged(
    watches,
    `Nothing was committed, and ${OUTLINE_FILE} is unchanged. Run it again to see the message now.`,
  )
  if (!commitWith(repository, message, args)) {
    throw new UserError(`Git did not commit. ${OUTLINE_FILE} is unchanged.`, EXIT.failed)
  }
  markDisposable(repository, written)
  if (!isDeclined && !isSigned(readHead(repository).commit, cwd)) {
    log('git::commit', 'warn', 'the commit is not signed. Set commit.gpgsign to sign, or pass -u to silence this.')
  }
  if (!options.push || push(repository, cwd, forPush)) return EXIT.ok
  tell(
    `the commit was made, but not pushed. To try again: ${ownCommand(['push', ...forPush].map(shellWord).join(' '))}`,
  )
  return EXIT.failed
}

function isSigned(commit: string, cwd: string): boolean {
  return readCommitObjects([commit], cwd).some(({ headers }) => headers.some(isSignature))
}

/** What the installed hook would say, for a dry run. */
async function requireAcceptable(repository: Repository, message: string): Promise<void> {
  if (!existsSync(stateDir(repository))) return
  const config = await loadHookConfig(repository)
  const { composer } = await prepareAuthoring(repository, config)
  const result = await composer.lint(config.fix ? (await mend(composer.linter, message)).text : message)
  if (result.valid) return
  await printProblems(result, composer.linter, config)
  throw new UserError(`the hook would reject this message. Fix it in ${OUTLINE_FILE}.`, EXIT.failed)
}

/** With `--push`, positional arguments and the flags that only `git push` has go to the push. */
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

/** Puts the message that `commit` would use on the clipboard, and commits nothing. */
export async function copyOutline(cwd: string, isDryRun: boolean): Promise<number> {
  const repository = requireRepository(cwd)
  // The user sees the message when pasting it, so an unedited outline needs no confirmation.
  const { message } = await outlineToCommit(repository, requireOutline(repository), { amends: false, asks: true })
  if (isDryRun) say(`would copy\n\n${message}`)
  else if (copyToClipboard(message) === 'copied') say('Copied the message to the clipboard.')
  else say('No clipboard tool answered, so the terminal was asked to copy the message. Not every terminal does.')
  return EXIT.ok
}
