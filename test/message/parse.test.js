import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { format, parse } from '../../src/index.ts'
import { parseMessage } from '../../src/message/parse.ts'
import { SEED } from '../support/engine.js'

describe('a well-formed message', () => {
  it.each([
    ['feat: add login', { type: 'feat', scope: null, breaking: false, subject: 'add login', body: null, footers: [] }],
    ['feat(api)!: drop v1', { type: 'feat', scope: 'api', breaking: true, subject: 'drop v1' }],
    ['FEAT(API): Shout', { type: 'FEAT', scope: 'API' }],
    ['hot-fix: stop crash', { type: 'hot-fix' }],
    ['修复(登录): 登录失败', { type: '修复', scope: '登录', subject: '登录失败' }],
    ['fix(api): guard init(): skip nulls', { scope: 'api', subject: 'guard init(): skip nulls' }],
    ['fix(app/(auth)): a', { scope: 'app/(auth)' }],
    ['fix(@acme/ui, web): a', { scope: '@acme/ui, web' }],
    ['fix: a\r\n\r\nOne.\r\n\r\nTwo.\r\n', { subject: 'a', body: 'One.\n\nTwo.' }],
    ['fix: a\n\nBREAKING-CHANGE: gone', { breaking: true }],
    ['fix: a\n\nProse.\nBREAKING CHANGE: gone', { breaking: true, body: 'Prose.' }],
    [
      'fix: a\n\nBREAKING CHANGE:\n- gone',
      { breaking: true, footers: [{ token: 'BREAKING CHANGE', value: '- gone' }] },
    ],
    ['fix: a\n\nbreaking change: gone', { breaking: false }],
    [
      'docs: explain releases\n\nThe guide now says when a\nbreaking change needs a major bump.',
      { breaking: false, footers: [] },
    ],
    ['docs: a\n\n```\nBREAKING CHANGE: an example\n```', { breaking: false, footers: [] }],
    [
      'fix: a\n\nNote: this is prose.\n\nAnd so is this.',
      { body: 'Note: this is prose.\n\nAnd so is this.', footers: [] },
    ],
    [
      'fix: a\n\nSlow links,\nas seen in #41 last spring.',
      { body: 'Slow links,\nas seen in #41 last spring.', footers: [], references: ['#41'] },
    ],
    ['fix: a\n\nUploads stalled.\nNote: only on mobile.', { footers: [] }],
    [
      'fix: use UTF-8 (acme/web#3)\n\nhttps://example.com/#5\n\nRefs: PROJ-42',
      { references: ['acme/web#3', 'PROJ-42'] },
    ],
  ])('%j', (message, parts) => expect(parse(message)).toMatchObject(parts))

  it('ends a footer of many lines at the next token, of either separator', () => {
    expect(parse('fix: a\n\nBody.\n\nBREAKING CHANGE: one\ntwo\n\nthree\nRefs #133\nReviewed-by: Z').footers).toEqual([
      { token: 'BREAKING CHANGE', value: 'one\ntwo\n\nthree' },
      { token: 'Refs', value: '#133' },
      { token: 'Reviewed-by', value: 'Z' },
    ])
  })

  it('is written back as it was read', () => {
    const message = 'feat(api)!: drop v1\n\nIt is old.\n\nRefs: #1'
    expect(format(parse(message))).toBe(message)
  })
})

describe('a malformed header', () => {
  it.each([
    ['feat(api) add paging', 'missing ": " after the scope', 9, 'feat(api): add paging'],
    ['feat add paging', 'missing ": " after the type', 4, 'feat: add paging'],
    ['feat:add paging', 'missing a space', 5, 'feat: add paging'],
    ['feat:  add paging', 'exactly one', 5, 'feat: add paging'],
    ['add paging', 'missing a type', 0, 'feat: add paging'],
    ['feat：add paging', 'full-width colon', 4, 'feat: add paging'],
    ['feat; add paging', '";" in place of ":"', 4, 'feat: add paging'],
    ['feat (api): a', 'no space', 4, 'feat(api): a'],
    ['feat!(api): a', 'after the scope', 4, 'feat(api)!: a'],
    [' feat: a', 'starts with a space', 0, 'feat: a'],
    ['fix(api ): align dates', 'space at its edge', 3, 'fix(api): align dates'],
    ['fix(): align dates', 'scope is empty', 3, 'fix: align dates'],
    ['fix(a)(b): align dates', 'one pair of brackets', 3, 'fix(a,b): align dates'],
    ['fix(api: a', 'missing its ")"', 3, 'fix(api): a'],
    ['fix[api]: a', 'round brackets', 3, 'fix(api): a'],
    ['fix:', 'missing a subject', 4, undefined],
  ])('%j: %s', (header, reason, start, mended) => {
    const { fault, type } = parseMessage(header, { knownTypes: ['feat', 'fix'] })
    expect([fault.reason, fault.at.start, fault.mended, type]).toEqual([
      expect.stringContaining(reason),
      start,
      mended,
      undefined,
    ])
  })
})

describe('any text', () => {
  const pieces = [
    'feat',
    '(',
    ')',
    ':',
    ' ',
    '!',
    '\n',
    '\n\n',
    '\r',
    'Refs',
    '#1',
    'BREAKING CHANGE',
    '```',
    '🎉',
    '：',
    '\t',
    '[',
  ]
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...pieces), maxLength: 30 }))

  it('parses, with a fault or a type, and with positions that point at their text', () => {
    fc.assert(
      fc.property(text, (raw) => {
        const { header, type, scope, subject, body, footer, footers, fault } = parseMessage(raw, {
          knownTypes: ['feat'],
        })
        const spans = [header, type, scope, subject, body, footer, fault?.at, ...footers.flatMap(Object.values)]
        for (const span of spans.filter(Boolean)) {
          expect(raw.slice(span.start, span.start + span.text.length)).toBe(span.text)
        }
        expect(Boolean(fault)).toBe(!type)
        if (fault?.mended) expect(parseMessage(fault.mended).fault).toBeUndefined()
      }),
      { seed: SEED, numRuns: Number(process.env.TEST_RUNS ?? 1000) },
    )
  })
})
