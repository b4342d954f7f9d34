import fc from 'fast-check'
import { expect, it } from 'vitest'
import { createComposer } from '../../../src/authoring/composer.ts'
import { cleanUp, WHITESPACE_ONLY } from '../../../src/message/cleanup.ts'
import { emptyAnswers } from '../../../src/message/message.ts'
import { parseMessage } from '../../../src/message/parse.ts'
import { interview } from '../../../src/prompt/flow/interview.ts'
import { startFlow } from '../../../src/prompt/flow/progress.ts'
import { createLinter } from '../../../src/rules/linter.ts'
import { configOf, SEED } from '../../support/engine.js'
import { patternConfigs } from '../../support/header-patterns.js'

const RUNS = Number(process.env.TEST_RUNS ?? 400)

const one = (...options) => fc.constantFrom(...options)
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 })
const phrase = (...words) => fc.array(one(...words), { minLength: 1, maxLength: 6 }).map((list) => list.join(' '))
const limit = (min, max) => maybe(fc.integer({ min, max }).map((value) => [2, 'always', value]))

const TEMPLATES = [
  '{commit_type}{?scope}({scope}){/scope}: {message}{?ticket} [{ticket}]{/ticket}',
  '{?commit_number}[{commit_number}] {/commit_number}({commit_type} on {branch_name}) {message}',
  '{{type}}{% if scope %}({{scope}}){% endif %}: {% if ticket %}{{ticket}} {% endif %}{{subject}}\n\n{{body}}\n\n{% for f in footers %}\n{{f}}\n{% endfor %}\n',
  '#{commit_number} {type} - {message}{?ticket}\n\nTicket: {ticket}{/ticket}',
  '[{ticket}] {type}: {message}',
]

const settings = fc.record({
  extends: one(
    'recommended',
    'spec',
    'commando',
    'git-cc',
    'gitmoji',
    '@commitlint/config-conventional',
    '@commitlint/config-angular',
  ),
  template: maybe(one(...TEMPLATES)),
  fields: fc.boolean().map((required) => [{ name: 'ticket', required, validation: '^[A-Z]+-\\d+$' }]),
  header: fc.record({ ticket: one(false, false, true, 'optional'), ticketStyle: one('plain', 'brackets', 'colon') }),
  prompt: fc.record({
    emoji: fc.boolean(),
    emojiPlace: one('beforeType', 'beforeSubject', 'afterSubject'),
    skip: fc.subarray(['scope', 'body', 'breaking', 'footers']),
  }),
  rules: fc
    .record({
      'header-max-length': limit(40, 80),
      'subject-max-length': limit(10, 40),
      'body-max-line-length': limit(20, 60),
      'scope-empty': maybe(one([2, 'never'], [0])),
      'body-empty': maybe(one([2, 'never'], [0])),
    })
    .map((rules) => Object.fromEntries(Object.entries(rules).filter(([, setting]) => setting))),
})

// What the user tries at each question, before falling back on an answer that is sure to do.
const attempts = fc.record({
  Type: one('feat', 'fix', 'docs'),
  Scope: one('', 'api', 'a b', 'a)b', 'app/(auth)', '(a)(b)', '((a))', 'a): (b', 'Über', '@acme/ui'),
  Subject: phrase(
    'add',
    'Fix',
    'it.',
    '🎉',
    '漢字',
    '[x]',
    '[A-1]',
    'B-2',
    '(now)',
    '{ticket}',
    '#1',
    'a): b',
    '-',
    'on',
  ),
  ticket: one('', 'A-1', 'PROJ-42', 'nope', 'A-1]'),
  Body: fc.oneof(one(''), phrase('Why', 'it', 'matters', 'a-very-long-word-indeed', '\n', '\n\n', '#12', '🎉', '-')),
  Breaking: one('no', 'no', 'yes'),
  'What breaks': one('', 'the old flag is gone'),
  Footers: one('', 'Closes: #1', 'Refs #2\nAcked-by: Rev', 'not a footer'),
})
const SURE = {
  jira: 'Z-9',
  area: 'web',
  Type: 'fix',
  Scope: 'core',
  Subject: 'go',
  ticket: 'Z-9',
  Body: 'Why.',
  Breaking: 'no',
}

/** A user who confirms whenever the prompt allows it, and else gives up. */
function scriptedUser(tries) {
  return {
    wait: (_, work) => work,
    async ask({ label, widget, review, choices }) {
      if (label === 'Preview') {
        return { action: (await choices())[0].value === 'commit' ? 'submit' : 'cancel', text: 'commit' }
      }
      for (const text of [tries[label], SURE[label] ?? '']) {
        if (widget === 'pick' && label !== 'Type' && !(await choices()).some(({ value }) => value === text)) continue
        const { notes, fixed } = await review(text)
        if (fixed || !notes.some(({ level }) => level === 2)) return { action: 'submit', text: fixed ?? text }
      }
      return { action: 'cancel', text: '' }
    },
  }
}

const cleanup = { ...WHITESPACE_ONLY, stripsComments: true, cutsAtScissors: true }

async function interviewed(config, tries) {
  const facts = async () => ({ commit_number: '7', branch_name: 'login' })
  const composer = createComposer({
    config,
    linter: await createLinter(config),
    cleanup,
    facts,
    commit: async () => ({}),
    encoding: () => undefined,
  })
  const outcome = await interview(startFlow(config, emptyAnswers(), config.prompt.skip), {
    asker: scriptedUser(tries),
    composer,
    goal: 'commit',
    prefetch: async () => ({ values: [] }),
    summary: async () => '',
    takeWarnings: () => [],
    keep() {},
  })
  return { ...outcome, composer }
}

it('lets you confirm only what the hook accepts and reads back as the same answers', async () => {
  const words = (text = '') => text.split(/\s+/).filter(Boolean)
  const runs = RUNS
  let confirmed = 0
  await fc.assert(
    fc.asyncProperty(settings, attempts, async (given, tries) => {
      const config = await configOf(given)
      const { action, answers, message, composer } = await interviewed(config, tries)
      if (action !== 'commit') return
      confirmed++

      const hook = await createLinter(await configOf(given))
      const stored = cleanUp(`${message}\n`, cleanup).text
      expect((await hook.lint(`${stored}\n`)).errors).toEqual([])
      const read = parseMessage(stored, hook.grammar)
      const wanted = composer.polish(answers)
      const textOf = (span) => span?.text ?? ''
      expect([read.type, read.scope, read.subject, read.fields.get('ticket')].map(textOf)).toEqual([
        wanted.type,
        wanted.scope,
        wanted.subject,
        wanted.fields.ticket ?? '',
      ])
      expect(read.breaking).toBe(answers.breaking)
      // A body that ends in a line such as "it #12" is a footer by the specification, so the two are compared as one.
      const after = words(`${textOf(read.body)} ${textOf(read.footer)}`)
      expect(after.slice(0, words(answers.body).length)).toEqual(words(answers.body))
      for (const footer of answers.footers) expect(textOf(read.footer)).toContain(footer)
    }),
    { seed: SEED, numRuns: runs },
  )
  expect(confirmed).toBeGreaterThan(runs * 0.7)
})

it('can always be finished under a generated header pattern, with a header that reads back', async () => {
  await fc.assert(
    fc.asyncProperty(patternConfigs, attempts, async (given, tries) => {
      const config = await configOf(given, 'commitlint')
      const { action, answers, message, composer } = await interviewed(config, {
        ...tries,
        Body: '',
        jira: tries.ticket,
        issue: tries.ticket,
        area: 'api',
        pr: '7',
      })
      expect([config.hasOpaqueHeader, action]).toEqual([undefined, 'commit'])
      expect(message.split('\n')[0]).toMatch(given.parserPreset.parserOpts.headerPattern)
      const hook = await createLinter(await configOf(given, 'commitlint'))
      expect((await hook.lint(message)).errors).toEqual([])
      const { type, scope, subject, breaking, fields } = composer.polish(answers)
      for (const read of [parseMessage(message, hook.grammar), hook.read(message)]) {
        const parts = [read.type.text, read.scope?.text ?? '', read.subject.text, read.fields.get('ticket')?.text ?? '']
        expect([...parts, read.breaking]).toEqual([type, scope, subject, fields.ticket ?? '', breaking])
      }
    }),
    { seed: SEED, numRuns: RUNS / 4 },
  )
})
