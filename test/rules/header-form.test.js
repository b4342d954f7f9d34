import { describe, expect, it } from 'vitest'
import { createComposer, withoutEmoji } from '../../src/authoring/composer.ts'
import { withPluginForm } from '../../src/authoring/plugin-form.ts'
import { placeTicket } from '../../src/message/form/prefix.ts'
import { formatMessage } from '../../src/message/format.ts'
import { emptyAnswers } from '../../src/message/message.ts'
import { parseMessage } from '../../src/message/parse.ts'
import { toPlain } from '../../src/message/plain.ts'
import { toAnswers } from '../../src/message/to-answers.ts'
import { acceptedHint } from '../../src/rules/hint/hint.ts'
import { createLinter, grammarOf } from '../../src/rules/linter.ts'
import { exampleReference } from '../../src/rules/policy.ts'
import { configOf, linterOf, objections } from '../support/engine.js'

const patterned = (headerPattern, labels, more = {}) =>
  configOf(
    {
      parserPreset: { parserOpts: { headerPattern, headerCorrespondence: labels.split(' ') } },
      rules: { 'subject-empty': [2, 'never'] },
      ...more,
    },
    'commitlint',
  )
const partsOf = ({ type, scope, subject, breaking }) => [type?.text, scope?.text, subject?.text, breaking]

describe('a commitlint headerPattern', () => {
  it.each([
    [/^\[([A-Z]+-\d+)\] (\w+): (.+)$/, 'jira type subject', '[{ticket}] {type}: {message}'],
    [/^[A-Z]+-\d+\s+(\w+)!?:\s*(.+)$/, 'type subject', '{ticket} {type}{breaking}: {message}'],
    [/^\[(\w+)]( #\d+)? (.+)$/, 'type issue subject', '[{type}]{?ticket} {ticket}{/ticket} {message}'],
    [/^(\w+)(\(\w+\))? - (.+)$/, 'type scope subject', '{type}{?scope}({scope}){/scope} - {message}'],
    [/^(?::\w*:|✨)\s(?<type>\w*):\s(?<subject>.*)$/, 'type subject', '{emoji} {type}: {message}'],
    [/^(\w+): (\[major\] )?(.+)$/, 'type breaking subject', '{type}: {?breaking}[major] {/breaking}{message}'],
    ['^(\\w+)/(web|api): (.+)$', 'type area subject', '{type}/{area}: {message}'],
    [/^(\w+)\(?(\w*)\)?: (.+)$/, 'type scope subject', '{type}{?scope}({scope}){/scope}: {message}'],
    [/^(\w+) \[?(\w+)\]? (.+)$/, 'type scope subject', '{type} [{scope}] {message}'],
    [/^(\w+) (?:\((.*)\))?\s?(.+)$/, 'type scope subject', '{type} {?scope}({scope}) {/scope}{message}'],
    [/^<(\w+)>\s*(?:\[(\w+)\])? (.+)$/, 'type scope subject', '<{type}>{?scope} [{scope}]{/scope} {message}'],
    [/^(\w+): ((?!WIP).)*$/, 'type subject', '{type}: {message}'],
    [/^(\w*)(?:\((.*)\))?!?: (.*)$/, 'type scope subject', undefined],
  ])('%s becomes a template', async (pattern, labels, source) => {
    const { template, hasOpaqueHeader } = await patterned(pattern, labels)
    expect([template?.source, hasOpaqueHeader]).toEqual([source, undefined])
  })

  it('makes lists of alternatives, and respells the types to fit', async () => {
    const { fields, types } = await patterned(/^\[(FEAT|FIX)\](?: (web|api):)? (.+)$/, 'type area subject')
    expect(fields).toMatchObject([{ name: 'area', required: false, choices: ['web', 'api'] }])
    expect(types.map(({ name, bump }) => `${name} ${bump}`)).toEqual(['FEAT minor', 'FIX patch'])
    expect((await patterned(/^([A-Z]+) (.+)$/, 'type subject')).types[0].name).toBe('FEAT')
  })

  it.each([
    [/^\[([A-Z]+-\d+)\] (.+)$/, 'ticket subject', 'AB-12', ['ticket', 'AB-12']],
    [/^\[AB-(\d+)\] (.+)$/, 'ticket subject', 'AB-12', ['ticket', '12']],
    [/^\[#(\d+)\] (.+)$/, 'ticket subject', '#12', ['ticket', '12']],
    [/^\[#(\d+)\] (.+)$/, 'ticket subject', 'AB-12', undefined],
    [/^(\w+)\(([A-Z]+-\d+)\): (.+)$/, 'type scope subject', 'AB-12', ['scope', 'AB-12']],
  ])("%s takes the branch's ticket only where it fits", async (pattern, labels, ticket, place) =>
    expect(placeTicket(ticket, (await patterned(pattern, labels)).template)).toEqual(place),
  )

  it.each([
    [/^(\w+)(\(\w+\))?!?: (.+)$/, 'type scope subject', 'fix(db)!: go', false, ['fix', 'db', 'go', true]],
    [/^(\w+)\(?(\w*)\)?: (.+)$/, 'type scope subject', 'fix(db): go', false, ['fix', 'db', 'go', false]],
    [/^(\w+): ((?!WIP).)*$/, 'type subject', 'fix: go on', false, ['fix', undefined, 'go on', false]],
    [/^([A-Z]+-\d+): (.+)$/, 'ticket subject', 'AB-1: fix(db)!: go', false, ['fix', 'db', 'go', true]],
    [/^([A-Z]+-\d+): (.+)$/, 'ticket subject', 'AB-1: note: go', false, [undefined, undefined, 'note: go', false]],
    [/^(?:\[(\w+)\])+ (\w+)!?> (.+)$/, 'scope type subject', '[a][db] fix!> go', true, ['fix', 'db', 'go', true]],
    [/^(["'])(\w+)\1 (.+)$/, 'quote type subject', '"fix" go', true, ['fix', undefined, 'go', false]],
    [/^(\w+)\/\d+:(.+)$|^hotfix:.+$/, 'type subject', 'fix/1: go', true, ['fix', undefined, 'go', false]],
  ])('%s is read for releases and the editor', async (pattern, labels, header, isOpaque, parts) => {
    const config = await patterned(pattern, labels)
    const linter = await createLinter(config)
    expect([Boolean(config.hasOpaqueHeader), (await linter.lint(header)).valid]).toEqual([isOpaque, true])
    expect([parseMessage(header, grammarOf(config)), linter.read(header)].map(partsOf)).toEqual([parts, parts])
  })

  it('gives a type that is only a gitmoji the meaning of its word', async () => {
    const rules = { 'type-enum': [2, 'always', [':sparkles:', '🐛', ':tada:']], 'type-empty': [2, 'never'] }
    const config = await patterned(/^(:\w+:|🐛) (.+)$/, 'type subject', { rules })
    expect(config.types.map(({ bump }) => bump)).toEqual(['minor', 'patch', undefined])
    const linter = await createLinter(config)
    expect(await acceptedHint(linter, await linter.lint('fix: go'))).toBe('🐛 go')
  })

  it.each([
    [['✨', '🐛'], (type) => !/\w/.test(type)],
    [[':sparkles:', ':bug:'], (type) => type.startsWith(':')],
    [['feat', 'fix'], () => true],
  ])('offers the types %j if a plugin wants those', async (names, isWanted) => {
    const plugins = [{ rules: { 'type-style': ({ type }) => [isWanted(type)] } }]
    const config = await patterned(/^(\S+) (.+)$/, 'type subject', { plugins, rules: { 'type-style': [2, 'always'] } })
    expect((await withPluginForm(config)).types.slice(0, 2).map(({ name }) => name)).toEqual(names)
  })

  it('shows an example in place of a pattern that is too long to read', async () => {
    const teams = Array.from({ length: 30 }, (_, index) => `team${index}`).join('|')
    const linter = await createLinter(await patterned(`^(\\w+)(?: (a)/(b))? (${teams}) (.+)$`, 'type x y team subject'))
    expect((await linter.lint('go')).errors[0].message).toContain('as "feat team0 describe the change" does')
  })

  it("leaves the verdict to commitlint's parser, and adds no rule", async () => {
    const config = await patterned(/^(\w+)(\(\w+\))? #(\d+) (.+)$/, 'type scope ticket subject', {
      rules: { 'scope-enum': [2, 'always', ['(db)']] },
    })
    const linter = await createLinter(config)
    const verdicts = await Promise.all(['fix(db) #1 go', 'fix(ui) #1 go', 'junk'].map((text) => linter.lint(text)))
    expect(verdicts.map(({ valid }) => valid)).toEqual([true, false, true])
  })

  it('is not needed to read past an emoji that no rule forbids, and to keep it', async () => {
    const grammar = grammarOf(await configOf({ rules: { 'header-max-length': [2, 'always', 72] } }, 'commitlint'))
    expect(toAnswers('✨ feat(db)!: go', grammar)).toMatchObject({ type: 'feat', breaking: true, subject: '✨ go' })
  })

  it('reads an overlong header without giving all of it to the pattern', async () => {
    const linter = await createLinter(await patterned(/^(.*\s\w*)(?:\((.*)\))?: (.*)$/, 'type scope subject'))
    const subject = 'go '.repeat(100_000).trim()
    expect(linter.read(`✨ feat: ${subject}`).subject.text === subject).toBe(true)
    expect((await linter.lint(`a${' ()'.repeat(100_000)}`)).valid).toBe(false)
  })

  it('stops a pattern that would never end', async () => {
    const linter = await createLinter(await patterned(/^(\w+): ((?:\w+ ?)+)$/, 'type subject'))
    expect((await linter.lint('fix: go on')).valid).toBe(true)
    await expect(linter.lint(`fix: ${'a'.repeat(60)}!`)).rejects.toThrow('headerPattern took over 2 s')
  })

  it.each([
    [/^[A-Z]+-\d+: \S/, '{?ticket}{ticket}: {/ticket}{message}', undefined],
    [/^\w+.*: \S/, undefined, undefined],
    [/^<<.*>>$/, undefined, true],
  ])('is found by trial where a plugin wants %s', async (form, source, isOpaque) => {
    const plugins = [{ rules: { form: ({ raw }) => [form.test(raw) && !/\d: feat/.test(raw)] } }]
    const config = await withPluginForm(await configOf({ plugins, rules: { form: [2, 'always'] } }, 'commitlint'))
    expect([config.template?.source, config.hasOpaqueHeader]).toEqual([source, isOpaque])
  })
})

describe("commitlint's parser", () => {
  const rules = { 'references-empty': [2, 'never'] }
  it.each([
    ['spaces before a line separator', `Closes${' '.repeat(500_000)}\u2028x`],
    ['notes', 'BREAKING CHANGE: a\n'.repeat(50_000)],
    ['references', '#1 '.repeat(200_000)],
  ])('ends on a flood of %s', async (_, text) =>
    expect(await objections(`fix: a\n\n${text}\nCloses #2`, { rules }, { kind: 'commitlint' })).toEqual([]),
  )

  it('asks for a reference in the form that it counts', async () => {
    const linter = await linterOf({ rules, parserPreset: { parserOpts: { issuePrefixes: ['TEST-'] } } }, 'commitlint')
    expect([exampleReference(linter.policy), exampleReference(await configOf())]).toEqual(['TEST-12', '#12'])
    expect((await linter.lint('fix: a\n\nCloses: #12')).errors[0].message).toContain('such as TEST-12')
    expect((await linter.lint('fix: a\n\nCloses: TEST-12')).valid).toBe(true)
  })
})

describe('the header switches', () => {
  it.each([
    [{ extends: 'gitmoji' }, ['✨ feat: a', ':bug: fix(db)!: a', '🧑‍💻 chore: a', '1.0.0'], 'fix: a', 'leading-emoji'],
    [{ header: { emoji: 'optional' } }, ['✨ feat: a', 'feat: a'], '✨ feat: A.b c.', 'subject-full-stop'],
    [
      { header: { ticket: true } },
      ['AB-1 fix: a', '[AB-1] fix: a', 'AB-1: fix: a', '#1 fix: a'],
      'fix: a',
      'leading-ticket',
    ],
    [{ header: { ticket: true, emoji: true } }, ['🐛 AB-1 fix: a', 'AB-1 🐛 fix: a'], '🐛 AB-1 fox: a', 'type-enum'],
    [{ header: { ticket: true }, ticket: { pattern: 'sc-\\d+' } }, ['sc-1 fix: a'], 'ab-1 fix: a', 'header-format'],
    [{ prompt: { emoji: true, emojiPlace: 'beforeType' } }, ['✨ feat: a', 'feat: a'], '✨ a', 'header-format'],
  ])('%j', async (settings, accepted, rejected, rule) => {
    for (const header of accepted) expect(await objections(header, settings)).toEqual([])
    expect(await objections(rejected, settings)).toEqual([rule])
  })

  it('reads the emoji and the ticket as fields', async () => {
    const config = await configOf({ header: { emoji: true, ticket: true } })
    expect(toPlain(parseMessage('✨ [AB-1] feat(db)!: go', grammarOf(config)))).toMatchObject({
      type: 'feat',
      breaking: true,
      fields: { emoji: '✨', ticket: 'AB-1' },
    })
  })

  it.each([
    [{ prompt: { emoji: true } }, 'fix: 🐛 go'],
    [{ prompt: { emoji: true, emojiPlace: 'afterSubject' } }, 'fix: go 🐛'],
    [{ prompt: { emoji: true, emojiPlace: 'beforeType' } }, '🐛 fix: go'],
    [{ extends: '@commitlint/config-conventional', prompt: { emoji: true, emojiPlace: 'beforeType' } }, 'fix: 🐛 go'],
    [{ extends: 'gitmoji', types: { fix: { emoji: ':ambulance:' } } }, ':ambulance: fix: go'],
    [{ header: { emoji: 'optional' } }, 'fix: go'],
  ])('%j places the emoji', async (settings, header) => {
    const config = await configOf(settings)
    const answers = { ...emptyAnswers(), type: 'fix', subject: 'go' }
    const polished = createComposer({ config }).polish(answers)
    expect(formatMessage(polished, config.template)).toBe(header)
    expect(withoutEmoji(polished, config)).toEqual(answers)
  })
})
