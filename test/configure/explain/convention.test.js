import MarkdownIt from 'markdown-it'
import { describe, expect, it } from 'vitest'
import { PRESETS } from '../../../src/config/presets.ts'
import { explainConvention } from '../../../src/configure/explain/convention.ts'
import { ruleSentences } from '../../../src/configure/explain/rule-sentences.ts'
import { RULES } from '../../../src/rules/registry.ts'
import { passing } from '../../config/support.js'
import { configOf } from '../../support/engine.js'

const markdown = new MarkdownIt({ html: true })
const examplesIn = (text) => markdown.parse(text, {}).flatMap(({ type, content }) => (type === 'fence' ? content : []))
const STRICT = {
  types: { job: { description: 'Any work', rules: { 'body-empty': [2, 'never'] } }, fix: null },
  rules: {
    'scope-empty': [2, 'never'],
    'scope-enum': [2, 'always', ['api', 'web']],
    'subject-case': [2, 'always', 'sentence-case'],
    'header-max-length': [2, 'always', 30],
    'references-empty': [2, 'never'],
    'signed-off-by': [2, 'always', 'Signed-off-by:'],
  },
}
const TICKET = {
  template: '[{ticket}] {commit_type}: {message}',
  fields: [{ name: 'ticket', required: true, validation: '^[A-Z]+-\\d+$' }],
}

describe('the text', () => {
  it.each([
    ...Object.keys(PRESETS).map((name) => ({ extends: name })),
    STRICT,
    TICKET,
    { extends: 'gitmoji' },
    { header: { ticket: true } },
  ])('has two examples that pass under %j', async (settings) => {
    const config = await configOf(structuredClone(settings))
    expect(await passing(config, ...examplesIn(await explainConvention(config)))).toHaveLength(2)
  })

  it('gives the form, types, scopes, limits and required fields', async () => {
    const text = await explainConvention(await configOf(STRICT))
    expect(text).toContain('The first line is `<type>(<scope>): <subject>`.')
    expect(text).toContain('- `job`: Any work\n- `fix`: A bug fix\n\n')
    expect(text).toMatch(/The scope .*must not be empty, and must be `api` or `web`/)
    expect(text).toContain('The header must have at most 30 characters')
    expect(text).toContain('With `job`: The body must not be empty')
    expect(await explainConvention(await configOf(TICKET))).toMatch(
      /`\[<ticket>\] <type>: <subject>`.*`<ticket>` is required, and must match `\^\[A-Z\]/s,
    )
  })

  it('shows no example where none passes', async () => {
    const text = await explainConvention(await configOf({ rules: { 'header-pattern': [2, 'always', '^zzz'] } }))
    expect([examplesIn(text), text]).toEqual([[], expect.stringContaining('must match `^zzz`')])
  })

  it('has words for every built-in rule', async () => {
    const rules = Object.fromEntries(Object.keys(RULES).map((id) => [id, [2, 'always']]))
    expect(ruleSentences(rules, await configOf()).join('\n')).not.toContain('pass the rule')
  })

  it("keeps a user's text as text", async () => {
    const description = '<b>*a*</b>\n<!-- cc-hooks:end -->'
    const text = await explainConvention(await configOf({ types: { fix: { description } }, scopes: ['a`b'] }))
    expect(markdown.render(text)).toMatch(/&lt;b&gt;\*a\*&lt;\/b&gt; &lt;!-- cc-hooks:end.*<code>a`b<\/code>/s)
  })
})

it.each([
  [/^\[(SHOP-\d{4})\] (\w+): (.+)$/, ['ticket', 'type', 'subject'], 2],
  [/^(\w+)\(([A-Z]+-\d+)\): (.+)$/, ['type', 'scope', 'subject'], 2],
  [/^(?=never)(x)(y)$/, ['type', 'subject'], 0],
])("explains commitlint's header pattern %s", async (headerPattern, headerCorrespondence, count) => {
  const parserPreset = { parserOpts: { headerPattern, headerCorrespondence } }
  const config = await configOf({ parserPreset, rules: { 'type-empty': [2, 'never'] } }, 'commitlint')
  expect(await passing(config, ...examplesIn(await explainConvention(config)))).toHaveLength(count)
})
