import { STANDARD_TYPES } from '../../../config/defaults.ts'
import type { ProjectFiles } from './project-files.ts'
import { FLAG, TEXT, TEXTS, Translation } from './translation.ts'

interface Settings {
  commit_types: Record<
    string,
    { changelog_title?: string; omit_from_changelog?: boolean; bump_minor?: boolean; bump_patch?: boolean }
  >
  scopes: string[]
  tag_prefix: string
  ignore_merge_commits: boolean
  ignore_fixup_commits: boolean
}

export function translateCocogitto(files: ProjectFiles): Translation | undefined {
  const given = files.data('cog.toml')
  if (!given) return undefined
  const out = new Translation('cog.toml', 'commits', given)
  const details = { changelog_title: TEXT, omit_from_changelog: FLAG, bump_minor: FLAG, bump_patch: FLAG }
  const {
    commit_types: types = {},
    scopes,
    ...settings
  } = out.read<Settings>({
    commit_types: { type: 'object', additionalProperties: { type: 'object', properties: details } },
    scopes: TEXTS,
    tag_prefix: TEXT,
    ignore_merge_commits: FLAG,
    ignore_fixup_commits: FLAG,
  })

  // `perf = {}` takes a type away.
  const isAllowed = (name: string) => !types[name] || Object.keys(types[name]).length > 0
  out.types({ names: Object.keys({ ...STANDARD_TYPES, ...types }).filter(isAllowed), isAnyCase: true }, 'commit_types')
  for (const [name, type] of Object.entries(types)) {
    const { bump_minor: isMinor = name === 'feat', bump_patch: isPatch = name === 'fix' } = type
    const setsBump = (type.bump_minor ?? type.bump_patch) !== undefined
    const bump = setsBump ? (isMinor ? 'minor' : isPatch ? 'patch' : 'none') : undefined
    const changelog = type.omit_from_changelog ? false : type.changelog_title
    if ((bump ?? changelog) !== undefined) out.set(`typeDetails.${name}`, { bump, changelog }, 'commit_types')
  }
  if (scopes?.length) out.rule('scope-enum', [2, 'always', scopes], 'scopes')
  else if (scopes) out.rule('scope-empty', [2, 'always'], 'scopes')
  if (settings.ignore_merge_commits) out.add('ignores', '^(Merge |Pull request)', 'ignore_merge_commits')
  else out.skip('the refusal of merge commits (the rule no-merge does that)')
  if (!settings.ignore_fixup_commits) out.rule('no-fixup', [2, 'always'], 'ignore_fixup_commits')
  out.set('release.tagPrefix', settings.tag_prefix, 'tag_prefix')
  return out
}
