import type { Authoring } from '../authoring/authoring.ts'
import { textsOf } from '../config/schema/prompt-texts.ts'
import type { Config } from '../config/settings.ts'
import type { Draft } from '../drafts/draft.ts'
import type { Drafts } from '../drafts/drafts.ts'
import { changedFiles, pageDiff } from '../git/changed-files.ts'
import { formatMessage } from '../message/format.ts'
import { type Answers, withFooters } from '../message/message.ts'
import { tell } from '../system/output.ts'
import { interview, type PromptResult } from './flow/interview.ts'
import { offerDraft } from './flow/offer-draft.ts'
import { asQuick, startFlow } from './flow/progress.ts'
import { withSentence } from './flow/sentence.ts'
import type { InterviewSetup } from './flow/setup.ts'
import type { Note } from './flow/step.ts'
import { interviewServices } from './services.ts'
import type { Terminal } from './terminal/terminal.ts'
import { asksLineByLine, withAsker } from './terminal/with-asker.ts'

export interface PromptOptions {
  answers: Answers
  /** Words that lack a type. The prompt then starts at the preview, with the header that is guessed for them. */
  sentence?: string
  /** Answers to fill in so that typing replaces them. */
  proposed?: InterviewSetup['proposed']
  /** Where typed text is saved. Without it there is no draft. */
  drafts?: Drafts
  /** A saved draft to offer first. */
  draft?: Draft
  /** Resumes the draft without asking. */
  resumes?: boolean
  /** Footers that Git was asked to add, which a draft must get too. */
  trailers?: string[]
  /** Text to show beside the body, such as that of `commit.template`. */
  guidance?: string[]
  /** Asks only for the header, and leaves the rest to keys at the preview, unless the config asks for all. */
  isQuick?: boolean
  skip?: readonly string[]
  /** Ends as soon as the questions leave a valid message. */
  skipsPreview?: boolean
  goal?: string
  /** The commit whose files to show, in place of the staged ones. */
  revision?: string
  hidesFiles?: boolean
  /** False if the caller prints its own notice on cancel. */
  saysCancelled?: boolean
}

/** Runs the whole prompt. What is typed is on disk after every key, so even a kill loses nothing. */
export async function askForMessage(
  terminal: Terminal,
  authoring: Authoring,
  given: PromptOptions,
): Promise<PromptResult> {
  const { config, repository } = authoring
  const options = withDefaults(given, authoring)
  const { answers: start, drafts, draft, revision } = options
  const isPlain = asksLineByLine(config.prompt)
  let hasTyped = false
  // A scope that was guessed, and taken with Enter, is not worth offering again.
  const hasWords = (answers: Answers) =>
    wordsOf(hasTyped ? answers : { ...answers, scope: start.scope }) !== wordsOf(start)
  const warnings: Note[] = []
  const warn = (message: string) => warnings.push({ level: 1, message })
  let place: string | undefined
  function keep(answers: Answers, at: string, isTyping = false): void {
    hasTyped ||= isTyping
    place = at
    const message = draftText(answers, config)
    const failure = hasWords(answers) && drafts?.report({ type: 'typed', message, answers, at })
    if (failure && warnings.length === 0) warn(failure)
  }

  const diff = options.hidesFiles
    ? undefined
    : {
        files: () => changedFiles(repository.root, { revision, withLines: true }),
        page: () => pageDiff(repository.root, revision),
      }
  const outcome = await withAsker(terminal, { settings: config.prompt, diff }, async (asker) => {
    const onReplace = (typed: Answers, words: string) => {
      drafts?.report({ type: 'replaced', message: draftText(typed, config) })
      warn(textsOf(config.prompt)('replaced', { text: words }))
    }
    const { proposed, guidance, skipsPreview, goal = 'commit', sentence } = options
    const setup = {
      ...interviewServices(authoring, { asker, warn, revision, onReplace }),
      proposed,
      guidance,
      skipsPreview,
      goal,
      isPlain,
      keep,
      takeWarnings: () => warnings.splice(0),
    }
    const full = startFlow(config, start, [...(config.prompt.skip ?? []), ...(options.skip ?? [])])
    const fresh = options.isQuick && !config.prompt.askAll && !isPlain ? asQuick(full) : full
    if (sentence && !draft) return interview(await withSentence(fresh, sentence, setup), setup)
    const flow = draft ? await offerDraft(setup, fresh, draft, authoring, options) : fresh
    return flow && interview(flow, setup)
  })

  if (outcome && outcome.action !== 'cancel') {
    const { action, message, answers } = outcome
    if (action === 'commit' || answers.subject || hasWords(answers))
      drafts?.report({ type: 'confirmed', message, answers })
    return outcome
  }
  const keepLast = ({ message, answers }: PromptResult) =>
    drafts &&
    hasWords(answers) &&
    !drafts.report({ type: 'typed', message: withoutEmptyLead(message), answers, at: place, isLast: true })
  const isKept = !outcome || keepLast(outcome)
  if (options.saysCancelled !== false) tell(textsOf(config.prompt)(isKept ? 'cancelledKept' : 'cancelled'))
  return outcome ?? { action: 'cancel', answers: start, message: '' }
}

/** `prompt.defaults` are for a new message, and not for one that is being changed. */
function withDefaults(options: PromptOptions, { config }: Authoring): PromptOptions {
  const { answers, proposed } = options
  if (answers.subject || answers.header) return options
  const { scope, subject, body = '', footers = [] } = config.prompt.defaults ?? {}
  return {
    ...options,
    answers: withFooters({ ...answers, body: answers.body || body }, footers),
    proposed: { scope: proposed?.scope ?? scope, subject: proposed?.subject ?? subject },
  }
}

/** With no type chosen yet, the colon would stand alone. */
function withoutEmptyLead(message: string): string {
  return message.replace(/^: /, '')
}

function draftText(answers: Answers, { template }: Config): string {
  return withoutEmptyLead(formatMessage(answers, template))
}

/** The typed parts of the answers: all but the type and the breaking mark, which are picked. */
function wordsOf({ header, scope, subject, body, breakingNote, footers, fields }: Answers): string {
  return [header, scope, subject, body, breakingNote, ...footers, ...Object.values(fields)].join('')
}
