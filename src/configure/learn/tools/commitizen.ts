import { STANDARD_TYPES } from '../../../config/defaults.ts'
import { valueAt } from '../../../config/edit/path.ts'
import { isMap } from '../../../config/schema/validate.ts'
import type { TypeSettings } from '../../../config/settings.ts'
import { escapePattern } from '../../../text/pattern.ts'
import type { Data, ProjectFiles } from './project-files.ts'
import { NUMBER, TEXT, TEXTS, Translation } from './translation.ts'

interface Settings {
  name: string
  allowed_prefixes: string[]
  message_length_limit: number
  bump_message: string
  tag_format: string
  changelog_file: string
  customize: { schema_pattern?: string; bump_map?: Record<string, string> }
}

const FILES = ['.cz.toml', 'cz.toml', '.cz.json', 'cz.json', '.cz.yaml', 'cz.yaml', 'pyproject.toml']
const PREFIXES = ['Merge', 'Revert', 'Pull request', 'fixup!', 'squash!', 'amend!']

/** The Python tool. The npm package of the same name is read by config/formats/commitizen. */
export function translatePythonCommitizen(files: ProjectFiles): Translation | undefined {
  const hook = files.hook('commitizen', 'cz check')
  const [file, given] = findSettings(files) ?? [hook?.file, {} as Data]
  if (!file) return undefined
  const isPlugin = !/^cz_(conventional_commits|customize|jira)$/.test(String(given.name ?? 'cz_conventional_commits'))
  const out = new Translation(
    file.includes('cz.') ? file : `${file} (commitizen)`,
    isPlugin ? 'nothing' : 'commits',
    given,
  )
  const {
    name,
    customize = {},
    ...settings
  } = out.read<Settings>({
    name: TEXT,
    allowed_prefixes: TEXTS,
    message_length_limit: NUMBER,
    bump_message: TEXT,
    tag_format: TEXT,
    changelog_file: TEXT,
    customize: {
      type: 'object',
      properties: { schema_pattern: TEXT, bump_map: { type: 'object', additionalProperties: TEXT } },
    },
  })

  out.skip(...(hook?.args ?? []).filter((arg) => /^-(l|-allowed-prefixes|-message-length-limit)/.test(arg)))
  if (isPlugin) out.skip(`name (the rules of ${name} are code)`)
  else if (name === 'cz_customize') translateCustomize(customize, out)
  else if (name === 'cz_jira') {
    const message = 'the header must have an issue key and a #command, as in "AB-12 #comment text"'
    out.pattern('jira-smart-commit', { part: 'header', require: '[A-Z]{2}-\\d+( .*)? #.', message }, 'name')
  } else {
    out.types({ names: [...Object.keys(STANDARD_TYPES), 'bump'] }, 'the conventional rules')
    out.bumps({ feat: 'minor', fix: 'patch', refactor: 'patch', perf: 'patch' }, 'the conventional rules')
  }

  const { allowed_prefixes: prefixes = PREFIXES, message_length_limit: limit } = settings
  if (limit) out.rule('header-max-length', [2, 'always', limit], 'message_length_limit')
  if (prefixes.length > 0) out.add('ignores', `^(${prefixes.map(escapePattern).join('|')})`, 'allowed_prefixes')
  out.releaseCommit(settings.bump_message ?? 'bump: version $current_version → $new_version', 'bump_message')
  out.tagPrefix(
    settings.tag_format,
    /\$\{?version\}?|\$\{?major\}?\.\$\{?minor\}?\.\$\{?patch\}?(?:\$\{?prerelease\}?)?/,
    'tag_format',
  )
  out.set('release.changelogFile', settings.changelog_file, 'changelog_file')
  return out
}

function translateCustomize({ schema_pattern, bump_map, ...rest }: Settings['customize'], out: Translation): void {
  const from = 'customize.schema_pattern'
  out.pattern('schema-pattern', { require: out.regex(schema_pattern, from, { before: '^' }) }, from)
  out.rule('body-leading-blank', [1, 'always'], 'name')
  out.skip(...Object.keys(rest).map((key) => `customize.${key}`))
  if (!bump_map) return
  const bumps: Record<string, TypeSettings['bump']> = {}
  for (const [pattern, level] of Object.entries(bump_map)) {
    const [, type] = /^\^?([\w-]+)$/.exec(pattern) ?? []
    const bump = (['major', 'minor', 'patch'] as const).find((known) => known === level.toLowerCase())
    // We make a major release of a breaking change too.
    if (bump === 'major' && /!|BREAKING/.test(pattern)) continue
    if (type && bump) bumps[type] = bump
    else out.skip(`customize.bump_map.${pattern}`)
  }
  out.bumps(bumps, 'customize.bump_map')
}

function findSettings(files: ProjectFiles): [file: string, given: Data] | undefined {
  for (const file of FILES) {
    const data = files.data(file, file === 'pyproject.toml' ? /tool\.commitizen|^commitizen\b/m : /commitizen/)
    const given = valueAt(data, file.endsWith('.toml') ? ['tool', 'commitizen'] : ['commitizen'])
    if (isMap(given)) return [file, given]
  }
  return undefined
}
