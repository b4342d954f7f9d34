import { parseArgs } from 'node:util'
import { UserError } from '../../../text/errors.ts'
import { GITLINT_RULES, type RuleUse } from './gitlint-rules.ts'
import { type Ini, listOf, parseIni } from './ini.ts'
import { configIn, type ProjectFiles } from './project-files.ts'
import { Translation } from './translation.ts'

/** The start of the titles that each `ignore-…-commits` lets through. */
const IGNORED = { merge: 'Merge', revert: 'Revert', fixup: 'fixup!', squash: 'squash!', 'fixup-amend': 'amend!' }

export function translateGitlint(files: ProjectFiles): Translation | undefined {
  const found = readSettings(files)
  if (!found) return undefined
  const { general = {}, ...sections } = found.ini
  const out = new Translation(found.file, 'commits', found.ini)
  const [ignored, contrib] = [listOf(general.ignore), listOf(general.contrib)]
  const lead = general['regex-style-search']?.toLowerCase() === 'true' ? '^.*' : '^'
  const line = checkedLineStart(
    out.regex((sections['ignore-body-lines'] ?? sections.I3)?.regex, 'ignore-body-lines', { before: lead }),
  )

  const rules = rulesIn(sections)
  for (const { id, names, label, translate } of rules) {
    const isIn = (list: string[]) => names.some((name) => list.includes(name))
    const isContrib = id.startsWith('C')
    if (isIn(ignored) || ignored.includes('all')) {
      // The spec preset has this rule on.
      if (id === 'B4') out.rule('body-leading-blank', [0], 'general.ignore')
    } else if (!isContrib || isIn(contrib)) {
      const from = names.find((name) => sections[name]) ?? (isContrib && id !== 'CT1' ? 'general.contrib' : names[0])
      translate({ ...ruleUse(out, from, sections[from] ?? {}, label), lead, line })
    }
  }

  const starts = Object.entries(IGNORED).flatMap(([kind, start]) =>
    general[`ignore-${kind}-commits`]?.toLowerCase() === 'false' ? [] : start,
  )
  out.add('ignores', starts.length > 0 ? `^(${starts.join('|')})` : undefined, 'ignore-*-commits')
  out.add('ignores', '\\ngitlint-ignore:', 'gitlint-ignore')
  out.set('defaultIgnores', false, 'ignore-*-commits')
  const known = new Set(rules.flatMap(({ names }) => names))
  out.skip(...new Set([...Object.keys(sections), ...contrib].filter((name) => !known.has(name))))
  if (general['extra-path']) out.skip(`extra-path (the rules in ${general['extra-path']} are code)`)
  return out
}

/** Every built-in rule, and again for each labelled section such as `[title-match-regex:second]`. */
function rulesIn(sections: Ini) {
  return Object.entries(GITLINT_RULES).flatMap(([key, translate]) => {
    const [id = '', name = ''] = key.split(' ')
    const labels = Object.keys(sections).flatMap((section) => {
      const [rule, label] = section.split(':')
      return label && (rule === id || rule === name) ? `:${label}` : []
    })
    return ['', ...labels].map((label) => ({ id, names: [name + label, id + label] as const, label, translate }))
  })
}

function ruleUse(
  out: Translation,
  from: string,
  options: Record<string, string>,
  label: string,
): Omit<RuleUse, 'lead' | 'line'> {
  return {
    out,
    from,
    option: (name) => options[name],
    number(name, byDefault) {
      const text = options[name] ?? String(byDefault)
      if (/^\d+$/.test(text)) return Number(text)
      throw new UserError(`${out.file}: ${from}.${name} must be a number, not "${text}".`)
    },
    pattern: (id, value) => out.pattern(id + label.replace(':', '-'), value, from),
  }
}

function checkedLineStart(ignoredLine = ''): string {
  const [lead = '', flags = ''] = /^\(\?(\w+)\)/.exec(ignoredLine) ?? []
  return `(?${flags.replace('m', '')}m)^(?!#${ignoredLine && `|${ignoredLine.slice(lead.length)}`})`
}

/** `.gitlint`, with the arguments of gitlint's hook on top. */
function readSettings(files: ProjectFiles): { file: string; ini: Ini } | undefined {
  const hook = files.hook('gitlint')
  const text = { type: 'string' } as const
  const { values } = parseArgs({
    args: hook?.args ?? [],
    strict: false,
    options: {
      c: { ...text, multiple: true },
      ignore: text,
      contrib: text,
      'extra-path': { ...text, short: 'e' },
    },
  })
  const named = configIn(hook?.args)
  const path = named ?? '.gitlint'
  const saved = files.text(path)
  if (saved === undefined && named) throw new UserError(`${hook?.file}: gitlint's config ${path} does not exist.`)
  const ini = parseIni(saved ?? '', path)
  const overrides = [
    ...[values.c ?? []].flat(),
    ...['ignore', 'contrib', 'extra-path'].flatMap((key) => (values[key] ? `general.${key}=${values[key]}` : [])),
  ]
  for (const override of overrides) {
    const [, section, key = '', value = ''] = /^([^.]+)\.([^=]+)=(.*)/s.exec(String(override)) ?? []
    if (section) ini[section] = { ...ini[section], [key]: value }
  }
  const sources = [saved !== undefined && path, (saved === undefined || overrides.length > 0) && hook?.file].filter(
    Boolean,
  )
  return sources.length > 0 ? { file: sources.join(' and '), ini } : undefined
}
