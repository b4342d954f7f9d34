import type { Answers } from '../../message/message.ts'
import { exampleOf } from '../../message/pattern/examples.ts'
import { compilePattern, unicodePattern } from '../../text/pattern.ts'
import { CASE_STYLES } from '../families/case-styles.ts'
import { listedScopes, type ScopeChoices } from '../families/scope.ts'
import { exampleReference, type Policy, rulesFor } from '../policy.ts'
import { ANY_SUBJECT, exampleTickets, exampleValues } from './examples.ts'

/** Other values for one part of a header, tried while a rule whose id matches `helps` reports an error. */
export interface Variation {
  helps: RegExp
  /** Skips this variation for a plugin's or a custom rule, where it would only mangle the header. */
  needsNamedRule?: boolean
  options(answers: Answers, policy: Policy, header: string): Partial<Answers>[]
}

const MOST_TYPES_TRIED = 12
const notPlain = unicodePattern(String.raw`[^\p{L}\p{M}\p{N} -]`, 'g')

const subjects = (texts: string[]) => texts.filter((text) => text.trim()).map((subject) => ({ subject }))
/** The text with a small or a capital first letter, and in each case that a rule asks for. */
function inEachCase(text: string, { rules }: Policy): string[] {
  const asked = JSON.stringify(
    Object.entries(rules).filter(([id, [, when]]) => id.endsWith('-case') && when !== 'never'),
  )
  const styles = ['sentence-case', 'lower-case', ...Object.keys(CASE_STYLES).filter((style) => asked.includes(style))]
  const small = /^.[^\sA-Z]*(?:\s|$)/.test(text) ? text.charAt(0).toLowerCase() + text.slice(1) : text.toLowerCase()
  return [small, ...styles.map((style) => CASE_STYLES[style]?.(text) ?? text)]
}

const settingOf = (policy: Policy, { type }: Answers, id: string) => {
  const [level, , value] = rulesFor(policy, type)[id] ?? []
  return level === 2 ? value : undefined
}

/** Ordered by how much of the author's text they keep, most first. */
export const VARIATIONS: Variation[] = [
  { helps: /exclamation/, options: ({ breaking }) => [{ breaking: !breaking }] },
  {
    helps: /^scope-|^header-case/,
    options(answers, policy) {
      const listed = listedScopes((settingOf(policy, answers, 'scope-enum') ?? []) as ScopeChoices, answers.type)
      const others = [...listed, ...policy.scopes.map(({ name }) => name)].slice(0, 20)
      return [...inEachCase(answers.scope, policy), '', ...others, ...inEachCase('core', policy)].map((scope) => ({
        scope,
      }))
    },
  },
  {
    helps: /^(?:subject|header)-(?:case|leading)|^field-/,
    options: ({ subject }, policy) => subjects(inEachCase(subject, policy)),
  },
  {
    helps: /^header-case/,
    options({ scope, subject, fields }, policy) {
      const lower = { scope: scope.toLowerCase(), subject: subject.toLowerCase() }
      const needed = Object.entries(fields).filter(
        ([name]) => policy.fields.find((field) => field.name === name)?.required ?? true,
      )
      return [lower, { ...lower, fields: Object.fromEntries(needed) }]
    },
  },
  {
    helps: /full-stop|^field-/,
    options(answers, policy) {
      const stop = settingOf(policy, answers, 'subject-full-stop') ?? settingOf(policy, answers, 'header-full-stop')
      return subjects([answers.subject.replace(/[\s.!?。;,:]{1,20}$/, ''), `${answers.subject}${stop ?? '.'}`])
    },
  },
  {
    helps: /^field-|^no-control/,
    options: ({ subject }, policy) =>
      subjects(inEachCase(subject.replace(notPlain(), '').replace(/ +/g, ' ').trim(), policy)),
  },
  {
    helps: /^references-|^header-pattern/,
    options: ({ subject }, policy) =>
      subjects(
        [exampleReference(policy), ...exampleTickets(policy)].flatMap((id) => [
          `${subject} (${id})`,
          `${subject} ${id}`,
        ]),
      ),
  },
  {
    helps: /(?:subject|header|message)-max-length/,
    needsNamedRule: true,
    options(answers, policy, header) {
      const { subject } = answers
      const limit = (part: string) => Number(settingOf(policy, answers, `${part}-max-length`) ?? Infinity)
      const room = Math.max(0, Math.min(limit('subject'), limit('header') - header.length + subject.length))
      const words = subject.slice(0, room + 1).split(' ')
      const cuts = [1, 2, 3].map((count) =>
        words
          .slice(0, -count)
          .join(' ')
          .replace(/[ ,;:.]{1,20}$/, ''),
      )
      // Some scripts have no spaces to cut at.
      const inWord = /[^ -~]/.test(words.join('')) ? [...subject].slice(0, room).join('').trimEnd() : ''
      return [...subjects([...cuts, inWord]), { scope: '' }]
    },
  },
  {
    helps: /^(?:subject|header)-min-length/,
    options: ({ subject }) =>
      subjects(
        [' and why', ' and say why it matters', ' and say what it changes and why that matters'].map(
          (more) => subject + more,
        ),
      ),
  },
  {
    helps: /^field-|^leading-/,
    options: ({ fields }, policy) =>
      policy.fields
        .filter(({ name }) => name !== 'scope' && name !== 'message')
        .flatMap((field) =>
          exampleValues(field, policy).map((value) => ({ fields: { ...fields, [field.name]: value } })),
        ),
  },
  {
    helps: /^(?:type|scope|body|footer)-|^header-case/,
    options: (_, { types }) => types.slice(0, MOST_TYPES_TRIED).map(({ name }) => ({ type: name })),
  },
  {
    helps: /^(?:subject|header|field|no-wip|no-control)/,
    options(_, policy) {
      const shape = policy.fields.find(({ name }) => name === 'message')?.validation
      return subjects([
        ...inEachCase(ANY_SUBJECT, policy),
        ...inEachCase('say why', policy),
        shape ? exampleOf(compilePattern(shape)) : '',
      ])
    },
  },
]
