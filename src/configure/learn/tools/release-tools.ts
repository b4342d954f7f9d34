import { valueAt } from '../../../config/edit/path.ts'
import { isCode } from '../../../config/load/file.ts'
import { isMap } from '../../../config/schema/validate.ts'
import type { TypeSettings } from '../../../config/settings.ts'
import { type Data, mapsIn, type ProjectFiles } from './project-files.ts'
import { TEXT, TEXTS, Translation } from './translation.ts'

type Bumps = Record<string, TypeSettings['bump']>

const bumping = (types: string[], bump: Bumps[string]): Bumps => Object.fromEntries(types.map((type) => [type, bump]))
const USUAL: Bumps = { feat: 'minor', fix: 'patch', perf: 'patch' }

const CODE = ['.js', '.cjs', '.mjs', '.ts']
const RELEASERC = [
  ...['', '.json', '.yaml', '.yml', ...CODE].map((ending) => `.releaserc${ending}`),
  ...CODE.map((ending) => `release.config${ending}`),
]

export function translateSemanticRelease(files: ProjectFiles): Translation | undefined {
  const manifest = files.data('package.json', /"(semantic-)?release"\s*:\s*(\{|"[\^~]?\d)/) ?? {}
  const isUsed = valueAt(manifest, ['devDependencies', 'semantic-release'])
  const file = isMap(manifest.release)
    ? 'package.json'
    : (RELEASERC.find((name) => files.find(name)) ?? (isUsed ? 'package.json' : undefined))
  if (!file) return undefined
  const given = (isCode(file) ? {} : file === 'package.json' ? manifest.release : files.data(file)) as Data | undefined
  const plugins = [given?.plugins, given?.analyzeCommits].flat(2)
  const option = (key: string) => [given, ...plugins].map((options) => valueAt(options, [key])).find(Boolean)
  const [rules, preset = 'angular', message] = ['releaseRules', 'preset', 'message'].map(option)
  const out = new Translation(file === 'package.json' ? `${file} (semantic-release)` : file, 'nothing', {
    releaseRules: rules,
    tagFormat: given?.tagFormat,
    message,
  })
  const isHidden = isCode(file)
    ? files.find(file, /releaseRules|extends/)
    : (rules ?? given?.extends) && !Array.isArray(rules)
  if (isHidden) out.skip('releaseRules (they are in code or in a package, which is not run)')
  else if (!/angular|conventional/i.test(String(preset))) out.skip(`preset (${preset})`)
  else out.bumps(bumpsOfRules(mapsIn(rules), out), 'releaseRules', { ...USUAL, revert: 'patch' })
  if (typeof message === 'string') out.releaseCommit(message, 'message')
  out.tagPrefix(given?.tagFormat as string | undefined, /\$\{version\}/, 'tagFormat')
  return out
}

/** We bump by type alone, and always make a major release of a breaking change. */
function bumpsOfRules(rules: Data[], out: Translation): Bumps {
  const bumps: Bumps = {}
  for (const rule of rules) {
    const { type, release, revert, ...rest } = rule
    const bump = release ? (['major', 'minor', 'patch'] as const).find((level) => level === release) : 'none'
    const name = revert ? 'revert' : type
    if (rest.breaking && bump === 'major') continue
    if (bump && typeof name === 'string' && /^[\w-]+$/.test(name) && Object.keys(rest).length === 0) bumps[name] = bump
    else out.skip(`the release rule ${JSON.stringify(rule)}`)
  }
  return bumps
}

interface PythonSettings {
  commit_parser: string
  commit_parser_options: { minor_tags?: string[]; patch_tags?: string[] }
  commit_message: string
  tag_format: string
}

export function translatePythonSemanticRelease(files: ProjectFiles): Translation | undefined {
  const given = valueAt(files.data('pyproject.toml', /tool\.semantic_release/), ['tool', 'semantic_release'])
  if (!isMap(given)) return undefined
  const out = new Translation('pyproject.toml (semantic_release)', 'nothing', given)
  const { commit_parser: parser = 'conventional', ...settings } = out.read<PythonSettings>({
    commit_parser: TEXT,
    commit_parser_options: { type: 'object', properties: { minor_tags: TEXTS, patch_tags: TEXTS } },
    commit_message: TEXT,
    tag_format: TEXT,
  })
  const { minor_tags = ['feat'], patch_tags = ['fix', 'perf'], ...rest } = settings.commit_parser_options ?? {}
  out.skip(...Object.keys(rest).map((key) => `commit_parser_options.${key}`))
  if (/conventional|angular/.test(parser)) {
    out.bumps({ ...bumping(patch_tags, 'patch'), ...bumping(minor_tags, 'minor') }, 'commit_parser_options')
  } else out.skip(`commit_parser (${parser})`)
  if (settings.commit_message) out.releaseCommit(settings.commit_message, 'commit_message')
  out.tagPrefix(settings.tag_format, /\{version\}/, 'tag_format')
  return out
}

/** release-please makes a release of any commit that its changelog shows. */
export function translateReleasePlease(files: ProjectFiles): Translation | undefined {
  const file = ['', '.', '.github/'].map((lead) => `${lead}release-please-config.json`).find((name) => files.find(name))
  const data = file && files.data(file)
  if (!data) return undefined
  const given: Data = { ...data, ...(valueAt(data, ['packages', '.']) as Data | undefined) }
  const out = new Translation(file, 'nothing', given)
  const sections = mapsIn(given['changelog-sections'])
  const shown = sections.flatMap(({ type, hidden }) => (hidden ? [] : String(type)))
  const byDefault = ['fix', 'perf', 'revert', ...(given['release-type'] === 'python' ? ['deps', 'docs'] : [])]
  out.bumps({ ...bumping(sections.length > 0 ? shown : byDefault, 'patch'), feat: 'minor' }, 'changelog-sections')
  out.skip(...Object.keys(given).filter((key) => /^bump-|^versioning$/.test(key) && given[key]))
  return out
}
