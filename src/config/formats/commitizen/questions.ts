import type { PromptSettings } from '../../schema/prompt.ts'
import type { TextId } from '../../schema/prompt-texts.ts'
import { isMap } from '../../schema/validate.ts'
import type { Layer } from '../../settings.ts'
import { type Options, textOf } from './options.ts'
import { readChoices } from './types.ts'

const SKIPPED = { scope: 'scope', body: 'body', breaking: 'breaking', footer: 'footers' } as const

const namesIn = (list: unknown) => (Array.isArray(list) ? list.flatMap((name) => textOf(name) ?? []) : undefined)

/** Which questions are asked, and the answers that they start with. */
export function readQuestions(options: Options, token = 'Refs'): PromptSettings {
  const skipped = namesIn(options.peek('skipQuestions'))
  // The review cannot be left out, so a list that asks for it is named as not honoured.
  if (!skipped?.includes('confirmCommit')) options.take('skipQuestions')
  const breakingTypes = namesIn(options.take('allowBreakingChanges'))
  const asksEveryType = [options.take('markBreakingChangeMode'), options.take('askForBreakingChangeFirst')].some(
    Boolean,
  )
  const issues = textOf(options.take('defaultIssues'))
  const defaults = withoutGaps({
    scope:
      namesIn([options.take('defaultScope')].flat())
        ?.join(',')
        .replace('___CUSTOM___:', '') || undefined,
    subject: textOf(options.take('defaultSubject')),
    body: textOf(options.take('defaultBody'))?.replaceAll(textOf(options.peek('breaklineChar')) ?? '|', '\n'),
    footers: issues ? [/^[\w-]+(: | #)/.test(issues) ? issues : `${token}: ${issues}`] : undefined,
  })
  return {
    skip: skipped && Object.entries(SKIPPED).flatMap(([theirs, ours]) => (skipped.includes(theirs) ? ours : [])),
    breakingTypes: asksEveryType ? undefined : breakingTypes,
    defaultType: textOf(options.take('defaultType')),
    defaults: Object.keys(defaults).length > 0 ? defaults : undefined,
  }
}

/** Issue prefixes as footer tokens, the default one first. A token has no spaces, so `ISSUES CLOSED:` gets a hyphen. */
export function readIssuePrefixes(options: Options): Layer['settings']['footers'] {
  const prefixes = [
    ...Object.entries(readChoices([options.take('defaultFooterPrefix'), options.take('footerPrefix')]) ?? {}),
    ...Object.entries(readChoices(options.take('issuePrefixs', 'issuePrefixes')) ?? {}),
  ].flatMap(([prefix, { description }]) => {
    const token = prefix
      .split(/[\s:：#]+/)
      .filter(Boolean)
      .join('-')
    return token ? [[token, description ? { description } : {}] as const] : []
  })
  return prefixes.length > 0 ? Object.fromEntries(prefixes) : undefined
}

/** A key that is set to `undefined` would undo a weaker layer's value. */
export function withoutGaps<Settings extends object>(settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)) as Settings
}

/** Our text for each key under cz-git's and cz-customizable's `messages`. A later key wins. */
const MESSAGES: Record<string, TextId> = {
  type: 'type',
  customScope: 'scope',
  scope: 'scope',
  subject: 'subject',
  body: 'body',
  markBreaking: 'breaking',
  breaking: 'breakingNote',
  footer: 'footers',
  confirmCommit: 'preview',
}

/** The same for cz-commitlint's `questions`. */
const QUESTIONS: Record<string, TextId> = {
  type: 'type',
  scope: 'scope',
  subject: 'subject',
  body: 'body',
  isBreaking: 'breaking',
  breaking: 'breakingNote',
  isIssueAffected: 'footers',
  issues: 'footers',
}

const CLAUSE = /[^.。,，()（）]+[.。,，]?/g

export function readWording(options: Options): PromptSettings['texts'] {
  const texts: PromptSettings['texts'] = {}
  const lineBreak = textOf(options.take('breaklineChar')) ?? '|'
  const add = (id: TextId, given: unknown) => {
    const text = asLabel(textOf(given) ?? '', lineBreak)
    if (text) texts[id] = text
  }
  if (isMap(options.peek('messages'))) {
    for (const [key, id] of Object.entries(MESSAGES)) add(id, options.take(`messages.${key}`))
  }
  for (const [key, id] of Object.entries(QUESTIONS)) add(id, options.take(`questions.${key}.description`))
  // The adapters ask only for the breaking note, where we first ask whether anything breaks.
  if (texts.breakingNote) texts.breaking ??= texts.breakingNote
  // The adapters' wording asks for bare issue numbers, so show an example footer too.
  if (texts.footers) texts.footersHint = '{example}'
  return Object.keys(texts).length > 0 ? texts : undefined
}

/** One line with no final colon, and without the advice to type "|" for a new line, which would be wrong here. */
function asLabel(question: string, lineBreak: string): string {
  const isAdvice = (clause: string) =>
    ['"', "'", '“', '‘', '「', '`'].some((quote) => clause.includes(quote + lineBreak))
  const label = question
    .replace(/\s+/g, ' ')
    .replace(CLAUSE, (clause) => (isAdvice(clause) ? '' : clause))
    .replace(/[(（][)）]/g, '')
  return label.slice(0, label.split('').findLastIndex((char) => !' :：.。,，'.includes(char)) + 1).trim()
}
