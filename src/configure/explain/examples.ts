import { type Composer, createComposer } from '../../authoring/composer.ts'
import type { Field } from '../../config/schema/field.ts'
import type { Config } from '../../config/settings.ts'
import { WHITESPACE_ONLY } from '../../message/cleanup.ts'
import { type Answers, emptyAnswers } from '../../message/message.ts'
import type { Values } from '../../message/template/render.ts'
import { fieldComplaint } from '../../rules/families/pattern.ts'
import { EXAMPLE_FACTS, exampleTickets, exampleValues } from '../../rules/hint/examples.ts'
import { findHint } from '../../rules/hint/hint.ts'
import type { Linter, Verdict } from '../../rules/linter.ts'
import { mend, problemsOf } from '../../rules/mend.ts'
import { exampleReference, rulesFor } from '../../rules/policy.ts'
import { scopeRule } from '../../suggest/configured.ts'
import { findByName } from '../../text/words.ts'

const BODY = 'A long list took seconds to load.'
const STORIES = [
  { type: 'feat', subject: 'add paging to the search results', isScoped: true },
  { type: 'fix', subject: 'stop the crash on an empty query', body: 'The parser assumed at least one word.' },
]

export function composerWith(config: Config, linter: Linter, facts: Values): Composer {
  const setup = { config, linter, cleanup: WHITESPACE_ONLY, encoding: () => undefined }
  return createComposer({ ...setup, facts: async () => facts, commit: async () => ({}) })
}

/** Messages that the linter has accepted. Under rules that no guess meets there are none. */
export async function checkedExamples(config: Config, linter: Linter): Promise<string[]> {
  const [key] = config.ticket.keys ?? []
  const reference = key ? `${key}-123` : exampleReference(config)
  const ticket = key ? reference : (exampleTickets(config)[0] ?? reference)
  const composer = composerWith(config, linter, { ...EXAMPLE_FACTS, ticket })
  const sample = (field: Field) =>
    field.name === 'ticket' && !fieldComplaint(field, ticket) ? ticket : (exampleValues(field, config)[0] ?? '')
  const own = config.fields.filter(({ name }) => name !== 'message' && name !== 'emoji')
  const { scope: scopeField, ...fields } = Object.fromEntries(own.map((field) => [field.name, sample(field)]))

  const examples = new Set<string>()
  for (const [index, { isScoped, ...story }] of STORIES.entries()) {
    const known = findByName(config.types, story.type) ?? config.types[index] ?? config.types[0]
    const type = known?.name ?? story.type
    const listed = scopeRule(config, type, 'always')?.[0] ?? known?.scopes?.[0]?.name ?? config.scopes[0]?.name
    const scope = listed ?? (scopeField && findByName(own, 'scope')?.choices ? scopeField : 'search')
    const start = { ...emptyAnswers(), ...story, type, scope: isScoped ? scope : '', fields }
    const changes = changesFor(config, start, [scope, scopeField ?? ticket], reference, ticket)
    const found = await improve(composer, start, changes)
    if (found) examples.add(found)
  }
  return [...examples]
}

type Change = (answers: Answers) => Partial<Answers>

function changesFor(config: Config, { type }: Answers, scopes: string[], reference: string, ticket: string): Change[] {
  const rules = rulesFor(config, type)
  const trailers = ['trailer-exists', 'signed-off-by'].map(
    (id) =>
      `${String(rules[id]?.[2] ?? 'Signed-off-by').replace(/:\s*$/, '')}: ${EXAMPLE_FACTS.author} <${EXAMPLE_FACTS.email}>`,
  )
  const subjects: ((subject: string) => string)[] = [
    (subject) => subject.split(' ', 3).join(' ').replace(/ to$/, ''),
    (subject) => `${subject} of the public search page`,
    (subject) => subject.toUpperCase(),
    (subject) => subject.replace(/\b[a-z]/g, (letter) => letter.toUpperCase()),
    ...[`${ticket} `, `[${ticket}] `, '✨ ', ':sparkles: '].map((lead) => (subject: string) => lead + subject),
    ...[` (${reference})`, ` ${ticket}`, ` [${ticket}]`].map((tail) => (subject: string) => subject + tail),
  ]
  return [
    ...[...scopes, ''].map((scope) => () => ({ scope })),
    ...[BODY, `${BODY} Most readers look at the first page alone.\n${BODY}`, ''].map((body) => () => ({ body })),
    ...[`${config.ticket.token ?? 'Refs'}: ${reference}`, ...trailers].map(
      (footer): Change =>
        ({ footers }) => ({ footers: [...footers, footer] }),
    ),
    ...subjects.map(
      (change): Change =>
        ({ subject }) => ({ subject: change(subject) }),
    ),
  ]
}

/** Keeps each change that leaves fewer problems, until there is none or no change helps. */
async function improve(composer: Composer, start: Answers, changes: Change[]): Promise<string | undefined> {
  const attempt = async (answers: Answers) => ({
    answers,
    ...(await mend(composer.linter, await composer.write(answers), { guess: true })),
  })
  const weight = ({ errors, warnings }: Verdict) => errors.length * 100 + warnings.length
  let best = await attempt(start)
  for (const change of [...changes, ...changes]) {
    if (problemsOf(best.verdict).length === 0) break
    const next = await attempt({ ...best.answers, ...change(best.answers) })
    if (weight(next.verdict) < weight(best.verdict)) best = next
  }
  if (best.verdict.ignored) return undefined
  return best.verdict.valid ? best.text : (await findHint(composer.linter, best.verdict)).text
}
