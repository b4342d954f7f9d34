import { readFileSync } from 'node:fs'
import MarkdownIt from 'markdown-it'
import { describe, expect, it } from 'vitest'
import { explainConvention } from '../../src/authoring/explain/explain.ts'
import { ruleSentences } from '../../src/authoring/explain/rule-sentences.ts'
import { PRESETS } from '../../src/config/presets.ts'
import { hasBlock, withBlock } from '../../src/configure/marked-block.ts'
import { RULES } from '../../src/rules/registry.ts'
import { configOf } from '../support/engine.js'
import { newRepo } from '../support/repo.js'
import { passing } from './support.js'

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

describe('the block in a file', () => {
  it.each([
    ['UTF-8 with a BOM and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['Latin-1', (text) => Buffer.from(text, 'latin1')],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16, big-endian', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('leaves the other bytes of %s as they are', (_, saved) => {
    const file = (inside) => saved(`# Café\n\n<!-- cc-hooks:start -->\n${inside}\n<!-- cc-hooks:end -->\n\nAprès\n`)
    const note = '<!-- Written by "cc-hooks config explain --write". Change the config, not this text. -->'
    expect(withBlock(file('old'), 'new $&', 'a.md')).toEqual(file(`${note}\n\nnew $&\n`))
    expect(withBlock(file(`${note}\nwrapped\nanew`), 'wrapped anew', 'a.md')).toBeUndefined()
  })

  it.each([
    ['```md\n', '```\n'],
    ['\ufeff~~~\r\n', '~~~\r\n'],
    ['````\n```\n', '```\n````\n'],
  ])('leaves alone the markers in the code fence %j', (opening, closing) => {
    const example = `${opening}<!-- cc-hooks:start -->\nan example\n<!-- cc-hooks:end -->\n${closing}`
    const first = withBlock(Buffer.from(example), '```text\nfirst\n```', 'a.md')
    const second = String(withBlock(first, 'second', 'a.md'))
    expect([hasBlock(Buffer.from(example)), hasBlock(first)]).toEqual([false, true])
    expect(second.startsWith(example)).toBe(true)
    expect(second.slice(example.length)).toMatch(/^\s*<!-- cc-hooks:start -->\s+<!--.*-->\s+second\s+<!--.*-->\s+$/)
  })

  it('is not added below a code fence that is never closed', () => {
    expect(() => withBlock(Buffer.from('```sh\nls\n'), '```text\na\n```', 'a.md')).toThrow(/never closed/)
  })

  it('is refused where a marker is lost', () => {
    expect(() => withBlock(Buffer.from('<!-- cc-hooks:start -->\nmine\n'), 'new', 'a.md')).toThrow(/one line/)
  })

  it("is written once, and is stale after the project's config changes, but not the user's", () => {
    const repo = newRepo({ files: { 'CONTRIBUTING.md': '# Ours' } })
    const explain = (...args) => repo.cli(['config', 'explain', ...args])
    explain('--write', 'CONTRIBUTING.md', '--dry-run')
    expect(explain('--check', 'CONTRIBUTING.md').status).toBe(1)
    explain('--write', 'CONTRIBUTING.md')
    expect(repo.read('CONTRIBUTING.md')).toMatch(/^# Ours\n\n<!-- cc-hooks:start/)
    expect(repo.read('CONTRIBUTING.md')).toContain(explain().stdout)
    repo.home.write('.config/cc-hooks/config.json', { extraTypes: ['mine'] })
    expect(explain('--check').status).toBe(0)
    const before = readFileSync(repo.file('CONTRIBUTING.md'))
    repo.write('.cc-hooksrc.json', { extraTypes: ['job'] })
    expect(explain('--write', 'CONTRIBUTING.md', '--check')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('explain --write'),
    })
    expect(readFileSync(repo.file('CONTRIBUTING.md'))).toEqual(before)
    explain('--write')
    expect([repo.read('CONTRIBUTING.md').match(/`job`|cc-hooks:start/g).length, repo.has('AGENTS.md')]).toEqual([
      2,
      false,
    ])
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
