import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { formatMessage } from '../../../src/message/format.ts'
import { emptyAnswers, fieldTexts } from '../../../src/message/message.ts'
import { parseMessage } from '../../../src/message/parse.ts'
import { toPlain } from '../../../src/message/plain.ts'
import { readTemplate } from '../../../src/message/template/read.ts'
import { SEED } from '../../support/engine.js'

const FIELDS = new Map([
  ['ticket', /^[A-Z]+-\d+$/],
  ['my-env', undefined],
])
const FACTS = {
  commit_number: '42',
  branch_name: 'new-feature',
  date: '2026-01-02',
  time: '03:04:05',
  author: 'A Dev',
  email: 'a@example.com',
  files: ['a.js', 'b.js'],
}
const RONA = '{?commit_number}[{commit_number}] {/commit_number}({commit_type} on {branch_name}) {message}'
const TICKETED = '{commit_type}{?scope}({scope}){/scope}: {message}{?ticket} [{ticket}]{/ticket}'

const write = (source, answers = {}, facts = FACTS) =>
  formatMessage({ ...emptyAnswers(), type: 'feat', subject: 'Add it', ...answers }, readTemplate(source, FIELDS), facts)
const read = (source, text) => toPlain(parseMessage(text, { template: readTemplate(source, FIELDS) }))

describe('writing', () => {
  it.each([
    [RONA, {}, '[42] (feat on new-feature) Add it'],
    [
      '{?date}[{date} {time}] {/date}{commit_type}: {message} <{email}>',
      {},
      '[2026-01-02 03:04:05] feat: Add it <a@example.com>',
    ],
    [
      '{?commit_number}#{commit_number} {/commit_number}{?author}by {author} - {/author}{message}',
      {},
      '#42 by A Dev - Add it',
    ],
    [TICKETED, { scope: 'api', breaking: true, fields: { ticket: 'A-1' } }, 'feat(api)!: Add it [A-1]'],
    [
      TICKETED,
      { subject: 'keep {ticket} and {{type}}', fields: { ticket: 'A-1' } },
      'feat: keep {ticket} and {{type}} [A-1]',
    ],
    ['{message}{?my-env} on {my-env}{/my-env}', {}, 'Add it'],
    ['{?date}a{?date}b{/date}c{/date}{message}', {}, 'abcAdd it'],
    ['{} {{ "{" }}{message}}', {}, '{} {Add it}'],
    ['{{type}}{% if scope %}({{scope}}){% endif %}: {{ subject }}{# why #}', { scope: 'x' }, 'feat(x): Add it'],
    [
      '{% if type == "fix" %}Bug{% else %}Work{% endif %} {% if not scope %}all{% endif %} {message}',
      {},
      'Work all Add it',
    ],
    ['{{subject}}\n\n{% for file in files %}\n- {{file}}\n{% endfor %}\n', {}, 'Add it\n\n- a.js\n- b.js'],
    [
      '{type}: {message}{?ticket}\n\nRefs: {ticket}{/ticket}',
      { body: 'Why.', footers: ['Closes: #1'], fields: { ticket: 'A-1' } },
      'feat: Add it\n\nWhy.\n\nRefs: A-1\nCloses: #1',
    ],
    [RONA, { breaking: true }, '[42] (feat on new-feature) Add it\n\nBREAKING CHANGE: Add it'],
  ])('%j', (source, answers, message) => expect(write(source, answers)).toBe(message))

  it('drops the block of an empty variable', () =>
    expect(write(RONA, {}, { branch_name: 'b' })).toBe('(feat on b) Add it'))
})

describe('as a grammar', () => {
  it.each([
    [
      RONA,
      '[7] (fix on a/b) Stop it (now)',
      { type: 'fix', subject: 'Stop it (now)', fields: { commit_number: '7', branch_name: 'a/b' } },
    ],
    [RONA, '(fix on main)', { type: 'fix', subject: null }],
    [RONA, 'fix: stop it', { type: null, error: expect.stringContaining('does not follow the template') }],
    [
      TICKETED,
      'feat(api)!: use [a] well [A-1]',
      { scope: 'api', breaking: true, subject: 'use [a] well', fields: { ticket: 'A-1' } },
    ],
    [TICKETED, 'fix(app/(auth)): stop (it)', { scope: 'app/(auth)', subject: 'stop (it)' }],
    [TICKETED, 'fix(a(b): stop it', { type: null }],
    [TICKETED, 'feat(api) add', { error: 'missing ": " after the scope' }],
    ['{type}: {?ticket}{ticket} {/ticket}{message}', 'fix: stop it', { subject: 'stop it' }],
    [
      '{type}: {?ticket}{ticket} {/ticket}{message}',
      'fix: A-12 stop it',
      { subject: 'stop it', fields: { ticket: 'A-12' } },
    ],
    [
      '{type}: {message}\n\nRefs: {ticket}',
      'fix: a\n\nWhy.\n\nRefs: #1\nRefs: A-1',
      { body: 'Why.', fields: { ticket: 'A-1' } },
    ],
    ['{% for s in scope %}[{{s}}]{% endfor %} {message}', '[a][b] go', { scope: 'a,b', subject: 'go' }],
    ['{?breaking}BREAKING {/breaking}{type} - {message}', 'BREAKING fix - go', { breaking: true, type: 'fix' }],
  ])('%j reads %j', (source, text, parts) => expect(read(source, text)).toMatchObject(parts))
})

describe('the words of the subject', () => {
  const fields = new Map([
    ['ticket', undefined],
    ['note', undefined],
    ['env', undefined],
    ['ids', /^[A-Z]-\d( [A-Z]-\d)*$/],
  ])
  const hints = { optional: new Set(['ticket', 'note', 'ids']) }

  it.each([
    ['{type}({scope}): {message} {ticket}', 'feat(api): Add login endpoint', 'Add login endpoint', {}],
    ['{type}({scope}): {message} {ticket}', 'feat(api): Add login AB-1', 'Add login', { ticket: 'AB-1' }],
    ['{type}: {message} {ticket}', 'feat: Read UTF-8', 'Read UTF-8', {}],
    ['{type}: {ticket} {message}', 'feat: Add login', 'Add login', {}],
    ['{type}: {ticket} {message}', 'feat:  Add login', 'Add login', {}],
    ['{type}: {ticket} {message}', 'feat: #4 Add login', 'Add login', { ticket: '#4' }],
    ['{type}: {message}{?ticket} {ticket}{/ticket}', 'feat: Add login', 'Add login', {}],
    ['{type}: {message} {ticket} [{env}]', 'feat: Add login [prod]', 'Add login', { env: 'prod' }],
    ['{type}: {message} {note}', 'feat: Add a login', 'Add a login', {}],
    ['{type}: {message} {env} {ticket}', 'feat: Add a login prod', 'Add a login', { env: 'prod' }],
    ['{type}: {message} {env}', 'feat: Add a login prod ', 'Add a login', { env: 'prod' }],
    ['{type}: {message} {ids}', 'feat: Add a login A-1 B-2', 'Add a login', { ids: 'A-1 B-2' }],
    ['{type}: {message}{% for t in ticket %} {{t}}{% endfor %}', 'feat: Add it #1 #2', 'Add it', { ticket: '#1,#2' }],
    ['{type}: {message} - {env}', 'feat: Add a - b - prod', 'Add a - b', { env: 'prod' }],
    ['{type}: {message} by {author}', 'feat: Sort by name by A Dev', 'Sort by name', { author: 'A Dev' }],
    ['{message} [{env}/{branch_name}]', 'Add it [prod/a/b]', 'Add it', { env: 'prod', branch_name: 'a/b' }],
    ['{commit_number} {message}', '12 Add login', 'Add login', { commit_number: '12' }],
  ])('stay whole where %j reads %j', (source, text, subject, values) => {
    const message = parseMessage(text, { template: readTemplate(source, fields, hints) })
    expect([message.subject?.text, fieldTexts(message)]).toEqual([subject, values])
  })

  it.each([[new Map()], [fields], [FIELDS]])('stay whole however the ticket is declared', (declared) => {
    const template = readTemplate('{type}: {message} {ticket}', declared)
    const subjects = ['feat: Add login endpoint', 'feat: Add login endpoint AB-1'].map(
      (text) => parseMessage(text, { template }).subject.text,
    )
    expect(subjects).toEqual(['Add login endpoint', 'Add login endpoint'])
  })
})

describe('a bad template', () => {
  it.each([
    ['{mesage}', /line 1, column 1: unknown variable "mesage". Did you mean "message"/],
    ['{ message }', /unknown variable " message "/],
    ['{message}\n {?scope}x', /line 2, column 2: this block is never closed. Add \{\/scope\}/],
    ['{message}{/scope}', /column 10: unexpected \{\/scope\}/],
    ['{?scope}{?date}{/scope}{/date}{message}', /unexpected \{\/scope\}. The open block ends with \{\/date\}/],
    ['{{message', /"\{\{" is never closed/],
    ['{% while x %}{message}', /unexpected \{% while x %\}/],
    ['{commit_type}', /no place for the subject/],
    [`${'{?date}'.repeat(33)}{message}${'{/date}'.repeat(33)}`, /more than 32 deep/],
  ])('%j', (source, error) => expect(() => readTemplate(source)).toThrow(error))

  it('is always refused with a position, and a good one always writes and reads', () => {
    const tags = [
      '{message}',
      '{',
      '}',
      '{?scope}',
      '{/scope}',
      '{{',
      '}}',
      '{% if body %}',
      '{% else %}',
      '{% endif %}',
      '{% for f in files %}',
      '{% endfor %}',
      '{#',
      '#}',
      '\n',
      ' ',
      ':',
      '{type}',
    ]
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...tags), maxLength: 10 }), (source) => {
        try {
          expect(read(source, write(source))).toHaveProperty('footers')
        } catch (error) {
          expect(error.message).toMatch(/^template line \d+, column \d+: |no place for the subject/)
        }
      }),
      { seed: SEED, numRuns: Number(process.env.TEST_RUNS ?? 1000) },
    )
  })
})
