import type { Field } from '../../config/schema/field.ts'
import type { Config } from '../../config/settings.ts'
import { emptyAnswers } from '../../message/message.ts'
import { BUILT_IN_VARIABLES } from '../../message/template/tree.ts'
import { createLinter, type Linter } from '../../rules/linter.ts'
import { code, codeBlock, codeList, prose } from '../../text/markdown.ts'
import { firstLine } from '../../text/words.ts'
import { checkedExamples, composerWith } from './examples.ts'
import { ruleSentences } from './rule-sentences.ts'

/** The text is committed and read under every kind of install, so it cannot name just the command that works here. */
export const NPX_ADVICE = ' If `cc-hooks` is not on PATH, put `npx --no` in front.'

/** The convention as half a page of Markdown, for people and coding agents. It depends on the config alone. */
export async function explainConvention(config: Config): Promise<string> {
  const linter = await createLinter(config)
  const examples = await checkedExamples(config, linter)
  const writes = (variable: string) => config.template?.variables.has(variable) ?? true
  const points = [
    ...(writes('scope') ? scopePoints(config) : []),
    ...config.fields.flatMap(fieldPoint),
    ...ruleSentences(config.rules, config),
    ...config.types.flatMap(({ name, rules = {} }) =>
      ruleSentences(rules, config).map((sentence) => `With ${code(name)}: ${sentence}`),
    ),
    await breakingPoint(config, linter, examples[0]),
  ].filter(
    (point) =>
      point &&
      (writes('commit_type') || !point.startsWith('The type')) &&
      (writes('scope') || !point.startsWith('The scope')),
  )
  return [
    '## Commit messages',
    await formOf(config, linter),
    ...(writes('commit_type') ? typeList(config) : []),
    ...(points.length > 0 ? ['Rules:', points.map((point) => `- ${point}`).join('\n')] : []),
    ...(examples.length > 0 ? ['These pass:', ...examples.map(codeBlock)] : []),
    `Check a message with \`cc-hooks lint < FILE\`.${NPX_ADVICE}${config.helpUrl ? ` More: ${code(config.helpUrl)}` : ''}`,
  ].join('\n\n')
}

async function formOf(config: Config, linter: Linter): Promise<string> {
  if (config.hasOpaqueHeader) return `The first line must match ${code(config.commitlintParser?.headerPattern)}.`
  const placeholders = (names: string[]) => Object.fromEntries(names.map((name) => [name, `<${name}>`]))
  const types = [{ name: '<type>', emoji: '<emoji>' }]
  const { write } = composerWith({ ...config, types }, linter, placeholders(BUILT_IN_VARIABLES))
  const own = config.fields.filter(({ name }) => name !== 'message' && name !== 'scope')
  const parts = {
    ...emptyAnswers(),
    ...placeholders(['type', 'subject']),
    fields: placeholders(own.map(({ name }) => name)),
  }
  const [full, short] = [firstLine(await write({ ...parts, scope: '<scope>' })), firstLine(await write(parts))]
  const [level, when] = config.rules['scope-empty'] ?? []
  const needsScope =
    (level === 2 && when === 'never') || config.fields.some(({ name, required }) => name === 'scope' && required)
  const forms = needsScope ? [full] : level === 2 ? [short] : [...new Set([full, short])]
  return `The first line is ${codeList(forms)}. A body and footers may follow, each after a blank line.`
}

function typeList({ types, rules, prompt, header, headerForm }: Config): string[] {
  const [level, when = 'always', listed] = rules['type-enum'] ?? []
  const banned = level && when === 'never' && Array.isArray(listed) ? ` but ${codeList(listed, 'and')}` : ''
  const lead =
    level === 2 && when === 'always'
      ? 'The type must be one of:'
      : headerForm?.pattern && !banned
        ? 'The types:'
        : `Any type${banned} is allowed. The usual ones:`
  const rows = types.map(({ name, description, emoji }) => {
    const shown = (prompt.emoji || header.emoji) && emoji ? ` ${code(emoji)}` : ''
    return `- ${code(name)}${shown}${description ? `: ${prose(description)}` : ''}`
  })
  return rows.length > 0 ? [lead, rows.join('\n')] : []
}

function scopePoints({ scopes, types, rules }: Config): string[] {
  const described = (list: Config['scopes']) =>
    list.map(({ name, description }) => code(name) + (description ? ` (${prose(description)})` : '')).join(', ')
  // Where a rule lists the scopes, others would mislead.
  if (rules['scope-enum']?.[0] && Object.keys(rules['scope-enum'][2] ?? {}).length > 0) return []
  return [
    ...(scopes.length > 0 ? [`Usual scopes: ${described(scopes)}.`] : []),
    ...types.flatMap(({ name, scopes: own }) =>
      own?.length ? `Usual scopes with ${code(name)}: ${described(own)}.` : [],
    ),
  ]
}

function fieldPoint({ name, required, validation, choices }: Field): string[] {
  const details = [
    required ? 'is required' : name === 'message' ? '' : 'is optional',
    validation ? `must match ${code(validation)}` : '',
    choices?.length ? `is usually ${codeList(choices)}` : '',
  ].filter(Boolean)
  return details.length > 0 ? [`${code(`<${name === 'message' ? 'subject' : name}>`)} ${details.join(', and ')}.`] : []
}

/** Advises the `!` only where a header with one is accepted. */
async function breakingPoint({ rules }: Config, linter: Linter, example = ''): Promise<string> {
  const footer = 'a footer `BREAKING CHANGE: <what breaks>`'
  const marked = example.replace(/^(.*?): /, '$1!: ')
  const takesMark = marked && linter.read(marked).bang && (await linter.lint(marked)).valid
  if (rules['footer-empty']?.[0] === 2 && rules['footer-empty'][1] !== 'never') return ''
  return `Mark a breaking change with ${takesMark ? `a \`!\` before the colon, or ${footer}` : footer}.`
}
