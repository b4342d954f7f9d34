import type { Config } from '../config/settings.ts'
import { type Cleanup, cleanUp, shieldComments } from '../message/cleanup.ts'
import { emojiFor } from '../message/form/emoji.ts'
import { formatMessage } from '../message/format.ts'
import type { Answers } from '../message/message.ts'
import type { Values } from '../message/template/render.ts'
import { wrapProse } from '../message/wrap.ts'
import type { HintContext, Linter, Verdict } from '../rules/linter.ts'
import { limitOf, rulesFor } from '../rules/policy.ts'
import type { CommitFacts } from '../rules/rule.ts'
import { missingTickets, ticketFooter } from '../suggest/branch.ts'
import { encodeMessage } from '../text/encode.ts'
import { reasonOf } from '../text/errors.ts'

/** Turns answers into the text that Git will store, and judges that text with the hook's own linter. */
export interface Composer {
  config: Config
  linter: Linter
  /** The answers as they are written: lower-cased, wrapped and with their emoji, as the config asks. */
  polish(answers: Answers): Answers
  write(answers: Answers): Promise<string>
  lint(text: string): Promise<Verdict>
  /** Why Git's commit encoding cannot hold a text, if it cannot. */
  encodingFault(text: string): string | undefined
}

export interface ComposerSetup {
  config: Config
  linter: Linter
  cleanup: Cleanup
  facts(): Promise<Values>
  commit(): Promise<CommitFacts>
  encoding(): string | undefined
  /** The branch's ticket. */
  ticket?: string
  context?: HintContext
}

export function createComposer({
  config,
  linter,
  cleanup,
  facts,
  commit,
  encoding,
  ticket,
  context,
}: ComposerSetup): Composer {
  /** The ticket that commit-msg would append is added here, so that the preview shows it and the length rules count it. */
  function withAppendedTicket(answers: Answers): Answers {
    const written = () => formatMessage(answers, config.template)
    const missing = config.ticket.append && ticket && missingTickets(written(), ticket)
    if (!missing) return answers
    const footer = ticketFooter(missing, config)
    if (footer) return { ...answers, footers: [...answers.footers, footer] }
    return answers.fields.ticket || !config.template?.fields.has('ticket') || config.template.isDerived
      ? answers
      : { ...answers, fields: { ...answers.fields, ticket: missing } }
  }

  function encodingFault(text: string): string | undefined {
    try {
      if (/[^\s -~]/.test(text)) encodeMessage(text, encoding())
      return undefined
    } catch (error) {
      return reasonOf(error)
    }
  }

  function polish(given: Answers): Answers {
    const answers = withAppendedTicket(given)
    const rules = rulesFor(config, answers.type)
    const cased = (text: string) => (config.prompt.lowerCase ? text.trim().toLowerCase() : text.trim())
    const noteLead = 'BREAKING CHANGE: '
    const note = wrapped(noteLead + answers.breakingNote.trim(), limitOf(rules, 'footer-max-line-length'))
    return {
      ...withEmoji({ ...answers, subject: cased(answers.subject) }, config),
      scope: cased(answers.scope),
      body: wrapped(cleanUp(answers.body).text, limitOf(rules, 'body-max-line-length') ?? limitOf(rules, 'body-wrap')),
      breakingNote: note.slice(noteLead.length),
    }
  }

  async function write(given: Answers): Promise<string> {
    let answers = polish(given)
    const [level, when] = rulesFor(config, answers.type)['subject-exclamation-mark'] ?? []
    if (answers.breaking && level && when === 'never') {
      const footers = [`BREAKING CHANGE: ${answers.breakingNote || answers.subject}`, ...answers.footers]
      answers = { ...answers, breaking: false, footers }
    }
    return shieldComments(cleanUp(formatMessage(answers, config.template, await facts())).text, cleanup)
  }

  /** commitlint calls the type and the subject empty while any part fails its pattern, though neither may be to blame. */
  async function lint(text: string): Promise<Verdict> {
    const verdict = { ...(await linter.lint(text, await commit())), context }
    if (verdict.valid || !config.headerForm?.pattern || !linter.read(text).fault) return verdict
    const blamed = (name: string) => (/^(?:type|scope|subject)-empty$/.test(name) ? 'header-format' : name)
    return { ...verdict, errors: verdict.errors.map((problem) => ({ ...problem, name: blamed(problem.name) })) }
  }

  return { config, linter, polish, write, encodingFault, lint }
}

function wrapped(text: string, width: number | undefined): string {
  return width ? wrapProse(text, { width, lists: true }) : text
}

/** Puts the type's emoji where the config wants it. Before the type it can go only if the form has a place there. */
function withEmoji(answers: Answers, config: Config): Answers {
  const { emoji, place } = emojiOf(answers, config)
  const { subject, fields } = answers
  if (!emoji) return answers
  if (place === 'field') return fields.emoji ? answers : { ...answers, fields: { ...fields, emoji } }
  if (!subject) return answers
  if (place === 'afterSubject')
    return subject.endsWith(emoji) ? answers : { ...answers, subject: `${subject} ${emoji}` }
  return subject.startsWith(emoji) ? answers : { ...answers, subject: `${emoji} ${subject}` }
}

/** Takes the type's own emoji out again, so that it follows a change of type. Any other stays. */
export function withoutEmoji(answers: Answers, config: Config): Answers {
  const { emoji, place } = emojiOf(answers, config)
  const { subject } = answers
  const { emoji: written, ...fields } = answers.fields
  if (!emoji) return answers
  if (place === 'field') {
    return written === emoji && !config.fields.some(({ name }) => name === 'emoji') ? { ...answers, fields } : answers
  }
  if (place === 'afterSubject') {
    return subject.endsWith(` ${emoji}`) ? { ...answers, subject: subject.slice(0, -emoji.length - 1) } : answers
  }
  return subject.startsWith(`${emoji} `) ? { ...answers, subject: subject.slice(emoji.length + 1) } : answers
}

function emojiOf({ type: name }: Answers, { types, prompt, template, headerForm }: Config) {
  const type = types.find((candidate) => candidate.name === name) ?? { name }
  const hasPlace = headerForm && template?.fields.has('emoji')
  const wantsPlace =
    template?.hints.needsEmoji || (prompt.emoji && (prompt.emojiPlace ?? 'beforeType') === 'beforeType')
  if (!hasPlace || !wantsPlace) return { emoji: prompt.emoji ? type.emoji : undefined, place: prompt.emojiPlace }
  return { emoji: type.emoji || template?.hints.needsEmoji ? emojiFor(type, template) : undefined, place: 'field' }
}
