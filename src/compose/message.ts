import { type Authoring, prepareAuthoring } from '../authoring/authoring.ts'
import { withBranchFields } from '../authoring/branch-fields.ts'
import { templateTrailers } from '../authoring/given-text.ts'
import { guessHeader } from '../authoring/guess.ts'
import { skeleton } from '../authoring/skeleton.ts'
import type { Config } from '../config/settings.ts'
import type { Drafts } from '../drafts/drafts.ts'
import { hasOption, parseCommitArguments } from '../git/commit-arguments.ts'
import type { Repository } from '../git/repository.ts'
import { fitsInBrackets, UNPAIRED_BRACKETS } from '../message/header.ts'
import { type Answers, fieldTexts, withFooters } from '../message/message.ts'
import { parseMessage } from '../message/parse.ts'
import { askForMessage } from '../prompt/ask-for-message.ts'
import { questionsFor } from '../prompt/flow/questions.ts'
import { noTerminalError, openTerminal } from '../prompt/terminal/terminal.ts'
import { printProblems } from '../report/print.ts'
import { grammarOf, type Verdict } from '../rules/linter.ts'
import { mend } from '../rules/mend.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { findByName, firstLine } from '../text/words.ts'
import { editUntilValid } from './edit-until-valid.ts'
import { type ComposeOptions, composeCommand } from './options.ts'

const GUESS_PATIENCE_MS = 500

/** The message for `git cc`, from its flags, a draft, the prompt or the editor. Nothing if the user cancels. */
export async function composeMessage(
  repository: Repository,
  config: Config,
  drafts: Drafts,
  options: ComposeOptions,
  amended?: string,
): Promise<string | undefined> {
  if (amended !== undefined && options.gitArgs.includes('--no-edit') && options.message === undefined) return amended
  if (!fitsInBrackets(options.scope ?? '')) {
    throw new UserError(`${UNPAIRED_BRACKETS}. Fix --scope.`)
  }
  // An amended commit keeps its number and its date.
  const written = fieldTexts(parseMessage(amended ?? '', grammarOf(config)))
  const prepared = await prepareAuthoring(repository, config, { facts: written })
  const authoring = options.amend ? { ...prepared, title: `${prepared.title} · --amend` } : prepared
  const isDirect = options.message !== undefined
  const hasParts = isDirect || options.type !== undefined || options.scope !== undefined || options.amend
  const draft = options.retry || !hasParts ? drafts.pending : undefined
  if (options.retry && !draft) {
    throw new UserError(
      `no message is saved here, so there is nothing to retry. Run "${composeCommand()}".`,
      EXIT.failed,
    )
  }
  if (draft && (options.retry || options.editor)) drafts.report({ type: 'retried' })
  const answers = await givenAnswers(authoring, options, amended)
  if (options.editor) {
    return editUntilValid(
      authoring,
      drafts,
      draft?.message ?? (await skeleton(authoring, answers)),
      !draft && !answers.subject,
    )
  }

  const hasType = answers.type || answers.header || authoring.config.template?.mentioned.has('commit_type') === false
  const ready = options.retry
    ? draft?.message
    : isDirect && hasType
      ? await authoring.composer.write(answers)
      : undefined
  const checked = ready === undefined ? undefined : await fixAndLint(authoring, ready)
  const isSendable = checked?.valid && draft?.state !== 'interrupted'
  const terminal = isSendable ? undefined : openTerminal()
  if (checked && !terminal) {
    if (!checked.valid) await printProblems(checked, authoring.composer.linter, config)
    drafts.report({ type: checked.valid ? 'confirmed' : 'rejected', message: checked.input })
    if (checked.valid) return checked.input
    throw new UserError('nothing was committed.', EXIT.failed)
  }
  const sentence = isDirect && !hasType && !draft ? answers.subject : ''
  if (!terminal) {
    const example = () => `Give the parts: ${composeCommand('-t', 'fix')} -m "stop the crash"`
    throw noTerminalError(sentence ? await adviceForSentence(authoring, answers, options, amended) : example())
  }

  const guesses = sentence !== '' && !config.prompt.askAll
  const outcome = await askForMessage(terminal, authoring, {
    answers,
    drafts,
    draft,
    sentence: guesses ? sentence : undefined,
    skip: guesses ? [] : skippedQuestions(authoring, answers, options),
    resumes: options.retry,
    skipsPreview: isDirect,
    hidesFiles: hasOption(parseCommitArguments(options.gitArgs), 'pathspec-from-file'),
  })
  if (outcome.action === 'edit') return editUntilValid(authoring, drafts, outcome.message, false)
  return outcome.action === 'commit' ? outcome.message : undefined
}

async function fixAndLint({ composer }: Authoring, message: string): Promise<Verdict> {
  return composer.lint((await mend(composer.linter, message)).text)
}

/** A guess is never committed unseen, so without a terminal it is printed, in the command that would commit it. */
async function adviceForSentence(
  authoring: Authoring,
  given: Answers,
  options: ComposeOptions,
  amended?: string,
): Promise<string> {
  const intro = 'The message has no type, so nothing was committed.'
  const guess = await guessHeader(authoring, { given, sentence: given.subject, patienceMs: GUESS_PATIENCE_MS })
  if (!guess.isTypeLikely) return `${intro}\nNothing suggests a type. Give one with -t: ${guess.types.join(', ')}`

  const written = options.message?.trim() ?? ''
  const message = guess.header + written.slice(firstLine(written).length)
  const answers = await givenAnswers(authoring, { ...options, scope: undefined, message }, amended)
  const [problem] = (await fixAndLint(authoring, await authoring.composer.write(answers))).errors
  const { all, amend, quick, dryRun } = options
  const flags = Object.entries({ all, amend, quick, 'dry-run': dryRun }).flatMap(([flag, isOn]) =>
    isOn ? `--${flag}` : [],
  )
  const paragraphs = message.split('\n\n').flatMap((paragraph) => ['-m', paragraph])
  return [
    intro,
    problem
      ? `The guess is "${guess.header}", but then: ${problem.message}`
      : `To commit it with the guessed header, run: ${composeCommand(...flags, ...paragraphs, ...options.gitArgs)}`,
    ...(guess.otherTypes.length > 0 ? [`Other likely types: ${guess.otherTypes.join(', ')}`] : []),
  ].join('\n')
}

async function givenAnswers(authoring: Authoring, options: ComposeOptions, amended?: string): Promise<Answers> {
  const { config, composer, blank, answersOf } = authoring
  const { message, quick } = options
  const typeNamed = (name?: string) => findByName(config.types, name)?.name
  let answers = amended === undefined ? { ...blank, footers: quick ? [] : blank.footers } : answersOf(amended)
  if ((message ?? amended) === undefined) answers = withFooters(answers, templateTrailers(authoring))
  if (message !== undefined) {
    // `-m` is a whole message if it starts with a type, and else the subject and what follows it.
    const whole = answersOf(message)
    const [subject = ''] = message.trim().split('\n', 1)
    // A message that the hook lets through, such as `fixup! …`, needs no type.
    const isIgnored = !typeNamed(whole.type) && (await composer.lint(message.trim())).ignored
    if (isIgnored) whole.header = subject
    const isWhole = typeNamed(whole.type)
      ? !options.type || typeNamed(options.type) === whole.type
      : (config.hasOpaqueHeader || isIgnored) && !options.type
    const { type, scope, breaking, breakingNote } = answers
    const parts = { header: undefined, type, scope, subject, ...(!whole.breaking && { breaking, breakingNote }) }
    const given = { ...whole, ...(isWhole ? {} : parts), fields: { ...answers.fields, ...whole.fields } }
    answers = await withBranchFields(authoring, amended === undefined ? given : overAmended(given, answers))
  }
  return {
    ...answers,
    // A header that was read whole would hide the parts that are given.
    ...((options.type ?? options.scope) !== undefined && !config.hasOpaqueHeader && { header: undefined }),
    type: typeNamed(options.type) ?? options.type ?? answers.type,
    scope: options.scope ?? answers.scope,
    breaking: options.breaking ?? answers.breaking,
  }
}

/** `--amend -m` replaces only the parts that it gives. */
function overAmended(given: Answers, old: Answers): Answers {
  const breakingNote = given.breakingNote || old.breakingNote
  return {
    ...withFooters({ ...given, footers: old.footers }, given.footers),
    body: given.body || old.body,
    breaking: given.breaking || breakingNote !== '',
    breakingNote,
  }
}

/** A skipped question is still asked if the rules turn out to need it. */
function skippedQuestions({ config }: Authoring, answers: Answers, options: ComposeOptions): string[] {
  const all = questionsFor(config, answers, new Set()).map(({ id }) => id)
  if (options.message !== undefined) return all.filter((id) => id !== 'type' || answers.type)
  const given = (['type', 'scope'] as const).filter((part) => options[part] !== undefined)
  return [...given, ...(options.quick ? ['body', 'breaking', 'footers'] : [])]
}
