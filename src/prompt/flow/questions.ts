import type { Slot, Suggestion } from '../../config/provider.ts'
import type { Field } from '../../config/schema/field.ts'
import { type Texts, textsOf } from '../../config/schema/prompt-texts.ts'
import type { Config } from '../../config/settings.ts'
import type { Answers } from '../../message/message.ts'
import { footerToken } from '../../message/sections.ts'
import { exampleReference, rulesFor } from '../../rules/policy.ts'
import { findByName, firstLine } from '../../text/words.ts'
import type { Widget } from './step.ts'
import { withWholeHeader } from './whole-header.ts'

export interface Question {
  id: string
  label: string
  hint: string
  widget: Widget
  slot?: Slot
  choices?: Suggestion[]
  field?: Field
  read(answers: Answers): string
  write(answers: Answers, text: string): Answers
}

type Part = 'type' | 'scope' | 'subject' | 'body' | 'breakingNote'

function about(part: Part, widget: Widget, say: Texts, slot?: Slot): Question {
  return {
    id: part,
    label: say(part),
    hint: say(`${part}Hint`),
    widget,
    slot,
    read: (answers) => answers[part],
    write: (answers, text) => ({ ...answers, [part]: text }),
  }
}

/** Asks for the header as one line, where it cannot be written from type, scope and subject. */
export function headerQuestion(config: Config): Question {
  const say = textsOf(config.prompt)
  return {
    id: 'header',
    label: say('header'),
    hint: say('headerHint'),
    widget: 'line',
    read: (answers) => answers.header ?? answers.subject,
    write: (answers, text) => withWholeHeader(answers, text, config),
  }
}

function breakingQuestion(say: Texts): Question {
  return {
    id: 'breaking',
    label: say('breaking'),
    hint: say('breakingHint'),
    widget: 'menu',
    choices: [{ value: say('no') }, { value: say('yes'), description: say('yesHint') }],
    read: (answers) => say(answers.breaking ? 'yes' : 'no'),
    write: (answers, text) => ({ ...answers, breaking: text === say('yes') }),
  }
}

function footersQuestion(config: Config, say: Texts): Question {
  const known = config.footers
  const token = (findByName(known, 'Closes') ?? known[0])?.name ?? 'Closes'
  return {
    id: 'footers',
    label: say('footers'),
    hint: say('footersHint', { example: `${token}: ${exampleReference(config)}` }),
    widget: 'list',
    slot: 'footerToken',
    read: (answers) => answers.footers.join('\n'),
    write(answers, text) {
      const footers: string[] = []
      for (const typed of text.split('\n').filter((entry) => entry.trim())) {
        // A reference alone gets the first token, which by default closes nothing.
        const line = /^(?:#|[A-Z]+-)\d+(?:,? *(?:#|[A-Z]+-)\d+)*$/.test(typed)
          ? `${known[0]?.name ?? 'Refs'}: ${typed}`
          : typed
        footers.push(footerToken(line) || footers.length === 0 ? line : `${footers.pop()}\n${line}`)
      }
      return { ...answers, footers }
    },
  }
}

function fieldQuestion(name: string, field: Field | undefined, say: Texts): Question {
  const part = name === 'message' ? 'subject' : name
  const base: Question =
    name === 'scope' || name === 'message'
      ? about(part as 'scope' | 'subject', 'line', say, part as Slot)
      : {
          id: questionOfField(name),
          label: name,
          hint: say(field?.required ? 'required' : 'optional'),
          widget: 'line',
          read: ({ fields }) => (Object.hasOwn(fields, name) && fields[name]) || '',
          write: (answers, text) => ({ ...answers, fields: { ...answers.fields, [name]: text } }),
        }
  return { ...base, label: field?.prompt ?? base.label, field }
}

/** The questions that apply, given the answers so far. */
export function questionsFor(config: Config, answers: Answers, skipped: ReadonlySet<string>): Question[] {
  const say = textsOf(config.prompt)
  const rules = rulesFor(config, answers.type)
  const isForbidden = (part: string) => rules[`${part}-empty`]?.[0] === 2 && rules[`${part}-empty`]?.[1] !== 'never'
  const isWritten = (name: string) => config.template?.mentioned.has(name) ?? true
  const mayBreak = answers.breaking || (config.prompt.breakingTypes?.includes(answers.type) ?? true)
  const asksBreaking = mayBreak && !skipped.has('breaking')
  const parts = fieldNames(config, isWritten('scope') && (!isForbidden('scope') || answers.scope !== '')).map((name) =>
    fieldQuestion(
      name,
      config.fields.find((field) => field.name === name),
      say,
    ),
  )
  const isBelowHeader = ({ id, field }: Question) =>
    id.startsWith('field:') && !firstLine(config.template?.source ?? '').includes(field?.name ?? '')
  return [
    ...(config.hasOpaqueHeader || answers.header !== undefined
      ? [headerQuestion(config), ...parts.filter(isBelowHeader)]
      : [isWritten('commit_type') && about('type', 'pick', say, 'type'), ...parts]),
    (!isForbidden('body') || answers.body) &&
      !config.template?.fields.has('body') &&
      about('body', 'prose', say, 'body'),
    asksBreaking && breakingQuestion(say),
    asksBreaking && answers.breaking && about('breakingNote', 'line', say),
    footersQuestion(config, say),
  ].filter((question): question is Question => Boolean(question && !skipped.has(question.id)))
}

/** What `fieldOrder` lists comes first, then the other fields, then the subject. */
function fieldNames({ fields, fieldOrder }: Config, hasScope: boolean): string[] {
  const declared = fields.map(({ name }) => name).filter((name) => name !== 'message')
  const subject = asksSubject({ fields }) ? ['message'] : []
  const all = [...(declared.includes('scope') || !hasScope ? [] : ['scope']), ...declared, ...subject]
  const listed = fieldOrder.map((name) => (name === 'subject' && !all.includes(name) ? 'message' : name))
  const leading = declared.includes('scope') || listed.includes('scope') ? [] : ['scope']
  return [...new Set([...leading, ...listed, ...all])].filter((name) => all.includes(name))
}

export function asksSubject({ fields }: Pick<Config, 'fields'>): boolean {
  return !fields.some(({ name, disabled }) => name === 'message' && disabled)
}

export function isAboutHeader({ id }: Pick<Question, 'id'>): boolean {
  return ['header', 'type', 'scope', 'subject'].includes(id) || id.startsWith('field:')
}

export function questionOfField(name: string): string {
  return name === 'scope' ? name : name === 'message' ? 'subject' : `field:${name}`
}

/** The question whose answer can satisfy a rule. */
export function questionOfRule(rule: string): string | undefined {
  if (/^(footer-|signed-off-by|trailer-exists|references-empty)/.test(rule)) return 'footers'
  if (rule === 'breaking-change-exclamation-mark') return 'breakingNote'
  return /^(type|scope|subject|body)-/.exec(rule)?.[1]
}
